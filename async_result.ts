// Starts a chain of steps on a Result that is still on its way.
import type { AsyncResult } from "./async_result_types.ts";
import type {
  Anything,
  Expecting,
  Outcome,
  Resolved,
} from "./inference_types.ts";
import { isResult } from "./internal/base/variant_guards.ts";
import { checkResult } from "./internal/checks/arguments.ts";
import { traceOrigin } from "./internal/panics/failure_trace.ts";
import { startChain } from "./internal/values/async_result_class.ts";
import {
  catchRejection,
  type MapError,
} from "./internal/values/catch_throw.ts";
import { errWith, okWith } from "./internal/values/result_classes.ts";
import type {
  AnyError,
  ErrOf,
  OkArgs,
  OkOf,
  Result,
  Tagged,
  TagHint,
} from "./result_types.ts";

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
  Trigger = unknown,
>(
  result: R | PromiseLike<R> | Given,
):
  & AsyncResult<
    OkOf<R> | OkOf<Resolved<Given>>,
    ErrOf<R> | ErrOf<Resolved<Given>>
  >
  & Expecting<PromiseLike<R>, Trigger>
  & Expecting<PromiseLike<Given>, Trigger>;
export function asyncResult(result: unknown): object {
  const promise = Promise.resolve(result);
  return startChain(
    isResult(result) ? promise : promise.then((r) => checkResult(r, "result")),
  );
}

/**
 * Starts a chain from an `Ok` that holds `value`, or nothing. As with `ok`, a
 * promise is held as it is; `fromPromise` waits for one.
 *
 * @example
 * ```ts
 * import { ok, okAsync } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(await okAsync(2).map((x) => Promise.resolve(x * 2)), ok(4));
 * ```
 */
export function okAsync<T = void, Args extends unknown[] = unknown[]>(
  ...args: OkArgs<T, Args>
): AsyncResult<Args extends [] ? void : T, never>;
export function okAsync(value?: unknown): object {
  return startChain(Promise.resolve(okWith(value)));
}

/**
 * Starts a chain from an `Err` with nothing to say.
 *
 * @example
 * ```ts
 * import { errAsync } from "@fallible/core";
 * import { assert } from "@std/assert";
 *
 * assert((await errAsync()).isErr());
 * ```
 */
export function errAsync<E = void>(
  this: void extends E ? unknown : never,
): AsyncResult<never, void>;
/**
 * Starts a chain from an `Err`. A string, or a `name` or `type` tag, keeps its
 * literal type.
 *
 * @example
 * ```ts
 * import { errAsync } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 *
 * const error: "offline" = await errAsync("offline").unwrapErr();
 * assertEquals(error, "offline");
 * ```
 */
export function errAsync<E extends Tagged>(
  error: E | TagHint,
): AsyncResult<never, E>;
/**
 * Starts a chain from an `Err` of any other value.
 *
 * @example
 * ```ts
 * import { err, errAsync } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(await errAsync(404), err(404));
 * ```
 */
export function errAsync<E>(error: E): AsyncResult<never, E>;
export function errAsync(error?: unknown): object {
  return startChain(Promise.resolve(errWith(error, traceOrigin?.(errAsync))));
}

/**
 * Starts a chain from a function that gives a promise, or from a promise. As in
 * `attemptAsync`, a rejection becomes an `Err`, through `mapError` if that is
 * given, and a `Panic` passes through.
 *
 * @example
 * ```ts
 * import { fromPromise } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 *
 * const config = fromPromise(() => new Response("{").json(), () => "bad JSON");
 * assertEquals(await config.unwrapErr(), "bad JSON");
 * ```
 */
export function fromPromise<
  T,
  E extends AnyError = unknown,
  Given extends PromiseLike<Anything> | (() => Anything) = never,
  Mapped = never,
>(
  promise: PromiseLike<T> | (() => T | PromiseLike<T>) | Given,
  mapError?: (thrown: unknown) => E | TagHint | PromiseLike<E> | Mapped,
): AsyncResult<T | Outcome<Given>, E | Resolved<Mapped>>;
export function fromPromise(
  promise: PromiseLike<unknown> | (() => unknown),
  mapError?: MapError,
): object {
  return startChain(catchRejection(fromPromise, promise, mapError));
}
