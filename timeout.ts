// Puts a limit on one task, or a deadline on several.
import type { Anything, Outcome } from "./inference_types.ts";
import { checkResult } from "./internal/checks/arguments.ts";
import { okWith } from "./internal/values/result_classes.ts";
import { resultOf } from "./internal/group/ending.ts";
import { runTask } from "./internal/group/single_task.ts";
import {
  AbortError,
  asTimeout,
  TimeoutError,
} from "./internal/limits/stop_errors.ts";
import { MAX_DELAY, startTimer, wholeMs } from "./internal/limits/timers.ts";
import { isSignal, tagOf } from "./internal/base/value_kinds.ts";
import {
  checkCleanupOptions,
  checkDuration,
  checkSignal,
  checkTask,
  disown,
} from "./internal/checks/waiting.ts";
import type { ErrOf, OkOf, Result } from "./result_types.ts";
import type { CleanupOptions, Task } from "./waiting_types.ts";

export { AbortError, TimeoutError };

/** Options for {@linkcode withTimeout} and {@linkcode tryTimeout}. */
export interface TimeoutOptions<T> extends CleanupOptions<T> {
  /**
   * Ends the task early, as the limit would. Once the task has finished, it no longer
   * hears this signal: to stop the body of a response too, set `keepSignal`.
   */
  signal?: AbortSignal | undefined;
}

/**
 * Runs `task` for at most `ms`. When time runs out, the task's signal is
 * aborted and the result is `Err(TimeoutError)`. If the task throws or rejects
 * in time, so does this. For a task that gives a Result, use {@linkcode tryTimeout}.
 *
 * @example
 * ```ts
 * import { withTimeout } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 * import { delay } from "@std/async/delay";
 *
 * const slow = await withTimeout((signal) => delay(5000, { signal }), 10);
 * assertEquals(slow.unwrapErr().message, "Timed out after 10 ms");
 * ```
 */
export function withTimeout<T, Given extends Task<Anything> = never>(
  task: Task<T> | Given,
  ms: number,
  options?: TimeoutOptions<T | Outcome<Given>> & { signal?: undefined },
): Promise<Result<T | Outcome<Given>, TimeoutError>>;
/**
 * Runs `task` until `limit`, which is ms or a signal, or until `options.signal`
 * aborts. A signal gives `Err(TimeoutError)` if its reason is named
 * `TimeoutError`, and otherwise `Err(AbortError)`.
 *
 * @example
 * ```ts
 * import { deadlineSignal, withTimeout } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 *
 * const quick = await withTimeout(() => "done", deadlineSignal(1000));
 * assertEquals(quick.unwrap(), "done");
 * ```
 */
export function withTimeout<T, Given extends Task<Anything> = never>(
  task: Task<T> | Given,
  limit: number | AbortSignal,
  options?: TimeoutOptions<T | Outcome<Given>>,
): Promise<Result<T | Outcome<Given>, TimeoutError | AbortError>>;
export async function withTimeout(
  task: Task<unknown>,
  limit: number | AbortSignal,
  options: TimeoutOptions<never> = {},
): Promise<Result<unknown, unknown>> {
  checkArguments(task, limit, options);
  const caller = { entry: withTimeout, toResult: okWith };
  return resultOf(await runTask(task, limit, options, caller), withTimeout);
}

/**
 * Runs a task that gives a Result for at most `ms`, and gives that Result. When time
 * runs out, the task's signal is aborted and the result is `Err(TimeoutError)`. If the
 * task throws or rejects in time, so does this.
 *
 * @example
 * ```ts
 * import { err, tryTimeout } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 *
 * const charge = () => Promise.resolve(err("declined"));
 * assertEquals(await tryTimeout(charge, 500), err("declined"));
 * ```
 */
