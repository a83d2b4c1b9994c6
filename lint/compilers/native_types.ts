// Answers the checks' questions through TypeScript 7. Each question is a round trip to
// another process, so every answer is remembered.
import type TS from "typescript";
import {
  kindFrom,
  remembered,
  rememberedByName,
  type Type,
  type Types,
} from "./compiler.ts";
import type {
  Checker,
  NativeSymbol,
  NativeType,
  SyncModule,
} from "./native_api.ts";

export function nativeTypes(
  ts: typeof TS,
  { TypeFlags, SymbolFlags }: SyncModule,
  checker: Checker,
): Types {
  /** A question about a type, which is put to the compiler once. */
  const ofType = <Answer>(answer: (type: NativeType) => Answer) =>
    remembered(answer) as (type: Type) => Answer;
  const isObject = (type: NativeType) =>
    (type.flags &
      (TypeFlags.Object | TypeFlags.Intersection | TypeFlags.Union)) !== 0;
  const membersOf = (type: NativeType) =>
    type.isUnionType() ? type.getTypes() : [type];
  const typesOfNodes = new WeakMap<TS.Node, NativeType>();

  function prepare(nodes: TS.Node[]): void {
    checker.getTypeAtLocation(nodes).forEach((type, index) =>
      typesOfNodes.set(nodes[index]!, type)
    );
  }

  function constraintOf(type: NativeType): NativeType {
    const isGeneric = type.flags &
      (TypeFlags.Instantiable | TypeFlags.Intersection);
    return isGeneric && checker.getBaseConstraintOfType(type) || type;
  }

  const symbolAt = remembered((name: TS.Node): NativeSymbol | undefined => {
    const { parent } = name;
    if (ts.isShorthandPropertyAssignment(parent)) {
      return checker.getShorthandAssignmentValueSymbol(parent);
    }
    return ts.isExportSpecifier(parent)
      ? checker.getExportSpecifierLocalTargetSymbol(parent)
      : checker.getSymbolAtLocation(name);
  });

  const declarationOf = remembered((symbol: NativeSymbol) => {
    const target = symbol.flags & SymbolFlags.Alias
      ? checker.getAliasedSymbol(symbol)
      : symbol;
    return (target.valueDeclaration ?? target.declarations[0])?.resolve();
  });

  const propertySymbolOf = rememberedByName((type: NativeType, name) =>
    isObject(type) ? checker.getPropertyOfType(type, name) : undefined
  );
  const typeOfSymbol = remembered((symbol: NativeSymbol) =>
    checker.getTypeOfSymbol(symbol)
  );

  return {
    prepare,
    typeAt(node) {
      if (!typesOfNodes.has(node)) prepare([node]);
      return typesOfNodes.get(node)!;
    },
    expectedAt: (node) => checker.getContextualType(node),
    symbolAt,
    declarationAt(name) {
      const symbol = symbolAt(name);
      return symbol && declarationOf(symbol);
    },
    signatureAt: remembered((call) =>
      checker.getResolvedSignature(call)?.declaration?.resolve() as
        | TS.SignatureDeclaration
        | undefined
    ),

    kindOf: (type: NativeType) => kindFrom(type.flags, TypeFlags),
    nameOf: ofType((type) => type.getSymbol()?.name),
    aliasOf: ofType((type) => type.getAliasSymbol()?.name),
    membersOf: ofType((type) =>
      membersOf(type).map(constraintOf).flatMap(membersOf)
    ),
    has: (type: NativeType, name) => propertySymbolOf(type, name) !== undefined,
    propertyOf(type: NativeType, name) {
      const property = propertySymbolOf(type, name);
      return property && typeOfSymbol(property);
    },
    awaitedOf: ofType((type) => checker.getAwaitedType(type)),
    returnsOf: ofType((type) =>
      isObject(type) || type.flags & TypeFlags.Instantiable
        ? type.getCallSignatures().map((signature) => signature.getReturnType())
        : []
    ),
    listKindOf: ofType((type) => {
      if (!type.isTypeReference()) return undefined;
      if (type.isTupleType()) return "tuple";
      return checker.isArrayType(type) ? "array" : undefined;
    }),
    argumentsOf: ofType((type) =>
      type.isTypeReference() ? checker.getTypeArguments(type) : []
    ),
    indexOf: (type: NativeType, key) =>
      key === "string" ? type.getStringIndexType() : type.getNumberIndexType(),
  };
}
