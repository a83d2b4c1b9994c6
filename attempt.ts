// Turns code that throws into code that gives a Result.
import type { Anything, Outcome, Resolved } from "./inference_types.ts";
import {
  checkFunction,
  checkOptionalFunction,
} from "./internal/checks/arguments.ts";
import {
  catchThrow,
  type MapError,
  passesThrough,
  refusePromise,
} from "./internal/values/catch_throw.ts";
import { traceOrigin } from "./internal/panics/failure_trace.ts";
import { errWith } from "./internal/values/result_classes.ts";
import { callUser, skipFramesOf } from "./internal/panics/user_location.ts";
import { checkTask, disown } from "./internal/checks/waiting.ts";
import { ok } from "./result.ts";
import type { AnyError, Result, TagHint } from "./result_types.ts";

/**
 * A function that gives a `T` and no promise. `Then` is inferred only when it
 * does give one; a test on `T` itself would refuse generic callers too.
 */
export type SyncFn<T, Then> =
  // One signature, since typescript-eslint finds none in an intersection of two.
  & (() => T | T & { then: Then })
  & ([Then] extends [undefined] ? unknown
    : "use attemptAsync for a function that returns a promise");

/**
 * Calls `fn` and turns what it throws into an `Err`, through `mapError` if that
 * is given. A {@linkcode Panic} is a bug, and passes through.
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
  // Checked before `fn`, which puts the advice on the first line of the error.
  this: [Then] extends [undefined] ? unknown
    : "use attemptAsync for a function that returns a promise",
  fn: SyncFn<T, Then>,
  mapError?: (thrown: unknown) => E | TagHint,
): Result<T, E>;
export function attempt(
  fn: () => unknown,
  mapError?: MapError,
): Result<unknown, unknown> {
  checkFunction(fn);
  checkOptionalFunction(mapError, "mapError");
  return refusePromise(catchThrow(attempt, fn, mapError), "attemptAsync");
}

/**
 * Awaits a promise, or what a function gives, and turns a rejection or throw
 * into an `Err`, through `mapError` if that is given. A {@linkcode Panic}
 * passes through.
 *
 * @example
 * ```ts
 * import { attemptAsync, err } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(await attemptAsync(Promise.reject("offline")), err("offline"));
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
export async function attemptAsync(
  task: unknown,
  mapError?: MapError,
): Promise<Result<unknown, unknown>> {
  skipFramesOf(attemptAsync);
  disown(task);
  checkTask(task);
  checkOptionalFunction(mapError, "mapError");
  try {
    return ok(
      await (typeof task === "function"
        ? callUser(attemptAsync, task as () => unknown)
        : task),
    );
  } catch (thrown) {
    if (passesThrough(thrown)) throw thrown;
    // What was thrown may itself be a promise, and is then not to be awaited.
    const error = mapError
      ? await callUser(attemptAsync, mapError, thrown)
      : thrown;
    return errWith(error, traceOrigin?.(attemptAsync));
  }
}
