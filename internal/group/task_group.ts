// The one primitive under every call that runs tasks. A group runs each task with a
// signal of its own, counts those that are running, and ends once. It then aborts
// what is left, and gives that its grace.
//
// | The call                             | Adds               | In                         |
// | ------------------------------------ | ------------------ | -------------------------- |
// | `withTimeout`, `tryTimeout`, `retry` | nothing            | `group/single_task.ts`     |
// | `tryScope`                           | a queue            | `group/scope_queue.ts`     |
// | `tryMap`, `tryJoin`, `tryAny`        | a loop that pulls  | `sources/item_feed.ts`     |
// | `streamMap`                          | that, and a buffer | `sources/result_buffer.ts` |
import type { Result } from "../../result_types.ts";
import type { CleanupOptions } from "../../waiting_types.ts";
import { isThenable } from "../base/value_kinds.ts";
import { skipFramesOf } from "../panics/user_location.ts";
import { errWith, okWith } from "../values/result_classes.ts";
import type { Cleanup } from "./cleanup.ts";
import {
  type Abort,
  abortAfter,
  type AnyResult,
  type Ending,
  stoppedWith,
} from "./ending.ts";
import { Grace, reportLate } from "./grace.ts";
import { stopError } from "../limits/stop_errors.ts";
import {
  TaskHandle,
  TaskList,
  type TaskSetup,
  taskSetup,
} from "./task_handle.ts";
import {
  findAborted,
  findLive,
  type Limit,
  NEVER,
  subscribe,
  watch,
} from "../limits/watch_limit.ts";

export interface GroupOptions extends CleanupOptions<never> {
  signal?: AbortSignal | undefined;
}

/** How to run one kind of task, and what becomes of its Result. */
export interface Work<Item> {
  start(item: Item, task: TaskHandle, index: number): unknown;
  /** Makes a Result of what the task gave in time. A throw here ends the call. */
  toResult(value: unknown, index: number): AnyResult;
  /** Takes that Result, and may end the group. */
  take(result: AnyResult, index: number): void;
  /**
   * Gives the item to go on with when a task has ended. That saves a promise for each
   * task, but runs it in the async context of the one before.
   */
  next?(): Item | undefined;
  /** An `Err` is no part of how the call fails, so no grace waits for what is under it. */
  readonly passesErrOn?: boolean;
  /** The task's signal still aborts with the group after the task has given an `Ok`. */
  readonly keepsSignalAfterOk?: boolean;
}

/** What a group is a part of. */
export interface Owner {
  /** Hears that the group has ended, before its grace. */
  onEnd(ending: Ending, abort: () => Abort): void;
}

export class TaskGroup {
  readonly setup: TaskSetup;
  owner: Owner | undefined;
  ending: Ending | undefined;
  /** How many tasks have been started. */
  started = 0;
  readonly #limit: Limit;
  readonly #options: GroupOptions;
  readonly #hasSignal: boolean;
  /** Settles the call, if that is a promise. */
  #resolve: ((ending: Ending) => void) | undefined;
  readonly #running = new TaskList();
  /** A task that has given an `Ok`, and whose signal may still be in use. */
  #finishedInUse: TaskHandle | undefined;
  /** The clean-ups under the tasks that have failed. */
  #underFailures: Cleanup[] | undefined;
  #grace: Grace | undefined;
  #stopWatching: (() => void) | undefined;

