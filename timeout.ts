// Puts a limit on one task, or a deadline on several.
import type { Anything, Outcome } from "./inference_types.ts";
import { errAtCaller } from "./internal/values/err_at_caller.ts";
import { runTask } from "./internal/waiting/run_task.ts";
import { AbortError, TimeoutError } from "./internal/waiting/stop_errors.ts";
import { asTimeout } from "./internal/waiting/stop_reason.ts";
import { MAX_DELAY, startTimer, wholeMs } from "./internal/waiting/timers.ts";
import { isSignal, tagOf } from "./internal/base/value_kinds.ts";
import {
  checkCleanupOptions,
  checkDuration,
  checkTask,
  disown,
} from "./internal/checks/waiting.ts";
import type { Result } from "./result_types.ts";
import type { CleanupOptions, Task } from "./waiting_types.ts";

export { AbortError, TimeoutError };

/** Options for {@linkcode withTimeout}. */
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
 * in time, so does this.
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
export async function withTimeout<T>(
  task: Task<T>,
  limit: number | AbortSignal,
  options: TimeoutOptions<T> = {},
): Promise<Result<T, TimeoutError | AbortError>> {
  try {
    checkTask(task);
    if (!isSignal(limit)) {
      checkDuration("limit", limit, "a number of ms or an AbortSignal");
    }
    checkCleanupOptions(options);
  } catch (error) {
    disown(task);
    throw error;
  }
  const result = await runTask(task, limit, options, { entry: withTimeout });
  return result.ok ? result : errAtCaller(result.error, withTimeout);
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
