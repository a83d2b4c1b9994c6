// The adapter for TypeScript 5 and 6, which run in this process. The commands and the plugin
// pass the bundled compiler, and the ESLint rule passes its parser's.
import { resolve } from "node:path";
import type TS from "typescript";
import {
  type Compilation,
  findSymbol,
  kindFrom,
  type OwnOptions,
  remembered,
  type Types,
} from "./compiler.ts";

export function inProcess(
  ts: typeof TS,
  program: TS.Program,
  own: OwnOptions,
): Compilation {
  const { strict = parseInt(ts.version) >= 6, strictNullChecks = strict } =
    program.getCompilerOptions();
  return {
    ts,
    name: `the bundled TypeScript ${ts.version}`,
    types: typesOf(ts, program.getTypeChecker()),
    knowsUndefined: strictNullChecks,
    own,
    typeErrorsIn: (file) =>
      program.getSemanticDiagnostics(file).map(({ start = 0, length = 0 }) => ({
        start,
        end: start + length,
      })),
    ownFiles: program.getSourceFiles()
      .filter((file) =>
        !program.isSourceFileDefaultLibrary(file) &&
        !program.isSourceFileFromExternalLibrary(file)
      )
      .map(({ fileName }) => fileName),
    fileAt: (path) =>
      program.getSourceFile(path) ?? program.getSourceFile(resolve(path)),
    syntaxErrorsIn: (file) =>
      program.getSyntacticDiagnostics(file).map((
        { start, code, messageText },
      ) => ({
        start,
        code,
        text: ts.flattenDiagnosticMessageText(messageText, " "),
      })),
    close() {},
  };
}

function typesOf(ts: typeof TS, checker: TS.TypeChecker): Types {
  const membersOf = (type: TS.Type) => type.isUnion() ? type.types : [type];

  function constraintOf(type: TS.Type): TS.Type {
    const isGeneric = type.flags &
      (ts.TypeFlags.Instantiable | ts.TypeFlags.Intersection);
    return isGeneric && checker.getBaseConstraintOfType(type) || type;
  }

  const symbolAt = (name: TS.Node) => findSymbol(ts, checker, name);

  return {
    typeAt: remembered((node) => checker.getTypeAtLocation(node)),
    expectedAt: (node) => checker.getContextualType(node),
    symbolAt,
    declarationAt(name) {
      const symbol = symbolAt(name);
      const target = symbol && symbol.flags & ts.SymbolFlags.Alias
        ? checker.getAliasedSymbol(symbol)
        : symbol;
      return target?.valueDeclaration ?? target?.declarations?.[0];
    },
    signatureAt(call) {
      const declaration = checker.getResolvedSignature(call)?.declaration;
      return declaration && !ts.isJSDocSignature(declaration)
        ? declaration
        : undefined;
    },

    kindOf: (type: TS.Type) => kindFrom(type.flags, ts.TypeFlags),
    nameOf: (type: TS.Type) => type.symbol?.name,
    aliasOf: (type: TS.Type) => type.aliasSymbol?.name,
    literalOf: (type: TS.Type) =>
      type.isStringLiteral() || type.isNumberLiteral() ? type.value : undefined,
    membersOf: remembered((type) =>
      membersOf(type as TS.Type).map(constraintOf).flatMap(membersOf)
    ),
    fits: (type: TS.Type, target: TS.Type) =>
      checker.isTypeAssignableTo(type, target),
    requiredKeysOf: (type: TS.Type) =>
      type.getProperties().filter(({ flags }) =>
        !(flags & ts.SymbolFlags.Optional)
      ).map(({ name }) => name),
    has: (type: TS.Type, name) => type.getProperty(name) !== undefined,
    propertyOf(type: TS.Type, name) {
      const property = type.getProperty(name);
      return property && checker.getTypeOfSymbol(property);
    },
    awaitedOf: (type: TS.Type) => checker.getAwaitedType(type),
    returnsOf: (type: TS.Type) =>
      type.getCallSignatures().map((signature) => signature.getReturnType()),
    listKindOf(type: TS.Type) {
      if (checker.isArrayType(type)) return "array";
      return checker.isTupleType(type) ? "tuple" : undefined;
    },
    argumentsOf: (type: TS.TypeReference) =>
      type.objectFlags & ts.ObjectFlags.Reference
        ? checker.getTypeArguments(type)
        : [],
    indexOf: (type: TS.Type, key) =>
      key === "string" ? type.getStringIndexType() : type.getNumberIndexType(),
  };
}
