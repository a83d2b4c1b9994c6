// Runs one task against a limit.
import type { Err, Result } from "../../result_types.ts";
import type { CleanupOptions, Task } from "../../waiting_types.ts";
import { reportLate, startGrace } from "./given_up.ts";
import { errWith, okWith } from "../values/result_classes.ts";
import {
  abortWith,
  reasonOf,
  type StopError,
  stopError,
} from "./stop_reason.ts";
import { findAborted, findLive, type Limit, watch } from "./watch_limit.ts";

export interface RunOptions<T> extends CleanupOptions<T> {
  signal?: AbortSignal | undefined;
}

/**
 * Settles as `task` does, unless `limit` or `signal` comes first: then the task
 * is aborted and has its grace, and what it gives in the end goes to `onLate`.
 */
export function runTask<T>(
  task: Task<T>,
  limit: Limit,
  { signal, grace, onLate }: RunOptions<T>,
): Promise<Result<T, StopError>> {
  return new Promise((resolve, reject) => {
    let controller: AbortController | undefined;
    /** Ends the current wait: for the limit, and after that for the grace. */
    let release: (() => void) | undefined;
    let failure: Err<StopError> | undefined;

    function giveUp(aborted?: AbortSignal): void {
      const decided = errWith(stopError(limit, aborted));
      const otherSignal = findLive(limit, signal);
      failure = decided;
      if (controller) abortWith(controller, reasonOf(decided.error));
      release = startGrace(grace, otherSignal, () => resolve(decided));
    }

    /** Gives what the call resolves to, or throws what it rejects with. */
    function settle(outcome: Result<T, unknown>): Result<T, StopError> {
      // A task that listens to the signal itself can hear of it before we do.
      const aborted = !failure && findAborted(limit, signal);
      if (aborted) {
        release?.();
        giveUp(aborted);
      }
      release?.();
      if (failure) {
        reportLate(outcome, onLate);
        return failure;
      }
      if (!outcome.ok) throw outcome.error;
      return outcome;
    }

    const aborted = findAborted(limit, signal);
    if (aborted && typeof task === "function") {
      return resolve(errWith(stopError(limit, aborted)));
    }
    if (aborted) giveUp(aborted);
    else release = watch(limit, signal, giveUp);

    let work: T | PromiseLike<T>;
    try {
      if (typeof task === "function") {
        controller = new AbortController();
        work = task(controller.signal);
      } else work = task;
    } catch (thrown) {
      return resolve(settle(errWith(thrown)));
    }
    // V8 finds the callers of an async task by following its promise, which it
    // can do only if `resolve` itself is the next handler.
    Promise.resolve(work)
      .then(
        (value) => settle(okWith(value)),
        (thrown) => settle(errWith(thrown)),
      )
      .then(resolve, reject);
  });
}
