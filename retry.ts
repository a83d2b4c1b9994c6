// Runs a task again until it succeeds.
import type { Resolved } from "./inference_types.ts";
import {
  checkFunction,
  checkOptionalFunction,
  checkResult,
} from "./internal/checks/arguments.ts";
import {
  type AnyResult,
  type Ending,
  resultOf,
} from "./internal/group/ending.ts";
import { FailedAttempts } from "./internal/group/failed_attempts.ts";
import { pause } from "./internal/limits/retry_pause.ts";
import { runTask } from "./internal/group/single_task.ts";
import {
  type AbortError,
  isFromSignal,
  type TimeoutError,
} from "./internal/limits/stop_errors.ts";
import { callUser, skipFramesOf } from "./internal/panics/user_location.ts";
import {
  checkCleanupOptions,
  checkCount,
  checkDuration,
} from "./internal/checks/waiting.ts";
import type { ErrOf, OkOf, Result } from "./result_types.ts";
import type { CleanupOptions, Task } from "./waiting_types.ts";

/**
 * The error of one attempt: the task's own, or a timeout if there is a limit.
 *
 * @ignore
 */
export type AttemptError<E, Timeout> =
  | E
  | (Timeout extends number ? TimeoutError : never);

/**
 * Options for {@linkcode retry}, whose task gives a `Result<T, E>`. The other two
 * parameters record whether `timeout` and `signal` were given. The callbacks may
 * be async. An abort does not wait for them, and one that throws rejects the call.
 */
export interface RetryOptions<
  E = unknown,
  Timeout extends number | undefined = number | undefined,
  Signal extends AbortSignal | undefined = AbortSignal | undefined,
  T = unknown,
> extends CleanupOptions<Result<T, E>> {
  /** The most attempts to make, the first included. 3 by default. */
  attempts?: number | undefined;
  /** The limit in ms for each attempt, which is then cancelled and retried. */
  timeout?: Timeout | undefined;
  /**
   * The wait in ms after a failed attempt. By default, or if the function gives
   * `undefined` or `null`, it is between half and all of 100 ms, which doubles each time up
   * to 10 s.
   */
  delay?:
    | number
    | ((
      attempt: number,
      error: AttemptError<E, Timeout>,
    ) => number | null | undefined | PromiseLike<number | null | undefined>)
    | undefined;
  /** Tells whether an error is worth another attempt. By default all are. */
  when?:
    | ((
      error: AttemptError<E, Timeout>,
      attempt: number,
    ) => boolean | PromiseLike<boolean>)
    | undefined;
  /** Hears of a failed attempt and the ms until the next, and is awaited first. */
  onRetry?:
    | ((
      error: AttemptError<E, Timeout>,
      attempt: number,
      delay: number,
    ) => unknown)
    | undefined;
  /**
   * Ends the whole call at once, during an attempt or a wait. An attempt that has
   * succeeded no longer hears it: to stop the body of a response too, set `keepSignal`.
   */
  signal?: Signal | undefined;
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
  // When an option is wrong, the compiler checks the task against this default before
  // it has looked at the task. Any task passes, so that the option gets the blame.
  // deno-lint-ignore no-explicit-any
  R extends Result<unknown, unknown> = Result<any, any>,
  Timeout extends number | undefined = undefined,
  Signal extends AbortSignal | undefined = undefined,
  Returned extends
    | Result<unknown, unknown>
    | PromiseLike<Result<unknown, unknown>> = never,
>(
  task: (signal: AbortSignal, attempt: number) => R | PromiseLike<R> | Returned,
  options?: RetryOptions<
    ErrOf<R> | ErrOf<Resolved<Returned>>,
    Timeout,
    Signal,
    OkOf<R> | OkOf<Resolved<Returned>>
  >,
): Promise<
  Result<
    OkOf<R> | OkOf<Resolved<Returned>>,
    | ErrOf<R>
    | ErrOf<Resolved<Returned>>
    | (Timeout extends number ? TimeoutError : never)
    | (Signal extends AbortSignal ? TimeoutError | AbortError : never)
  >
>;
export async function retry(
  task: (
    signal: AbortSignal,
    attempt: number,
  ) => Result<unknown, unknown> | PromiseLike<Result<unknown, unknown>>,
  options: RetryOptions = {},
): Promise<Result<unknown, unknown>> {
  checkFunction(task, "task");
  checkCleanupOptions(options);
  const {
    attempts = 3,
    timeout = Infinity,
    delay,
    when,
    onRetry,
    signal,
    grace,
    keepSignal,
    onLate,
  } = options;
  checkCount("attempts", attempts);
  checkDuration("timeout", timeout);
  checkOptionalFunction(when, "when");
  checkOptionalFunction(onRetry, "onRetry");
  if (delay !== undefined && typeof delay !== "function") {
    checkDuration("delay", delay);
  }

  // With nothing that could stop an attempt, there is nothing to race it with.
  const isUnwatched = timeout === Infinity && !signal && !grace;
  skipFramesOf(retry);
  /** It is made at the first failure, so that success pays nothing for it. */
  let failures: FailedAttempts | undefined;
  try {
    for (let attempt = 1;; attempt++) {
      const ending: Ending = isUnwatched
        ? {
          kind: "decided",
          result: toResult(
            await callUser(retry, task, new AbortController().signal, attempt),
          ),
        }
        : await runTask(
          task as Task<unknown>,
          timeout,
          { signal, grace, keepSignal, onLate },
          { entry: retry, args: [attempt], toResult },
        );
      const result = resultOf(ending, retry);
      if (ending.kind === "aborted" && isFromSignal(ending.error)) {
        return failures?.explainAbort(result) ?? result;
      }
      if (result.ok || attempt === attempts) {
        return failures?.explain(result) ?? result;
      }
      failures ??= new FailedAttempts(signal);
      failures.add(result, ending.notes);
      const next = await pause(result.error, attempt, {
        when,
        delay,
        onRetry,
        signal,
      });
      if (next === "give up") return failures.explain(result);
    }
  } finally {
    failures?.stopListening();
  }
}

function toResult(value: unknown): AnyResult {
  return checkResult(value as AnyResult);
}
