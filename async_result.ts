// Chains steps on a Result that is still on its way.
import type { AsyncResult } from "./async_result_types.ts";
import type { Resolved } from "./inference_types.ts";
import { checkResult } from "./internal/checks/arguments.ts";
import { Chain } from "./internal/values/async_result_class.ts";
import { skipFramesOf } from "./internal/panics/user_location.ts";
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
export function asyncResult<
  R extends Result<unknown, unknown>,
  Given extends
    | Result<unknown, unknown>
    | PromiseLike<Result<unknown, unknown>> = never,
>(
  result: R | PromiseLike<R> | Given,
): AsyncResult<OkOf<R | Resolved<Given>>, ErrOf<R | Resolved<Given>>>;
export function asyncResult(result: unknown): object {
  skipFramesOf(Chain.prototype);
  return new Chain(
    Promise.resolve(result).then((r) => checkResult(r, "result")),
  );
}
