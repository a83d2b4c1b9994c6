// Chains steps on a Result that is still on its way.
import type { AsyncResult } from "./async_result_types.ts";
import { checkResult } from "./internal/argument_checks.ts";
import { Chain } from "./internal/async_result_class.ts";
import type { ErrOf, OkOf, Result } from "./result_types.ts";

/**
 * Starts a chain of async steps from a Result or a promise of one.
 *
 * @example
 * ```ts
 * import { asyncResult, err, ok } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 *
 * const length = await asyncResult(ok(new Response("four")))
 *   .map((response) => response.text())
 *   .andThen((text) => text ? ok(text.length) : err("empty"));
 * assertEquals(length, ok(4));
 * ```
 */
export function asyncResult<R extends Result<unknown, unknown>>(
  result: R | PromiseLike<R>,
): AsyncResult<OkOf<R>, ErrOf<R>> {
  const promise = Promise.resolve(result).then((r) => checkResult(r, "result"));
  // The class is untyped inside; the type tests hold it to the interface.
  return new Chain(promise) as AsyncResult<OkOf<R>, ErrOf<R>>;
}
