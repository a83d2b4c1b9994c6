// The one primitive under every call that runs tasks. A group runs each task with a
// signal of its own, counts the running tasks, and ends once. It then aborts the
// remaining tasks, and waits for their clean-up for as long as the grace allows.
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
   * Returns the next item when a task has ended. Going straight on saves a promise
   * for each task, but the next task then runs in the async context of the previous
   * one.
   */
  next?(): Item | undefined;
  /**
   * A task's `Err` goes to the consumer and does not fail the call, so no grace waits
   * for that task's nested work.
   */
  readonly passesErrOn?: boolean;
  /** The task's signal still aborts with the group after the task has given an `Ok`. */
  readonly keepsSignalAfterOk?: boolean;
}

/** The queue or the feed that uses a group. */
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
  /** Resolves the promise that `watch` returned. A stream has no such promise. */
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
   * Starts to watch the limit and the signal, and keeps the process alive meanwhile.
   * The promise resolves with the group's ending, once the grace is over.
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

  /**
   * Whether the group has ended. This reads the signals too, since a task's listener
   * can run before ours.
   */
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

  /**
   * Runs the task for `item`. The Result of a sync task is taken before this method
   * returns.
   */
  run<Item>(work: Work<Item>, item: Item, task: TaskHandle = this.add()): void {
    this.#link(this.runTasks(work, item, task));
  }

  /**
   * Call `run` instead. This method is public only so that `skipFramesOf` can
   * recognise its frames.
   */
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

  /**
   * As `then`, for handlers that do not throw. A stack trace taken in a handler still
   * shows the user's call.
   */
  follow<T>(
    promise: Promise<T>,
    onValue: (value: T) => void,
    onThrow?: (thrown: unknown) => void,
  ): void {
    this.keepCaller(promise.then(onValue, onThrow));
  }

  /**
   * Makes a stack trace show the user's call, when it is taken in the handler that
   * settles `handled`.
   */
  keepCaller(handled: Promise<void>): void {
    if (this.#resolve) this.#link(handled.then(() => NEVER));
  }

  /**
   * V8 finds the callers of async code by following promises to a `resolve` function.
   * We chain `pending` to ours only to give V8 that path. `pending` must never
   * fulfil, or it would resolve the call.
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

  /** Hands `onLate` an outcome that came too late for the call. */
  reportLate(outcome: Result<unknown, unknown>): void {
    reportLate(outcome as Result<never, unknown>, this.#options.onLate);
  }

  /** Sets the group's ending and aborts the remaining tasks. A second call does nothing. */
  end(ending: Ending): void {
    if (this.ending) return;
    this.ending = ending;
    this.#stopWatching?.();
    const { grace = 0, signal } = this.#options;
    if (grace > 0) {
      this.#grace = new Grace(grace, findLive(this.#limit, signal));
    }

    // A call that succeeds, as `tryAny` can, does not wait for the nested work of its
    // failed tasks.
    const hasSucceeded = ending.kind === "decided" && ending.result.ok;
    if (!hasSucceeded) {
      this.#underFailures?.forEach((cleanup) => this.coverWithGrace(cleanup));
    }

    // The reason is made only if a task must be aborted, since an error costs a stack
    // trace.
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

  /** Calls `onOver` with the ending once the grace is over. The group must have ended. */
  afterGrace(onOver: (ending: Ending) => void): void {
    const ending = this.ending!;
    if (!this.#grace) return onOver(ending);
    try {
      this.#grace.wait((notes) => onOver({ ...ending, notes }));
    } catch {
      // The user's signal refused a listener, so nothing could cut the grace short. We
      // skip the grace.
      onOver(ending);
    }
  }
}
