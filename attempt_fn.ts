// Wraps a function that throws, once, into one that gives a Result.
import type { Resolved } from "./inference_types.ts";
import { markAsAsync } from "./internal/base/async_functions.ts";
import {
  checkFunction,
  checkOptionalFunction,
} from "./internal/checks/arguments.ts";
import {
  catchRejection,
  catchThrow,
  type MapError,
  refusePromise,
} from "./internal/values/catch_throw.ts";
import { callUser } from "./internal/panics/user_location.ts";
import type { AnyError, Result, TagHint } from "./result_types.ts";

/**
 * Makes a function that calls `fn` as `attempt` does, with its `this` and
 * its arguments. Of a function with overloads, it keeps only the last.
 *
 * @example
 * ```ts
 * import { attemptFn, err, ok } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 *
 * const decode = attemptFn(decodeURIComponent, () => "bad escape");
 * assertEquals(decode("a%20b"), ok("a b"));
 * assertEquals(decode("%"), err("bad escape"));
 * ```
 */
export function attemptFn<
  This,
  Args extends unknown[],
  T,
  E extends AnyError = unknown,
  Then = undefined,
>(
  this: [Then] extends [undefined] ? unknown
    : "use attemptAsyncFn for a function that returns a promise",
  fn: (this: This, ...args: Args) => T | { then: Then },
  mapError?: (thrown: unknown) => E | TagHint,
): (this: This, ...args: Args) => Result<T, E>;
export function attemptFn(
  fn: (...args: unknown[]) => unknown,
  mapError?: MapError,
): unknown {
  checkFunction(fn);
  checkOptionalFunction(mapError, "mapError");
  return function attempted(this: unknown, ...args: unknown[]): unknown {
    const result = catchThrow(
      attempted,
      mapError,
      Reflect.apply,
      fn,
      this,
      args,
    );
    return refusePromise(result, "attemptAsyncFn");
  };
}

/**
 * Makes an async function that calls `fn` as `attemptAsync` does, with its `this`
 * and its arguments.
 *
 * @example
 * ```ts
 * import { attemptAsyncFn, err } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 *
 * const readJson = attemptAsyncFn((body: Response) => body.json(), () => "bad JSON");
 * assertEquals(await readJson(new Response("{")), err("bad JSON"));
 * ```
 */
export function attemptAsyncFn<
  This,
  Args extends unknown[],
  Returned,
  E extends AnyError = unknown,
  Mapped = never,
>(
  fn: (this: This, ...args: Args) => Returned,
  mapError?: (thrown: unknown) => E | TagHint | PromiseLike<E> | Mapped,
): (
  this: This,
  ...args: Args
) => Promise<Result<Resolved<Returned>, E | Resolved<Mapped>>>;
export function attemptAsyncFn(
  fn: (...args: unknown[]) => unknown,
  mapError?: MapError,
): unknown {
  checkFunction(fn);
  checkOptionalFunction(mapError, "mapError");
  return markAsAsync(
    function attempted(this: unknown, ...args: unknown[]): unknown {
      const result = catchRejection(
        attempted,
        () => callUser(attempted, Reflect.apply, fn, this, args),
        mapError,
      );
      return result;
    },
  );
}
