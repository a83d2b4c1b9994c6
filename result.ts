// Makes Results. `result_types.ts` has their overview and the docs of their methods,
// and `internal/values/result_classes.ts` implements those.
import { constructors } from "./internal/values/result_classes.ts";
import type { Err, Ok, OkArgs, Tagged, TagHint } from "./result_types.ts";

export { isResult } from "./internal/base/variant_guards.ts";

// This local name is faster than the import, which V8 looks up again at each use.
const make = constructors;

/**
 * Makes a successful {@linkcode Result} that holds `value`, or nothing.
 *
 * @example
 * ```ts
 * import { ok } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(ok(10).map((x) => x * 2), ok(20));
 * ```
 */
export function ok<T = void, Args extends unknown[] = unknown[]>(
  ...args: OkArgs<T, Args>
): Ok<Args extends [] ? void : T>;
export function ok(value?: unknown): Ok<unknown> {
  return new make.Ok(value) as Ok<unknown>;
}

/**
 * Makes a failed {@linkcode Result} with nothing to say.
 *
 * @example
 * ```ts
 * import { err } from "@fallible/core";
 * import { assert } from "@std/assert";
 *
 * assert(err().isErr());
 * ```
 */
export function err<E = void>(
  this: void extends E ? unknown : never,
): Err<void>;
/**
 * Makes a failed {@linkcode Result}. A string, or a `name` or `type` tag, keeps
 * its literal type.
 *
 * @example
 * ```ts
 * import { err } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 *
 * const name: "NotFound" = err({ name: "NotFound", id: 7 }).error.name;
 * assertEquals(err(name).unwrapOr(0), 0);
 * ```
 */
export function err<E extends Tagged>(error: E | TagHint): Err<E>;
/**
 * Makes a failed {@linkcode Result} of any other value.
 *
 * @example
 * ```ts
 * import { err } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(err(404).unwrapErr(), 404);
 * ```
 */
export function err<E>(error: E): Err<E>;
export function err(error?: unknown): Err<unknown> {
  return new make.Err(error) as Err<unknown>;
}