export function tryTimeout<
  // As in `retry`, this default makes the compiler blame a wrong option and not the task.
  // deno-lint-ignore no-explicit-any
  R extends Result<unknown, unknown> = Result<any, any>,
  Given extends Task<Result<unknown, unknown>> = never,
>(
  task: Task<R> | Given,
  ms: number,
  options?: TimeoutOptions<R | Outcome<Given>> & { signal?: undefined },
): Promise<
  Result<
    OkOf<R> | OkOf<Outcome<Given>>,
    ErrOf<R> | ErrOf<Outcome<Given>> | TimeoutError
  >
>;
/**
 * Runs a task that gives a Result until `limit`, which is ms or a signal, or until
 * `options.signal` aborts. A signal gives `Err(TimeoutError)` if its reason is named
 * `TimeoutError`, and otherwise `Err(AbortError)`.
 *
 * @example
 * ```ts
 * import { ok, retry, tryTimeout } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 *
 * const charge = () => Promise.resolve(ok("receipt"));
 * assertEquals(await retry((signal) => tryTimeout(charge, 500, { signal })), ok("receipt"));
 * ```
 */
export function tryTimeout<
  // As in `retry`, this default makes the compiler blame a wrong option and not the task.
  // deno-lint-ignore no-explicit-any
  R extends Result<unknown, unknown> = Result<any, any>,
  Given extends Task<Result<unknown, unknown>> = never,
>(
  task: Task<R> | Given,
  limit: number | AbortSignal,
  options?: TimeoutOptions<R | Outcome<Given>>,
): Promise<
  Result<
    OkOf<R> | OkOf<Outcome<Given>>,
    ErrOf<R> | ErrOf<Outcome<Given>> | TimeoutError | AbortError
  >
>;
export async function tryTimeout(
  task: Task<unknown>,
  limit: number | AbortSignal,
  options: TimeoutOptions<never> = {},
): Promise<Result<unknown, unknown>> {
  checkArguments(task, limit, options);
  const caller = { entry: tryTimeout, toResult: checkTaskResult };
  return resultOf(await runTask(task, limit, options, caller), tryTimeout);
}

function checkTaskResult(value: unknown): Result<unknown, unknown> {
  return checkResult(value as Result<unknown, unknown>, "task()");
}

function checkArguments(task: unknown, limit: unknown, options: unknown): void {
  try {
    checkTask(task);
    if (isSignal(limit)) checkSignal(limit, "limit");
    else checkDuration("limit", limit, "a number of ms or an AbortSignal");
    checkCleanupOptions(options);
  } catch (error) {
    disown(task);
    throw error;
  }
}

/**
 * Makes a signal that aborts after some ms or at a date: one budget for several
 * steps. It cannot be cleared, so give a single call a number instead.
 *
 * @example
 * ```ts
 * import { deadlineSignal, withTimeout } from "@fallible/core";
 * import { assert } from "@std/assert";
 * import { delay } from "@std/async/delay";
 *
 * const deadline = deadlineSignal(200);
 * const first = await withTimeout(() => "quick", deadline);
 * const second = await withTimeout((signal) => delay(9000, { signal }), deadline);
 * assert(first.ok && !second.ok);
 * ```
 */
export function deadlineSignal(deadline: number | Date): AbortSignal {
  const ms = tagOf(deadline) === "Date"
    ? +deadline - Date.now()
    : deadline as number;
  checkDuration("deadline", ms, "a number of ms or a Date", deadline);
  // `AbortSignal.timeout` overflows past `MAX_DELAY`, and chaining several needs
  // listeners, which keep Deno alive. React Native's polyfill lacks it altogether.
  if (ms <= MAX_DELAY && typeof AbortSignal.timeout === "function") {
    return asTimeout(AbortSignal.timeout(wholeMs(ms)));
  }
  const controller = new AbortController();
  if (ms < Infinity) {
    const abort = () => controller.abort(new TimeoutError());
    startTimer(ms, abort, { background: true });
  }
  return asTimeout(controller.signal);
}
