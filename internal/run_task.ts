// Running a task against a limit, for `withTimeout`, `retry` and `tryJoin`.
import type { Result } from "../result_types.ts";
import type { Task } from "../waiting_types.ts";
import { errWith, okWith } from "./result_classes.ts";
import { abortTask, type StopError, stopError } from "./stop_reason.ts";
import { findAborted, type Limit, watch } from "./watch_limit.ts";

/**
 * The call is over and nobody is left to catch this, so it is reported as the
 * error of an event listener would be.
 */
function throwUncaught(thrown: unknown): void {
  queueMicrotask(() => {
    throw thrown;
  });
}

/**
 * Settles as `task` does, unless `limit` or `signal` comes first: then the task
 * is aborted, and what it gives in the end goes to `onLate`.
 */
export function runTask<T>(
  task: Task<T>,
  limit: Limit,
  signal?: AbortSignal,
  onLate?: (outcome: Result<T, unknown>) => unknown,
): Promise<Result<T, StopError>> {
  return new Promise((resolve, reject) => {
    let controller: AbortController | undefined;
    let release: (() => void) | undefined;
    let givenUp = false;

    function giveUp(aborted?: AbortSignal): void {
      givenUp = true;
      const error = stopError(limit, aborted);
      if (controller) abortTask(controller, error);
      resolve(errWith(error));
    }

    /** Gives what the call resolves to, or throws what it rejects with. */
    function settle(outcome: Result<T, unknown>): Result<T, never> | undefined {
      release?.();
      // A task that listens to the signal itself can hear of it before we do.
      const aborted = !givenUp && findAborted(limit, signal);
      if (aborted) giveUp(aborted);
      if (givenUp) Promise.resolve(outcome).then(onLate).catch(throwUncaught);
      else if (outcome.ok) return outcome;
      else throw outcome.error;
    }

    const aborted = findAborted(limit, signal);
    if (aborted) giveUp(aborted);
    else release = watch(limit, signal, giveUp);
    if (aborted && typeof task === "function") return;
    let work: T | PromiseLike<T>;
    try {
      work = typeof task === "function"
        ? task((controller = new AbortController()).signal)
        : task;
    } catch (thrown) {
      settle(errWith(thrown));
      return;
    }
    // V8 finds the callers of an async task by following its promise, which it
    // can do only if `resolve` itself is the next handler.
    Promise.resolve(work)
      .then(
        (value) => settle(okWith(value)),
        (thrown) => settle(errWith(thrown)),
      )
      .then(resolve as (outcome: unknown) => void, reject);
  });
}
