// Handles each member of an error union, with none left out.
import { checkFunction, invalid } from "./internal/argument_checks.ts";
import { relay } from "./internal/user_entry.ts";
import { isObject } from "./internal/value_kinds.ts";

/** The literal `name`s in an error union. */
export type ErrorName<E> = E extends { readonly name: infer N extends string }
  ? string extends N ? never : N
  : never;

/** The members of `E` that the handler for `Name` can get. */
export type ErrorNamed<E, Name> = E extends unknown
  ? Name extends ErrorName<E> ? E : never
  : never;

/** The members of `E` that handlers for `Names` leave to `_`. */
export type ErrorsBesides<E, Names> = E extends unknown
  ? [ErrorName<E>] extends [never] ? E
  : [ErrorName<E>] extends [Names] ? never
  : E
  : never;

/**
 * Handlers under the keys `Keys` for the errors `E`: for every name, or else
 * with `_`. A name that `E` cannot have is refused.
 */
export type ErrorHandlers<E, Keys extends PropertyKey> = {
  [K in Keys | RequiredHandlers<E, Keys>]: K extends "_"
    ? (error: ErrorsBesides<E, Keys>) => unknown
    : K extends ErrorName<E> ? (error: ErrorNamed<E, K>) => unknown
    : [ErrorsBesides<E, ErrorName<E>>] extends [never] ? never
    : (error: ErrorsBesides<E, ErrorName<E>> & { name: K }) => unknown;
};

/** The handlers that must join `Keys` to cover every error in `E`. */
export type RequiredHandlers<E, Keys> = "_" extends Keys ? never
  : [ErrorsBesides<E, ErrorName<E>>] extends [never] ? ErrorName<E>
  : "_";

/**
 * Calls the handler named as `error.name`, or else `_`, and gives what it
 * returns. Leaving a case out without `_` does not compile.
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
export function matchError<E, Keys extends PropertyKey, Handlers>(
  error: E,
  handlers: Handlers & ErrorHandlers<E, Keys>,
): Handlers[keyof Handlers] extends infer F
  ? F extends (error: never) => infer R ? R : never
  : never;
export function matchError(
  error: unknown,
  handlers: Record<string, (error: unknown) => unknown>,
): unknown {
  if (!isObject(handlers)) {
    throw invalid("handlers", "an object", handlers);
  }
  const name = (error as { name?: unknown } | undefined)?.name;
  // Own keys only: an error named `toString` must not find `Object`'s.
  const key = typeof name === "string" && Object.hasOwn(handlers, name)
    ? name
    : "_";
  if (key in handlers) {
    const handler = checkFunction(handlers[key]!, "handlers." + key);
    // Not a tail call, whose frame Bun would drop before `relay` could use it.
    const answer = relay(matchError, handler, error);
    return answer;
  }
  throw Object.assign(invalid("error", "a handled name", error), {
    cause: error,
  });
}
