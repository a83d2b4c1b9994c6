// Runs a task again until it succeeds.
import type { Resolved } from "./inference_types.ts";
import { checkFunction, checkResult } from "./internal/argument_checks.ts";
import { blame } from "./internal/blame.ts";
import { runTask } from "./internal/run_task.ts";
import type { AbortError, TimeoutError } from "./internal/stop_errors.ts";
import { knowAsOurs } from "./internal/user_entry.ts";
import {
  checkCount,
  checkDuration,
  checkOptions,
} from "./internal/waiting_checks.ts";
import { watch } from "./internal/watch_limit.ts";
import type { ErrOf, OkOf, Result } from "./result_types.ts";

/**
 * Options for {@linkcode retry}. `E` is the task's error type; the other two
 * parameters record whether `timeout` and `signal` were given.
 */
export interface RetryOptions<
  E = unknown,
  Timeout extends number | undefined = number | undefined,
  Signal extends AbortSignal | undefined = AbortSignal | undefined,
> {
  /** The most attempts to make, the first included. 3 by default. */
  attempts?: number | undefined;
  /** The limit in ms for each attempt, which is then cancelled and retried. */
  timeout?: Timeout | undefined;
  /**
   * The wait in ms after a failed attempt. By default it is between half and
   * all of 100 ms, which doubles each time up to 10 s.
   */
  delay?:
    | number
    | ((
      attempt: number,
      error: E | (Timeout extends number ? TimeoutError : never),
    ) => number)
    | undefined;
  /** Tells whether an error is worth another attempt. By default all are. */
  when?:
    | ((
      error: E | (Timeout extends number ? TimeoutError : never),
      attempt: number,
    ) => boolean)
    | undefined;
  /** Ends the whole call at once, during an attempt or a wait. */
  signal?: Signal | undefined;
}

function backoff(attempt: number): number {
  return Math.min(50 * 2 ** attempt, 10_000) * (1 - Math.random() / 2);
}

/**
 * Runs `task` until it gives an `Ok`, and otherwise gives the last `Err`.
 * `attempt` counts from 1, and each attempt has a signal of its own. A throw is
 * a bug, and is not retried.
 *
 * @example
 * ```ts
 * import { err, ok, retry } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 *
 * const result = await retry(
 *   (_signal, attempt) => attempt < 3 ? err("busy") : ok(attempt),
 *   { attempts: 5, delay: 1, timeout: 1000 },
 * );
 * assertEquals(result, ok(3));
 * ```
 */
export function retry<
  R extends Result<unknown, unknown> = never,
  Timeout extends number | undefined = undefined,
  Signal extends AbortSignal | undefined = undefined,
  Returned extends
    | Result<unknown, unknown>
    | PromiseLike<Result<unknown, unknown>> = never,
>(
  task: (signal: AbortSignal, attempt: number) => R | PromiseLike<R> | Returned,
  options?: RetryOptions<ErrOf<R | Resolved<Returned>>, Timeout, Signal>,
): Promise<
  Result<
    OkOf<R | Resolved<Returned>>,
    | ErrOf<R | Resolved<Returned>>
    | (Timeout extends number ? TimeoutError : never)
    | (Signal extends AbortSignal ? TimeoutError | AbortError : never)
  >
>;
export async function retry(
  task: (
    signal: AbortSignal,
    attempt: number,
  ) => Result<unknown, unknown> | PromiseLike<Result<unknown, unknown>>,
  options: RetryOptions<never> = {},
): Promise<Result<unknown, unknown>> {
  checkFunction(task, "task");
  checkOptions(options);
  const {
    attempts = 3,
    timeout = Infinity,
    delay = backoff,
    when = () => true,
    signal,
  } = options as RetryOptions;
  checkCount("attempts", attempts);
  checkDuration("timeout", timeout);
  checkFunction(when, "when");
  if (typeof delay !== "function") checkDuration("delay", delay);

  knowAsOurs(retry);
  for (let attempt = 1;; attempt++) {
    const outcome = await runTask((own) => task(own, attempt), timeout, signal);
    const result = outcome.ok
      ? checkResult(outcome.value)
      : blame(outcome.error, retry);
    if (result.ok || attempt === attempts) return result;
    if (!outcome.ok && signal?.aborted) return result;
    if (!when(result.error, attempt)) return result;

    const ms = typeof delay === "function"
      ? delay(attempt, result.error)
      : delay;
    checkDuration("delay", ms);
    // Even a wait of 0 is a timer, so that endless attempts starve nothing.
    // After an abort, the next turn of the loop starts no task and reports it.
    if (!signal?.aborted) await new Promise((end) => watch(ms, signal, end));
  }
}
