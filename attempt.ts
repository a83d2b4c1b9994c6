// Turns code that throws into code that gives a Result.
import type { Anything, Outcome, Resolved } from "./inference_types.ts";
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
import type { AnyError, Result, TagHint } from "./result_types.ts";

/**
 * A function that gives a `T` and no promise. `Then` is inferred only when it
 * does give one; a test on `T` itself would refuse generic callers too.
 *
 * @ignore
 */
export type SyncFn<T, Then> =
  // This is one function type, since typescript-eslint cannot read an intersection of two.
  & (() => T | T & { then: Then })
  & ([Then] extends [undefined] ? unknown
    : "use attemptAsync for a function that returns a promise");

/**
 * Calls `fn` and turns what it throws into an `Err`, through `mapError` if that
 * is given. A {@linkcode Panic} is a bug, and passes through. So does the error
 * that `withRollback` throws to roll back.
 *
 * @example
 * ```ts
 * import { attempt, err, ok } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(attempt(() => JSON.parse("1")), ok(1));
 * assertEquals(attempt(() => JSON.parse("{"), () => "bad JSON"), err("bad JSON"));
 * ```
 */
export function attempt<
  T,
  E extends AnyError = unknown,
  Then = undefined,
>(
  fn: SyncFn<T, Then>,
  mapError?: (thrown: unknown) => E | TagHint,
): Result<T, E>;
export function attempt(
  fn: () => unknown,
  mapError?: MapError,
): Result<unknown, unknown> {
  checkFunction(fn);
  checkOptionalFunction(mapError, "mapError");
  return refusePromise(catchThrow(attempt, mapError, fn), "attemptAsync");
}

/**
 * Calls `task`, awaits what it gives, and turns a rejection or throw into an
 * `Err`, through `mapError` if that is given. A {@linkcode Panic} passes
 * through, and so does the error that `withRollback` throws to roll back.
 *
 * It takes a bare promise too. Prefer a function, since some calls throw before
 * they give their promise.
 *
 * @example
 * ```ts
 * import { attemptAsync, err } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 *
 * const page = await attemptAsync(() => Promise.reject("offline"));
 * assertEquals(page, err("offline"));
 * ```
 */
export function attemptAsync<
  T,
  E extends AnyError = unknown,
  Given extends PromiseLike<Anything> | (() => Anything) = never,
  Mapped = never,
>(
  task: PromiseLike<T> | (() => T | PromiseLike<T>) | Given,
  mapError?: (thrown: unknown) => E | TagHint | PromiseLike<E> | Mapped,
): Promise<Result<T | Outcome<Given>, E | Resolved<Mapped>>>;
export function attemptAsync(
  task: unknown,
  mapError?: MapError,
): Promise<Result<unknown, unknown>> {
  // Not a tail call, whose frame Bun would drop before a panic is located.
  const result = catchRejection(attemptAsync, task, mapError);
  return result;
}
