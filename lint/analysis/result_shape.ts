// Knows our types by their structure, so that any copy at any path counts.
import type TS from "typescript";
import type { Type } from "../compilers/compiler.ts";
import { askedOnce, type Context } from "./context.ts";

/**
 * No peer's Result has all of these methods. An Option has `context` too, so putting that
 * name first lets one question to the compiler rule out both.
 */
const RESULT_METHODS = ["context", "intoOk", "unwrapOrThrow", "inspectErr"];
const CHAIN_METHODS = ["then", "andThen", "inspectErr", "context"];
const OPTION_METHODS = ["context", "isSomeAnd", "okOrElse", "toUndefined"];

/** How far to look into promises, arrays and Results within each other. */
const MAX_DEPTH = 6;

export function hasAll(
  { types }: Context,
  type: Type,
  names: string[],
): boolean {
  return names.every((name) => types.has(type, name));
}

/** Whether a member of a union is an `Ok` or an `Err`. */
export const isVariant = askedOnce((context, member: Type) =>
  hasAll(context, member, RESULT_METHODS)
);

/** Whether a member of a union is a `Some` or a `None`. */
export const isOptionVariant = askedOnce((context, member: Type) =>
  hasAll(context, member, OPTION_METHODS)
);

/** Whether `type` is an Option, or a promise of one. */
export function isOption(context: Context, type: Type): boolean {
  const members = settledMembers(context, type);
  return members.length > 0 &&
    members.every((member) => isOptionVariant(context, member));
}

/** Whether `type` may be a Result, an `AsyncResult` or an Option. */
export function isOurs(context: Context, type: Type): boolean {
  return context.types.membersOf(type).some((member) =>
    [RESULT_METHODS, CHAIN_METHODS, OPTION_METHODS].some((names) =>
      hasAll(context, member, names)
    )
  );
}

/** Whether `type` may be a promise, or anything else that can be awaited. */
export function mayBePromise({ types }: Context, type: Type): boolean {
  return types.membersOf(type).some((member) => types.has(member, "then"));
}

/** The members of `type` once it has been awaited. */
export const settledMembers = askedOnce(({ types }, type: Type): Type[] =>
  types.membersOf(type).flatMap((member) => {
    const settled = types.has(member, "then") && types.awaitedOf(member);
    return settled ? types.membersOf(settled) : [member];
  })
);

/** Whether `type` is a Result, or a promise of one, and can be nothing else. */
export function isResult(context: Context, type: Type): boolean {
  const members = settledMembers(context, type);
  return members.length > 0 &&
    members.every((member) => isVariant(context, member));
}

function payloadsOf(
  context: Context,
  type: Type,
  key: "value" | "error",
): Type[] {
  return settledMembers(context, type)
    .filter((member) => isVariant(context, member))
    .flatMap((member) => context.types.propertyOf(member, key) ?? []);
}

/** What the `Ok`s in `type` hold, once it has been awaited. */
export function valuesOf(context: Context, type: Type): Type[] {
  return payloadsOf(context, type, "value");
}

/** What the `Err`s in `type` hold, once it has been awaited. */
export function errorsOf(context: Context, type: Type): Type[] {
  return payloadsOf(context, type, "error");
}

/**
 * Whether `type` may be an `Err`, or a promise of one. An `Err<never>` does not count, since
 * none can be made.
 */
export const canFail = askedOnce((context, type: Type) =>
  errorsOf(context, type).some((error) =>
    context.types.kindOf(error) !== "never"
  )
);

/** Whether `type` is a Result that can fail, or a promise, array, `Ok` or `Some` of one. */
export const holdsFailure = askedOnce((context, type: Type) =>
  holdsFailureWithin(context, type, MAX_DEPTH)
);

function holdsFailureWithin(
  context: Context,
  type: Type,
  depth: number,
): boolean {
  return canFail(context, type) ||
    depth > 0 &&
      settledMembers(context, type).some((member) =>
        itemsIn(context, member).some((inner) =>
          holdsFailureWithin(context, inner, depth - 1)
        )
      );
}

/** Whether `type` is a Result or an Option, or a promise of one, with a failure in its value. */
export function nestsFailure(context: Context, type: Type): boolean {
  return settledMembers(context, type)
    .filter((member) =>
      isVariant(context, member) || isOptionVariant(context, member)
    )
    .flatMap((member) => itemsIn(context, member))
    .some((value) => holdsFailure(context, value));
}

/** Whether `type` says nothing of a value. */
export function isVague({ types }: Context, type: Type): boolean {
  return ["any", "unknown"].includes(types.kindOf(type));
}

/** Whether a member of a union is `undefined`, `void` or `null`. */
export function isMissing({ types }: Context, member: Type): boolean {
  return ["nothing", "null"].includes(types.kindOf(member));
}

/** The members of `type` once it has been awaited, apart from `undefined` and `null`. */
export function presentMembers(context: Context, type: Type): Type[] {
  return settledMembers(context, type).filter((member) =>
    !isMissing(context, member)
  );
}

function itemsIn(context: Context, member: Type): readonly Type[] {
  const { types } = context;
  if (types.listKindOf(member)) return types.argumentsOf(member);
  // What `Promise.allSettled` gives holds its value as an `Ok` does.
  const holdsValue = isVariant(context, member) ||
    isOptionVariant(context, member) ||
    types.kindOf(member) === "object" &&
      types.nameOf(member) === "PromiseFulfilledResult";
  const value = holdsValue && types.propertyOf(member, "value");
  return value ? [value] : [];
}

/** Whether `node` is an Option, a promise of one, or a function that gives one. */
export function givesOption(context: Context, node: TS.Node): boolean {
  const type = context.types.typeAt(node);
  return [type, ...context.types.returnsOf(type)].some((each) =>
    isOption(context, each)
  );
}

export function isAny({ types }: Context, node: TS.Node): boolean {
  return types.kindOf(types.typeAt(node)) === "any";
}
