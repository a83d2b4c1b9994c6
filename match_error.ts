// Handles each member of an error union, with none left out.
import type { Anything, Expecting } from "./inference_types.ts";
import { checkFunction, invalid } from "./internal/checks/arguments.ts";
import { callUser } from "./internal/panics/user_location.ts";
import { isObject } from "./internal/base/value_kinds.ts";

/**
 * The literal tags in an error union. A string is its own tag.
 *
 * @ignore
 */
export type ErrorName<E, Key extends PropertyKey = "name"> = E extends string
  ? LiteralTag<E>
  : E extends { readonly [K in Key]: infer N } ? LiteralTag<N>
  : never;

/**
 * A number as the key of an object is text.
 *
 * @ignore
 */
export type AsText<N> = N extends number ? `${N}` : N;

/**
 * `N`, if it is made of string or number literals.
 *
 * @ignore
 */
export type LiteralTag<N> = [N] extends [string | number]
  ? string extends N ? never : number extends N ? never : AsText<N>
  : never;

/**
 * The members of `E` that the handler for `Name` can get.
 *
 * @ignore
 */
export type ErrorNamed<E, Name, Key extends PropertyKey = "name"> = E extends
  unknown ? Name extends ErrorName<E, Key> ? E : never
  : never;

/**
 * The members of `E` that handlers for `Names` leave to `_`.
 *
 * @ignore
 */
export type ErrorsBesides<E, Names, Key extends PropertyKey = "name"> =
  E extends unknown ? [ErrorName<E, Key>] extends [never] ? E
    : [ErrorName<E, Key>] extends [Names] ? never
    : E
    : never;

/**
 * The members of `E` that have no literal tag, and so may have any.
 *
 * @ignore
 */
export type UntaggedErrors<E, Key extends PropertyKey> = ErrorsBesides<
  E,
  ErrorName<E, Key>,
  Key
>;

/**
 * The {@linkcode UntaggedErrors} `E`, once their tag is known to be `Name`.
 *
 * @ignore
 */
export type WithTag<E, Name, Key extends PropertyKey> = E extends string ? Name
  : Key extends infer Known extends PropertyKey ? E & { [K in Known]: Name }
  : never;

/**
 * The handlers for the errors `E`: one for each tag, or some and a `_` for the
 * rest. `Keys` are the keys that were written. A tag that `E` cannot have is refused.
 */
export type ErrorHandlers<
  E,
  Keys extends PropertyKey,
  Key extends PropertyKey = "name",
  Answer = unknown,
> = {
  [K in Keys | RequiredHandlers<E, Keys, Key>]: K extends "_"
    ? (error: ErrorsBesides<E, AsText<Keys>, Key>) => Answer
    : AsText<K> extends ErrorName<E, Key>
      ? (error: ErrorNamed<E, AsText<K>, Key>) => Answer
    : [UntaggedErrors<E, Key>] extends [never] ? never
    : (error: WithTag<UntaggedErrors<E, Key>, K, Key>) => Answer;
};

/**
 * The handlers that must join `Keys` to cover every error in `E`.
 *
 * @ignore
 */
export type RequiredHandlers<E, Keys, Key extends PropertyKey = "name"> =
  "_" extends Keys ? never
    : [UntaggedErrors<E, Key>] extends [never] ? ErrorName<E, Key>
    : `_, since an error's ${
      & Key
      & string} is not a literal type (see defineError)`;

/**
 * Calls the handler for the error's tag, or else `_`, and gives what it returns.
 * The tag is `error[key]`, by default its `name`, and a string is its own tag.
 * Leaving a case out without `_` does not compile.
 *
 * @example
 * ```ts
 * import { matchError } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 *
 * type Failure = { name: "NotFound"; id: number } | { name: "Busy" };
 * const status = (failure: Failure) =>
 *   matchError(failure, { NotFound: ({ id }) => `no ${id}`, Busy: () => "later" });
 * assertEquals(status({ name: "NotFound", id: 7 }), "no 7");
 * ```
 */
export function matchError<
  E,
  Keys extends PropertyKey,
  Handlers,
  Key extends PropertyKey = "name",
  Wanted = never,
  Trigger = unknown,
>(
  error: E,
  handlers:
    & Handlers
    & ErrorHandlers<
      E,
      Keys,
      Key,
      // With no declared type to keep, `Anything` would leak into a generic call's result.
      // A handler with no `return` gives `undefined` only if that type is written here.
      Wanted | undefined | ([Wanted] extends [never] ? unknown : Anything)
    >,
  key?: Key,
):
  & (Handlers[keyof Handlers] extends infer F
    ? F extends (error: never) => infer R ? R : never
    : never)
  & Expecting<Wanted, Trigger>;
export function matchError(
  error: unknown,
  handlers: Record<string, (error: unknown) => unknown>,
  key: PropertyKey = "name",
): unknown {
  if (!isObject(handlers)) {
    throw invalid("handlers", "an object", handlers);
  }
  if (!isTag(key) && typeof key !== "symbol") {
    throw invalid("key", "a property key", key);
  }
  const tag = typeof error === "string" ? error : Object(error)[key];
  // Own keys only: an error named `toString` must not find `Object`'s.
  const chosen = isTag(tag) && Object.hasOwn(handlers, tag) ? tag : "_";
  if (!(chosen in handlers)) {
    const unhandled = invalid("error", `a handled ${String(key)}`, error);
    throw Object.assign(unhandled, { cause: error });
  }
  const handler = checkFunction(handlers[chosen]!, "handlers." + chosen);
  // Not a tail call, whose frame Bun would drop before `callUser` could use it.
  const answer = callUser(matchError, handler, error);
  return answer;
}

function isTag(value: unknown): value is string | number {
  return typeof value === "string" || typeof value === "number";
}
