// The running tasks of one call, and how the call ends: it fixes its outcome once,
// aborts what is left, and gives that its grace. `scheduler.ts` feeds it.
import type { Result } from "../../result_types.ts";
import type { JoinOptions } from "../../waiting_types.ts";
import { awaitCleanups, type Cleanup } from "./cleanup.ts";
import { reportLate } from "./late_outcome.ts";
import { AbortError } from "./stop_errors.ts";
import { reasonOf, type StopError, stopError } from "./stop_reason.ts";
import { TaskHandle, type TaskSetup, taskSetup } from "./task_handle.ts";
import { findLive, subscribe } from "./watch_limit.ts";

export type AnyResult = Result<unknown, unknown>;

/** How a call ended. */
export type Ending =
  /** Every task has ended, and none decided the call. */
  | { readonly kind: "finished" }
  | { readonly kind: "decided"; readonly result: AnyResult }
  | { readonly kind: "aborted"; readonly error: StopError }
  | { readonly kind: "threw"; readonly thrown: unknown }
  /** The consumer of a stream has left its loop. */
  | { readonly kind: "left" };

/** A place for one task at a time. It is reused, since a new one for each costs more. */
export interface Slot {
  task: TaskHandle | undefined;
}

/** What the owner of a group does when the call ends. */
export interface GroupOwner {
  /** Stops what feeds the group early, and gives the clean-up of that. */
  stopSource(reason: () => unknown): Cleanup | undefined;
  onEnd(ending: Ending): void;
}

export class TaskGroup {
  readonly setup: TaskSetup;
  readonly #slots = new Set<Slot>();
  readonly #options: JoinOptions;
  readonly #owner: GroupOwner;
  #ending: Ending | undefined;
  /** What the grace waits for. */
  #cleanups: (Cleanup | undefined)[] = [];
  /** The signal, unless it is what ended the call. */
  #graceSignal: AbortSignal | undefined;
  #unsubscribe: (() => void) | undefined;

  constructor(
    { signal, grace, keepSignal, onLate }: JoinOptions,
    owner: GroupOwner,
  ) {
    this.#options = { signal, grace, keepSignal, onLate };
    this.#owner = owner;
    this.setup = taskSetup(Infinity, this.#options);
  }

  /** Starts to listen to the signal. */
  listen(): void {
    const { signal } = this.#options;
    if (this.isOver() || !signal) return;
    this.#unsubscribe = subscribe(signal, () => this.isOver());
  }

  /** It looks at the signal, since a task can hear of an abort before we do. */
  isOver(): boolean {
    const { signal } = this.#options;
    if (signal?.aborted && !this.#ending) {
      this.end({ kind: "aborted", error: stopError(Infinity, signal) });
    }
    return this.#ending !== undefined;
  }

  addSlot(): Slot {
    const slot = { task: undefined };
    this.#slots.add(slot);
    return slot;
  }

  removeSlot(slot: Slot): void {
    this.#slots.delete(slot);
  }

  /** Gives the signal for a task that is about to start in `slot`. */
  start(slot: Slot): AbortSignal {
    slot.task = new TaskHandle(this.setup);
    return slot.task.signal;
  }

  /** Frees the slot of a task that has settled, and gives that task's clean-up. */
  settle(slot: Slot): Cleanup | undefined {
    const cleanup = slot.task?.cleanup;
    slot.task = undefined;
    return cleanup;
  }

  /** The same for a task that was aborted, whose outcome goes to `onLate`. */
  settleLate(slot: Slot, outcome: Result<AnyResult, unknown>): void {
    this.reportLate(outcome);
    this.settle(slot)?.end();
  }

  reportLate(outcome: Result<AnyResult, unknown>): void {
    reportLate(outcome, this.#options.onLate);
  }

  /** Makes the grace wait for what is nested under a task that has failed. */
  noteFailure(cleanup: Cleanup | undefined): void {
    if (cleanup?.isPending) this.#cleanups.push(cleanup);
  }

  /** Fixes the outcome, unless that has been done, and stops what is left. */
  end(ending: Ending): void {
    if (this.#ending) return;
    this.#ending = ending;
    this.#graceSignal = findLive(Infinity, this.#options.signal);
    this.#unsubscribe?.();

    // Failures that the call has got over are no reason to wait.
    if (ending.kind === "decided" && ending.result.ok) this.#cleanups = [];

    // Made only if there is something to abort, since an error costs a stack.
    let made: { reason: unknown } | undefined;
    const reason = () => (made ??= { reason: reasonFor(ending) }).reason;
    for (const { task } of this.#slots) {
      task?.abort(reason());
      if (task?.cleanup) this.#cleanups.push(task.cleanup);
    }
    if (ending.kind !== "finished") {
      this.#cleanups.push(this.#owner.stopSource(reason));
    }
    this.#owner.onEnd(ending);
  }

  /** Calls `onEnd` once the grace of a call that has ended is over. */
  afterGrace(onEnd: () => void): void {
    const { grace } = this.#options;
    awaitCleanups(this.#cleanups, { grace, signal: this.#graceSignal }, onEnd);
  }
}

/** What the tasks that are left are aborted with. */
function reasonFor(ending: Ending): unknown {
  if (ending.kind === "aborted") return reasonOf(ending.error);
  if (ending.kind === "threw") {
    return new AbortError("Aborted", { cause: ending.thrown });
  }
  if (ending.kind === "decided" && !ending.result.ok) {
    return new AbortError("Aborted", { cause: ending.result.error });
  }
  return new AbortError("Aborted");
}
