// Early return with `yield*`, as Rust has it with `?`.
import type { AsyncResult } from "./async_result_types.ts";
import type { Hint } from "./inference_types.ts";
import { markAsAsync } from "./internal/base/async_functions.ts";
import { tagOf } from "./internal/base/value_kinds.ts";
import { checkFunction } from "./internal/checks/arguments.ts";
import { callUser } from "./internal/panics/user_location.ts";
import { startChain } from "./internal/values/async_result_class.ts";
import { runBlock, runFreshBlock } from "./internal/values/run_block.ts";
import type { Err, ErrOf, OkOf, Result } from "./result_types.ts";

/**
 * Runs a generator in which `yield* result` is Rust's `result?`: it gives the
 * value of an `Ok`, and leaves the block with an `Err`, running every `finally`
 * and `using` on the way out. The body gets no `this`; for a method, use
 * {@linkcode tryFn}.
 *
 * @example
 * ```ts
 * import { err, ok, tryBlock } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 *
 * const half = (n: number) => n % 2 ? err("odd") : ok(n / 2);
 * const quarter = tryBlock(function* () {
 *   const once = yield* half(6);
 *   return ok(yield* half(once));
 * });
 * assertEquals(quarter, err("odd"));
 * ```
 */
export function tryBlock<
  Y extends Err<unknown>,
  R extends Result<unknown, unknown> | Hint<"end the block with return ok(…)">,
>(
  body: (this: undefined) => Generator<Y, R, unknown>,
): Result<OkOf<R>, ErrOf<Y> | ErrOf<R>>;
/**
 * Runs an async generator in the same way, and gives a promise.
 *
 * @example
 * ```ts
 * import { ok, tryBlock } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 *
 * const doubled = await tryBlock(async function* () {
 *   return ok(2 * (yield* await Promise.resolve(ok(4))));
 * });
 * assertEquals(doubled, ok(8));
 * ```
 */
export function tryBlock<
  Y extends Err<unknown>,
  R extends Result<unknown, unknown> | Hint<"end the block with return ok(…)">,
>(
  body: (this: undefined) => AsyncGenerator<Y, R, unknown>,
): Promise<Result<OkOf<R>, ErrOf<Y> | ErrOf<R>>>;
export function tryBlock(body: () => unknown): unknown {
  return runFreshBlock(callUser(tryBlock, checkFunction(body, "body")));
}

/**
 * Runs an async generator as {@linkcode tryBlock} does, and starts a chain from its
 * Result. The body is checked against a declared return type, or against the type
 * arguments `<T, E>`.
 *
 * @example
 * ```ts
 * import { asyncBlock, ok, okAsync } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 *
 * const double = (n: number) =>
 *   asyncBlock(async function* () {
 *     return ok(2 * (yield* okAsync(n)));
 *   });
 * assertEquals(await double(1).andThen(double), ok(4));
 * ```
 */
export function asyncBlock<
  T = never,
  E = never,
  Y extends Err<unknown> = never,
  R extends
    | Result<unknown, unknown>
    | Hint<"end the block with return ok(…)"> = never,
>(
  body: (
    this: undefined,
  ) => AsyncGenerator<Y | Err<E>, R | Result<T, E>, unknown>,
): AsyncResult<T | OkOf<R>, E | ErrOf<Y> | ErrOf<R>>;
export function asyncBlock(body: () => unknown): object {
  const generator = callUser(asyncBlock, checkFunction(body, "body"));
  return startChain(Promise.resolve(runFreshBlock(generator)));
}

/**
 * Makes a function of a generator, as {@linkcode tryBlock} runs one. It keeps
 * `this` and the arguments, and is much faster than a block in a hot path.
 *
 * @example
 * ```ts
 * import { err, ok, tryFn } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 *
 * const half = (n: number) => n % 2 ? err("odd") : ok(n / 2);
 * const quarter = tryFn(function* (n: number) {
 *   return half(yield* half(n));
 * });
 * assertEquals(quarter(8), ok(2));
 * ```
 */
export function tryFn<
  This,
  Args extends unknown[],
  Y extends Err<unknown>,
  R extends Result<unknown, unknown> | Hint<"end the block with return ok(…)">,
>(
  body: (this: This, ...args: Args) => Generator<Y, R, unknown>,
): (this: This, ...args: Args) => Result<OkOf<R>, ErrOf<Y> | ErrOf<R>>;
/**
 * Makes an async function of an async generator.
 *
 * @example
 * ```ts
 * import { attemptAsync, ok, tryFn } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 *
 * const length = tryFn(async function* (response: Response) {
 *   const text = yield* await attemptAsync(() => response.text());
 *   return ok(text.length);
 * });
 * assertEquals(await length(new Response("four")), ok(4));
 * ```
 */
export function tryFn<
  This,
  Args extends unknown[],
  Y extends Err<unknown>,
  R extends Result<unknown, unknown> | Hint<"end the block with return ok(…)">,
>(
  body: (this: This, ...args: Args) => AsyncGenerator<Y, R, unknown>,
): (this: This, ...args: Args) => Promise<Result<OkOf<R>, ErrOf<Y> | ErrOf<R>>>;
export function tryFn(body: (...args: unknown[]) => unknown): unknown {
  checkFunction(body, "body");
  // `callUser` would make each call a quarter slower. It is not needed here, since
  // none of our own functions can be given as a generator body.
  const fn = function (this: unknown, ...args: unknown[]): unknown {
    return runBlock(body.apply(this, args));
  };
  return tagOf(body) === "AsyncGeneratorFunction" ? markAsAsync(fn) : fn;
}
