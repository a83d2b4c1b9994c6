// A call's hold on one of its tasks: the task's signal, and the way to abort it.
import type { Result } from "../../result_types.ts";
import type { CleanupOptions } from "../../waiting_types.ts";
import { Cleanup, NO_WATCHERS, parentsOf, type Watcher } from "./cleanup.ts";
import type { Abort } from "./ending.ts";
import { joinSignals } from "../limits/kept_signal.ts";
import { abortWith, isTheAbort } from "../limits/stop_errors.ts";
import { collectNotesUnder } from "../limits/stop_notes.ts";
import type { Limit } from "../limits/watch_limit.ts";

/** What the tasks of one call have in common. */
export interface TaskSetup {
  /** Who is told of the tasks' clean-up. It is `undefined` if no grace could wait for any. */
  readonly watchers: readonly Watcher[] | undefined;
  /** Under `keepSignal`, the signals that can still abort a task after it has finished. */
  readonly keptSignals: AbortSignal[] | undefined;
}

export function taskSetup(
  limit: Limit,
  { signal, grace = 0, keepSignal }: Omit<CleanupOptions, "onLate"> & {
    signal?: AbortSignal | undefined;
  },
): TaskSetup {
  const parents = parentsOf(limit, signal);
  return {
    watchers: grace > 0 || parents.length > 0 ? parents : undefined,
    keptSignals: keepSignal ? signalsOf(limit, signal) : undefined,
  };
}

function signalsOf(
  limit: Limit,
  signal: AbortSignal | undefined,
): AbortSignal[] | undefined {
  if (typeof limit === "number") return signal && [signal];
  return signal ? [signal, limit] : [limit];
}

/**
 * Each task has a signal of its own. A shared one would gather listeners, and
 * would abort what a finished task has handed back.
 */
export class TaskHandle {
  /** A task that is a bare promise has no signal, and no code reads this field for one. */
  readonly signal!: AbortSignal;
  readonly cleanup: Cleanup | undefined;
  /** Its neighbours in a {@linkcode TaskList}. */
  previous: TaskHandle | undefined;
  next: TaskHandle | undefined;
  readonly #controller: AbortController | undefined;
  #reason: unknown;

  constructor(
    { watchers, keptSignals }: TaskSetup,
    kind: "function" | "promise" = "function",
  ) {
    this.cleanup = watchers && new Cleanup(watchers);
    if (kind === "promise") return;
    this.#controller = new AbortController();
    this.signal = keptSignals
      ? joinSignals(this.#controller, keptSignals)
      : this.#controller.signal;
    this.cleanup?.attachTo(this.signal);
  }

  /** A bare promise cannot be aborted, so only its own call's grace waits for it. */
  static forPromise(): TaskHandle {
    return new TaskHandle(
      { watchers: NO_WATCHERS, keptSignals: undefined },
      "promise",
    );
  }

  /** Aborts the task, which counts as cleaning up until `endCleanup` is called. */
  abort({ reason, heard }: Abort, onAborted?: () => void): void {
    this.cleanup?.begin();
    this.#reason = reason;
    if (!this.#controller) return;
    if (heard) collectNotesUnder(this.signal, heard);
    abortWith(this.#controller, reason, onAborted);
  }

  /**
   * Aborts the signal of a task that has finished. The task counts as cleaning up
   * only until the abort has reached the calls nested under it.
   */
  abortFinished(abort: Abort): void {
    this.abort(abort, () => this.cleanup?.end());
  }

  /** Takes the outcome of a task that was aborted. */
  endCleanup(outcome: Result<unknown, unknown>): void {
    if (!this.cleanup) return;
    if (!outcome.ok && !isTheAbort(outcome.error, this.#reason)) {
      this.cleanup.fail(outcome.error);
    }
    this.cleanup.end();
  }
}

/** The running tasks, in the order of their start. It is a linked list, since a `Set` is slower to keep up. */
export class TaskList {
  size = 0;
  #last: TaskHandle | undefined;

  add(task: TaskHandle): void {
    task.previous = this.#last;
    if (this.#last) this.#last.next = task;
    this.#last = task;
    this.size++;
  }

  delete(task: TaskHandle): void {
    const { previous, next } = task;
    if (previous) previous.next = next;
    if (next) next.previous = previous;
    else this.#last = previous;
    task.previous = task.next = undefined;
    this.size--;
  }

  /** Empties the list, and gives what it held. */
  takeAll(): TaskHandle[] {
    const tasks = [];
    while (this.#last) {
      tasks.push(this.#last);
      this.delete(this.#last);
    }
    return tasks.reverse();
  }
}
