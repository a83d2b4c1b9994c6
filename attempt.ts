// Turns code that throws into code that gives a Result.
import {
  checkFunction,
  invalid,
  RETURNED,
} from "./internal/argument_checks.ts";
import { errWith } from "./internal/result_classes.ts";
import { traceOrigin } from "./internal/trace_store.ts";
import { knowAsOurs, relay } from "./internal/user_entry.ts";
import { isThenable } from "./internal/value_kinds.ts";
import { checkTask, disown } from "./internal/waiting_checks.ts";
import { isPanic } from "./panic.ts";
import { ok } from "./result.ts";
import type { AnyError, Result, TagHint } from "./result_types.ts";

/**
 * A function that gives a `T` and no promise. `Then` is inferred only when it
 * does give one; a test on `T` itself would refuse generic callers too.
 */
export type SyncFn<T, Then> =
  & (() => T)
  & (() => T | { then: Then })
  & ([Then] extends [undefined] ? unknown
    : "use attemptAsync for a function that returns a promise");

function keep(thrown: unknown): unknown {
  return thrown;
}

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
  fn: SyncFn<T, Then>,
  mapError?: (thrown: unknown) => E | TagHint,
): Result<T, E>;
export function attempt(
  fn: () => unknown,
  mapError = keep,
): Result<unknown, unknown> {
  checkFunction(fn);
  checkFunction(mapError, "mapError");
  let value: unknown;
  try {
    value = relay(attempt, fn);
  } catch (thrown) {
    if (isPanic(thrown)) throw thrown;
    return errWith(relay(attempt, mapError, thrown), traceOrigin?.(attempt));
  }
  if (!isThenable(value)) return ok(value);
  disown(value);
  throw invalid(RETURNED, "attemptAsync for a promise", value);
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
export function attemptAsync<T, E extends AnyError = unknown>(
  task: PromiseLike<T> | (() => T | PromiseLike<T>),
  mapError?: (thrown: unknown) => E | TagHint | PromiseLike<E>,
): Promise<Result<T, E>>;
export async function attemptAsync(
  task: unknown,
  mapError = keep,
): Promise<Result<unknown, unknown>> {
  knowAsOurs(attemptAsync);
  disown(task);
  checkTask(task);
  checkFunction(mapError, "mapError");
  try {
    return ok(
      await (typeof task === "function"
        ? relay(attemptAsync, task as () => unknown)
        : task),
    );
  } catch (thrown) {
    if (isPanic(thrown)) throw thrown;
    // What was thrown may itself be a promise, and is then not to be awaited.
    const error = mapError === keep
      ? thrown
      : await relay(attemptAsync, mapError, thrown);
    return errWith(error, traceOrigin?.(attemptAsync));
  }
}
