// Answers the checks' questions through TypeScript 7. Each question is a round trip to
// another process, so every answer is remembered.
import type TS from "typescript";
import { askingAlike } from "./asking_alike.ts";
import {
  findSymbol,
  kindFrom,
  remembered,
  type SymbolFinder,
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
  const mayBeCallable = (type: NativeType) =>
    isObject(type) || (type.flags & TypeFlags.Instantiable) !== 0;
  const membersOf = (type: NativeType) =>
    type.isUnionType() ? type.getTypes() : [type];
  /** Every `Promise<T>` has the property names of `Promise`, so one answer serves them all. */
  const genericOf = (type: NativeType) =>
    type.isTypeReference() ? type.getTarget() : type;
  const knownPropertiesOf = remembered((_: NativeType) =>
    new Map<string, NativeSymbol | undefined>()
  );

  function constraintOf(type: NativeType): NativeType {
    const isGeneric = type.flags &
      (TypeFlags.Instantiable | TypeFlags.Intersection);
    return isGeneric && checker.getBaseConstraintOfType(type) || type;
  }

  const finder: SymbolFinder<NativeSymbol> = {
    getSymbolAtLocation: askingAlike(
      ts,
      (names) => checker.getSymbolAtLocation(names),
    ),
    getShorthandAssignmentValueSymbol: (node) =>
      checker.getShorthandAssignmentValueSymbol(node),
    getExportSpecifierLocalTargetSymbol: (node) =>
      checker.getExportSpecifierLocalTargetSymbol(node),
  };
  const symbolAt = remembered((name: TS.Node) => findSymbol(ts, finder, name));

  const declarationOf = remembered((symbol: NativeSymbol) => {
    const target = symbol.flags & SymbolFlags.Alias
      ? checker.getAliasedSymbol(symbol)
      : symbol;
    return (target.valueDeclaration ?? target.declarations[0])?.resolve();
  });

  function propertySymbolOf(
    type: NativeType,
    name: string,
  ): NativeSymbol | undefined {
    if (!isObject(type)) return undefined;
    const known = knownPropertiesOf(type);
    if (!known.has(name)) {
      known.set(name, checker.getPropertyOfType(type, name));
    }
    return known.get(name);
  }

  const typeOfSymbol = remembered((symbol: NativeSymbol) =>
    checker.getTypeOfSymbol(symbol)
  );

  return {
    typeAt: askingAlike(ts, (nodes) => checker.getTypeAtLocation(nodes)),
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
    literalOf: (type: NativeType) =>
      type.flags & (TypeFlags.StringLiteral | TypeFlags.NumberLiteral)
        ? type.value
        : undefined,
    membersOf: ofType((type) =>
      membersOf(type).map(constraintOf).flatMap(membersOf)
    ),
    fits: (type: NativeType, target: NativeType) =>
      checker.isTypeAssignableTo(type, target),
    requiredKeysOf: ofType((type) =>
      checker.getPropertiesOfType(type).filter(({ flags }) =>
        !(flags & SymbolFlags.Optional)
      ).map(({ name }) => name)
    ),
    has: (type: NativeType, name) =>
      propertySymbolOf(genericOf(type), name) !== undefined,
    propertyOf(type: NativeType, name) {
      const property = propertySymbolOf(type, name);
      return property && typeOfSymbol(property);
    },
    awaitedOf: ofType((type) => checker.getAwaitedType(type)),
    returnsOf: ofType((type) =>
      mayBeCallable(type)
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