  constructor(
    limit: Limit,
    { signal, grace, keepSignal, onLate }: GroupOptions,
  ) {
    skipFramesOf(TaskGroup.prototype);
    this.#limit = limit;
    this.#options = { signal, grace, keepSignal, onLate };
    this.#hasSignal = signal !== undefined || typeof limit !== "number";
    this.setup = taskSetup(limit, this.#options);
  }

  /** How many tasks are running. */
  get size(): number {
    return this.#running.size;
  }

  /**
   * Starts to watch the limit and the signal, and keeps the process alive for them.
   * Gives how the group ended, once its grace is over.
   */
  watch(): Promise<Ending> {
    const ended = new Promise<Ending>((resolve) => this.#resolve = resolve);
    if (this.isOver()) return ended;
    try {
      this.#stopWatching = watch(
        this.#limit,
        this.#options.signal,
        (aborted) => this.#stop(aborted),
      );
    } catch (thrown) {
      this.end({ kind: "threw", thrown });
    }
    return ended;
  }

  /** Starts to listen to the signal, without keeping the process alive. */
  listen(): void {
    const { signal } = this.#options;
    if (this.isOver() || !signal) return;
    try {
      this.#stopWatching = subscribe(signal, () => this.#stop(signal));
    } catch (thrown) {
      this.end({ kind: "threw", thrown });
    }
  }

  /** It looks at the signals, since a task can hear of an abort before we do. */
  isOver(): boolean {
    if (this.ending) return true;
    if (!this.#hasSignal) return false;
    const aborted = findAborted(this.#limit, this.#options.signal);
    if (aborted) this.#stop(aborted);
    return aborted !== undefined;
  }

  #stop(aborted: AbortSignal | undefined): void {
    this.end(stoppedWith(stopError(this.#limit, aborted), aborted));
  }

  /** Counts a task from now on. It is aborted if the group ends before it does. */
  add(task: TaskHandle = new TaskHandle(this.setup)): TaskHandle {
    this.#running.add(task);
    return task;
  }

  /** Runs the task for `item`. If that gives no promise, its Result is taken before this returns. */
  run<Item>(work: Work<Item>, item: Item, task: TaskHandle = this.add()): void {
    this.#link(this.runTasks(work, item, task));
  }

  /** Use `run`. This has a public name only so that its frames can be known as ours. */
  async runTasks<Item>(
    work: Work<Item>,
    item: Item,
    task: TaskHandle,
  ): Promise<unknown> {
    while (true) {
      const index = this.started++;
      try {
        const given = work.start(item, task, index);
        this.#gave(task, isThenable(given) ? await given : given, work, index);
      } catch (thrown) {
        this.#threw(task, thrown);
      }
      const next = work.next?.();
      if (next === undefined) return this.#resolve && NEVER;
      item = next;
      task = this.add();
    }
  }

  /** As `then`, for handlers that do not throw. Stacks in them keep the call's caller. */
  follow<T>(
    promise: Promise<T>,
    onValue: (value: T) => void,
    onThrow?: (thrown: unknown) => void,
  ): void {
    this.keepCaller(promise.then(onValue, onThrow));
  }

  /** Makes stacks in the handler that settles `handled` keep the call's caller. */
  keepCaller(handled: Promise<void>): void {
    if (this.#resolve) this.#link(handled.then(() => NEVER));
  }

  /**
   * V8 finds the callers of async code by following promises to a `resolve`. The link
   * is there for that alone, which is why a linked promise must never fulfil.
   */
  #link(pending: Promise<unknown>): void {
    if (this.#resolve) (pending as Promise<never>).then(this.#resolve);
  }

  #gave<Item>(
    task: TaskHandle,
    value: unknown,
    work: Work<Item>,
    index: number,
  ): void {
    if (this.isOver()) return this.#settleLate(task, okWith(value));
    const result = work.toResult(value, index);
    this.#running.delete(task);
    if (!result.ok && !work.passesErrOn) this.#noteFailure(task);
    if (result.ok && work.keepsSignalAfterOk) this.#finishedInUse = task;
    work.take(result, index);
  }

  #threw(task: TaskHandle, thrown: unknown): void {
    if (this.isOver()) return this.#settleLate(task, errWith(thrown));
    this.#running.delete(task);
    this.#noteFailure(task);
    this.end({ kind: "threw", thrown });
  }

  #noteFailure({ cleanup }: TaskHandle): void {
    if (cleanup?.isPending) (this.#underFailures ??= []).push(cleanup);
  }

  #settleLate(task: TaskHandle, outcome: Result<unknown, unknown>): void {
    this.reportLate(outcome);
    task.endCleanup(outcome);
  }

  /** Hands `onLate` what the call has no more use for. */
  reportLate(outcome: Result<unknown, unknown>): void {
    reportLate(outcome as Result<never, unknown>, this.#options.onLate);
  }

  /** Fixes the outcome, unless that has been done, and stops what is left. */
  end(ending: Ending): void {
    if (this.ending) return;
    this.ending = ending;
    this.#stopWatching?.();
    const { grace = 0, signal } = this.#options;
    if (grace > 0) {
      this.#grace = new Grace(grace, findLive(this.#limit, signal));
    }

    // Failures that the call has got over are no reason to wait.
    const hasSucceeded = ending.kind === "decided" && ending.result.ok;
    if (!hasSucceeded) {
      this.#underFailures?.forEach((cleanup) => this.coverWithGrace(cleanup));
    }

    // Made only if there is something to abort, since an error costs a stack.
    let made: Abort | undefined;
    const abort = () => made ??= abortAfter(ending);
    if (this.#finishedInUse && ending.kind !== "finished") {
      this.coverWithGrace(this.#finishedInUse.cleanup);
      this.#finishedInUse.abortFinished(abort());
    }
    for (const task of this.#running.takeAll()) {
      this.coverWithGrace(task.cleanup);
      task.abort(abort());
    }
    this.owner?.onEnd(ending, abort);
    if (this.#resolve) this.afterGrace(this.#resolve);
  }

  /** Makes the grace of a group that is ending cover `cleanup`. */
  coverWithGrace(cleanup: Cleanup | undefined): void {
    if (this.#grace) cleanup?.addWatcher(this.#grace);
  }

  /** Gives the ending of a group that has ended, once its grace is over. */
  afterGrace(onOver: (ending: Ending) => void): void {
    const ending = this.ending!;
    if (!this.#grace) return onOver(ending);
    try {
      this.#grace.wait((notes) => onOver({ ...ending, notes }));
    } catch {
      // The signal could not be listened to again, so nothing could cut the grace short.
      onOver(ending);
    }
  }
}
