// Knows our types by their structure, so that any copy at any path counts.
import type TS from "typescript";
import type { Context } from "./context.ts";

/** Methods that no peer's Result has all of. */
const RESULT_METHODS = ["intoOk", "unwrapOrThrow", "inspectErr", "context"];
const CHAIN_METHODS = ["then", "andThen", "inspectErr", "context"];
const OPTION_METHODS = ["isSomeAnd", "okOrElse", "toUndefined", "context"];

/** How far to look into promises, arrays and Results within each other. */
const MAX_DEPTH = 6;

/** The members of a union, with each type parameter replaced by its constraint. */
export function membersOf(
  { ts, checker }: Context,
  type: TS.Type,
): readonly TS.Type[] {
  return (type.isUnion() ? type.types : [type]).flatMap((member) => {
    const isGeneric = member.flags &
      (ts.TypeFlags.Instantiable | ts.TypeFlags.Intersection);
    const known = isGeneric && checker.getBaseConstraintOfType(member) ||
      member;
    return known.isUnion() ? known.types : [known];
  });
}

function hasAll(type: TS.Type, names: string[]): boolean {
  return names.every((name) => type.getProperty(name));
}

function propertyType(
  { checker }: Context,
  type: TS.Type,
  name: string,
): TS.Type | undefined {
  const property = type.getProperty(name);
  return property && checker.getTypeOfSymbol(property);
}

/** Whether a member of a union is an `Ok` or an `Err`. */
export function isVariant(member: TS.Type): boolean {
  return hasAll(member, RESULT_METHODS);
}

/** Whether `type` may be a Result, an `AsyncResult` or an Option. */
export function isOurs(context: Context, type: TS.Type): boolean {
  return membersOf(context, type).some((member) =>
    [RESULT_METHODS, CHAIN_METHODS, OPTION_METHODS].some((names) =>
      hasAll(member, names)
    )
  );
}

/** Whether `type` may be an `Err`. One of `never` cannot exist. */
export function canFail(context: Context, type: TS.Type): boolean {
  return membersOf(context, type).some((member) => {
    const error = isVariant(member) && propertyType(context, member, "error");
    return error && !(error.flags & context.ts.TypeFlags.Never);
  });
}

/** What the `Ok`s in `type` hold. */
export function valuesOf(context: Context, type: TS.Type): TS.Type[] {
  return membersOf(context, type).filter(isVariant)
    .flatMap((member) => propertyType(context, member, "value") ?? []);
}

/** The members of `type` once it has been awaited. */
export function settledMembers(context: Context, type: TS.Type): TS.Type[] {
  return membersOf(context, type).flatMap((member) => {
    const settled = member.getProperty("then") &&
      context.checker.getAwaitedType(member);
    return settled ? membersOf(context, settled) : [member];
  });
}

/** Whether `type` is a Result that can fail, or a promise, array or `Ok` of one. */
export function holdsFailure(
  context: Context,
  type: TS.Type,
  depth = 0,
): boolean {
  if (depth > MAX_DEPTH) return false;
  return settledMembers(context, type).some((member) =>
    canFail(context, member) ||
    contentsOf(context, member).some((inner) =>
      holdsFailure(context, inner, depth + 1)
    )
  );
}

/** Whether `type` is a Result, or a promise of one, with a failure inside its `Ok`. */
export function nestsFailure(context: Context, type: TS.Type): boolean {
  return settledMembers(context, type)
    .flatMap((member) => valuesOf(context, member))
    .some((value) => holdsFailure(context, value));
}

function contentsOf(context: Context, member: TS.Type): readonly TS.Type[] {
  const { checker } = context;
  if (checker.isArrayType(member) || checker.isTupleType(member)) {
    return checker.getTypeArguments(member as TS.TypeReference);
  }
  // What `Promise.allSettled` gives holds its value as an `Ok` does.
  const holdsValue = isVariant(member) ||
    member.symbol?.name === "PromiseFulfilledResult";
  const value = holdsValue && propertyType(context, member, "value");
  return value ? [value] : [];
}
