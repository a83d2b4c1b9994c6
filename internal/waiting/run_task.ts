// Runs one task against a limit.
import type { Result } from "../../result_types.ts";
import type { CleanupOptions, Task } from "../../waiting_types.ts";
import { isResult } from "../base/variant_guards.ts";
import { callUser, skipFramesOf } from "../panics/user_location.ts";
import type { Entry } from "../text/stack_frames.ts";
import { errWith, okWith } from "../values/result_classes.ts";
import { awaitCleanups, Cleanup, NO_WATCHERS } from "./cleanup.ts";
import { reportLate } from "./late_outcome.ts";
import { reasonOf, type StopError, stopError } from "./stop_reason.ts";
import { TaskHandle, taskSetup } from "./task_handle.ts";
import {
  findAborted,
  findLive,
  type Limit,
  NEVER,
  watch,
} from "./watch_limit.ts";

export interface RunOptions<T> extends CleanupOptions<T> {
  signal?: AbortSignal | undefined;
}

/** The feature that a task is run for. */
export interface Caller<T> {
  readonly entry: Entry;
  /** What the task is given after its signal. */
  readonly args?: unknown[];
  /** Tells a value that is a failure, as a throw is. */
  isFailure?(value: T): boolean;
}

/** The `isFailure` of a task that must give a Result. */
export function isFailure(value: unknown): boolean {
  return !isResult(value) || !value.ok;
}

/**
 * Settles as `task` does, unless `limit` or `signal` comes first: then the task
 * is aborted and has its grace, and what it gives in the end goes to `onLate`.
 * A task that fails in time has a grace too, for what is nested under it.
 */
export function runTask<T>(
  task: Task<T>,
  limit: Limit,
  options: RunOptions<T>,
  caller: Caller<T>,
): Promise<Result<T, StopError>> {
  const { signal, grace, onLate } = options;
  skipFramesOf(caller.entry);
  return new Promise((resolve, reject) => {
    let handle: TaskHandle | undefined;
    let cleanup: Cleanup | undefined;
    let stopWatching: (() => void) | undefined;
    let isGivenUp = false;

    function giveUp(aborted?: AbortSignal): void {
      const error = stopError(limit, aborted);
      const live = findLive(limit, signal);
      isGivenUp = true;
      if (handle) handle.abort(reasonOf(error));
      else {
        // No signal reaches a bare promise, so only this call waits for it.
        cleanup = new Cleanup(NO_WATCHERS);
        cleanup.begin();
      }
      awaitCleanups(
        [cleanup],
        { grace, signal: live },
        () => resolve(errWith(error)),
      );
    }

    /** Gives what the call resolves to, or throws what it rejects with. */
    function settle(
      outcome: Result<T, unknown>,
    ): Result<T, never> | PromiseLike<never> {
      stopWatching?.();
      // A task that listens to the signal itself can hear of it before we do.
      const aborted = !isGivenUp && findAborted(limit, signal);
      if (aborted) giveUp(aborted);
      if (isGivenUp) {
        reportLate(outcome, onLate);
        cleanup?.end();
        return NEVER;
      }
      if (
        cleanup?.isPending && (!outcome.ok || caller.isFailure?.(outcome.value))
      ) {
        const end = () => outcome.ok ? resolve(outcome) : reject(outcome.error);
        awaitCleanups(
          [cleanup],
          { grace, signal: findLive(limit, signal) },
          end,
        );
        return NEVER;
      }
      if (!outcome.ok) throw outcome.error;
      return outcome;
    }

    const aborted = findAborted(limit, signal);
    if (aborted && typeof task === "function") {
      return resolve(errWith(stopError(limit, aborted)));
    }
    if (aborted) giveUp(aborted);
    else stopWatching = watch(limit, signal, giveUp);

    let work: T | PromiseLike<T>;
    try {
      if (typeof task === "function") {
        handle = new TaskHandle(taskSetup(limit, options));
        cleanup = handle.cleanup;
        work = callUser(
          caller.entry,
          task as (...args: unknown[]) => T,
          handle.signal,
          ...caller.args ?? [],
        );
      } else work = task;
    } catch (thrown) {
      // `settle` gives no value for a throw. It throws again, at once or after the grace.
      return void settle(errWith(thrown));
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

/** Waits for `promise`, which no signal can stop, until `limit` or `signal`. */
export function waitFor<T>(
  promise: PromiseLike<T>,
  limit: Limit,
  signal: AbortSignal | undefined,
): Promise<Result<T, StopError>> {
  return runTask(promise, limit, { signal }, { entry: waitFor });
}
