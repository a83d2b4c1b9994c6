// Answers the checks' questions through TypeScript 7. Each question is a round trip to
// another process, so every answer is remembered.
import type TS from "typescript";
import {
  findSymbol,
  kindFrom,
  remembered,
  type Type,
  type Types,
  type Upcoming,
} from "./compiler.ts";
import {
  type Api,
  type Checker,
  inBatches,
  type NativeSymbol,
  type NativeType,
  type SyncModule,
} from "./native_api.ts";

export function nativeTypes(
  ts: typeof TS,
  { TypeFlags, SymbolFlags }: SyncModule,
  { api, checker }: { api: Api; checker: Checker },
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
  const typesOfNodes = new WeakMap<TS.Node, NativeType>();
  const expectedTypes = new WeakMap<TS.Node, NativeType | undefined>();
  const symbolsOfModules = new WeakMap<TS.Node, NativeSymbol | undefined>();
  const knownPropertiesOf = remembered((_: NativeType) =>
    new Map<string, NativeSymbol | undefined>()
  );

  /** Gives the different types that `nodes` have. */
  function fetchTypes(nodes: TS.Node[]): NativeType[] {
    const wanted = [...new Set(nodes)].filter((node) =>
      !typesOfNodes.has(node)
    );
    const types = wanted.length > 0 ? checker.getTypeAtLocation(wanted) : [];
    types.forEach((type, index) => typesOfNodes.set(wanted[index]!, type));
    return [...new Set(nodes.map((node) => typesOfNodes.get(node)!))];
  }

  function fetchProperties(types: NativeType[], names: string[]): void {
    const wanted = [...new Set(types)].filter(isObject).flatMap((type) =>
      names.filter((name) => !knownPropertiesOf(type).has(name))
        .map((name) => ({ type, name }))
    );
    const symbols = inBatches(
      api,
      wanted.map(({ type, name }) => checker.getPropertyOfType.gen(type, name)),
    );
    wanted.forEach(({ type, name }, index) =>
      knownPropertiesOf(type).set(name, symbols[index])
    );
  }

  function fetchReturns(types: NativeType[]): void {
    const callable = [...new Set(types)].filter(mayBeCallable);
    const signatures = inBatches(
      api,
      callable.map((type) => type.getCallSignatures.gen()),
    );
    inBatches(
      api,
      signatures.flat().map((signature) => signature.getReturnType.gen()),
    );
  }

  // A type remembers its members and signatures by itself, and a signature its return type.
  function prepare(
    upcoming: Upcoming,
  ): void {
    const { values = [], properties = [], functions = [] } = upcoming;
    const { expected = [], modules = [] } = upcoming;
    const types = fetchTypes(values);
    const unions = types.filter((type) => type.isUnionType());
    inBatches(api, unions.map((type) => type.getTypes.gen()));
    fetchProperties(types.flatMap(membersOf).map(genericOf), properties);

    const wanted = inBatches(
      api,
      expected.map((node) => checker.getContextualType.gen(node)),
    );
    wanted.forEach((type, index) => expectedTypes.set(expected[index]!, type));
    fetchReturns([
      ...fetchTypes(functions),
      ...wanted.filter((type) => type !== undefined),
    ]);

    if (modules.length === 0) return;
    checker.getSymbolAtLocation(modules).forEach((symbol, index) =>
      symbolsOfModules.set(modules[index]!, symbol)
    );
  }

  function constraintOf(type: NativeType): NativeType {
    const isGeneric = type.flags &
      (TypeFlags.Instantiable | TypeFlags.Intersection);
    return isGeneric && checker.getBaseConstraintOfType(type) || type;
  }

  const symbolAt = remembered((name: TS.Node) =>
    symbolsOfModules.has(name)
      ? symbolsOfModules.get(name)
      : findSymbol<NativeSymbol>(ts, checker, name)
  );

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
    prepare,
    typeAt(node) {
      if (!typesOfNodes.has(node)) fetchTypes([node]);
      return typesOfNodes.get(node)!;
    },
    expectedAt: (node) =>
      expectedTypes.has(node)
        ? expectedTypes.get(node)
        : checker.getContextualType(node),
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
