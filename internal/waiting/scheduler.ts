// Starts tasks side by side, for `tryJoin`, `tryAny`, `tryMap`, `streamMap` and
// `tryScope`. `task_group.ts` has what happens when such a call ends.
//
// The work is done in lanes. A lane pulls an item, runs its task and pulls the
// next, and there are at most as many lanes as `concurrency` says.
import type { JoinOptions } from "../../waiting_types.ts";
import { isThenable } from "../base/value_kinds.ts";
import { isResult } from "../base/variant_guards.ts";
import { invalid } from "../checks/arguments.ts";
import { skipFramesOf } from "../panics/user_location.ts";
import { errWith, okWith } from "../values/result_classes.ts";
import type { Cleanup } from "./cleanup.ts";
import { checkStep } from "./item_reader.ts";
import { Source, type SourceRule, type Step } from "./source.ts";
import {
  type AnyResult,
  type Ending,
  type Slot,
  TaskGroup,
} from "./task_group.ts";
import { NEVER } from "./watch_limit.ts";

/** What a feature wants run, and what becomes of the Results. */
export interface Plan<Item> {
  /** The source as the user gave it, and what it may be. */
  readonly items: unknown;
  readonly rule: SourceRule;
  /** Starts the task for an item. */
  start(item: Item, signal: AbortSignal, index: number): unknown;
  /** Names a task's call in a message. */
  nameOf(index: number): string;
  /** Takes a Result that came in time, and tells whether it decides the call. */
  take(result: AnyResult, index: number): boolean;
  /** Tells whether to pull now. After a no, `resume` goes on. */
  isReady?(): boolean;
  /** Hears that the source and every task have ended. Without it, the call ends then. */
  onDrained?(): void;
  /** Hears that the call has ended, before its grace. */
  onEnd?(ending: Ending): void;
  /** An `Err` is a part of how the call fails, even one that does not decide it. */
  readonly failsWithEveryErr?: boolean;
}

/** The index of the task that {@linkcode Scheduler.runBeside} starts. */
export const BESIDE = -1;

export class Scheduler<Item> {
  readonly group: TaskGroup;
  readonly #plan: Plan<Item>;
  readonly #source: Source<Item>;
  readonly #concurrency: number;
  /** The `resolve` of the call's promise, if it has one. Lanes are linked to it. */
  readonly #link: ((never: never) => void) | undefined;
  #sourceState: "unopened" | "ready" | "pulling" | "ended" = "unopened";
  #pendingRead: PromiseLike<unknown> | undefined;
  #lanes = 0;
  #started = 0;

  constructor(
    plan: Plan<Item>,
    options: JoinOptions,
    onEnd?: (ending: Ending) => void,
    link?: (never: never) => void,
  ) {
    skipFramesOf(plan.rule.entry);
    skipFramesOf(Scheduler.prototype);
    this.#plan = plan;
    this.#concurrency = options.concurrency ?? Infinity;
    this.#link = link;
    this.group = new TaskGroup(options, {
      stopSource: (reason) => this.#stopSource(reason),
      onEnd(ending): void {
        plan.onEnd?.(ending);
        onEnd?.(ending);
      },
    });
    this.#source = new Source(plan.items, plan.rule, this.group.setup);
  }

  run(): void {
    this.group.listen();
    if (this.group.isOver()) return;
    this.#sourceState = "pulling";
    try {
      const opening = this.#source.open();
      if (opening) {
        opening.then(
          () => this.#opened(),
          (thrown) => this.#sourceThrew(thrown),
        );
      } else this.#opened();
    } catch (thrown) {
      this.#sourceThrew(thrown);
    }
  }

  #opened(): void {
    this.#sourceState = "ready";
    this.resume();
  }

  /** Opens as many lanes as there is room and work for. */
  resume(): void {
    while (this.#lanes < this.#concurrency && this.#canPull()) {
      this.#linkToCall(this.runLane());
    }
  }

  /**
   * V8 finds the callers of an async task by following promises to `resolve`. The
   * link is there for that alone, which is why a linked lane never fulfils.
   */
  #linkToCall(lane: Promise<unknown>): void {
    if (this.#link) (lane as Promise<never>).then(this.#link);
  }

  /** Runs one task outside the lanes, and so outside `concurrency`. */
  runBeside(item: Item): void {
    if (!this.group.isOver()) this.#linkToCall(this.runAlone(item));
  }

  #canPull(): boolean {
    return !this.group.isOver() && this.#sourceState === "ready" &&
      (this.#plan.isReady?.() ?? true);
  }

  /** It awaits only promises, so that a synchronous `Err` starts no more tasks. */
  async runLane(): Promise<unknown> {
    const slot = this.group.addSlot();
    this.#lanes++;
    while (this.#canPull()) {
      let step;
      let hasWaited = false;
      try {
        step = this.#source.next();
        if (isThenable(step)) {
          this.#sourceState = "pulling";
          this.#pendingRead = Promise.resolve(step);
          step = await this.#pendingRead as Step<Item>;
          hasWaited = true;
        }
        if (!this.#hasItem(step)) break;
      } catch (thrown) {
        this.#sourceThrew(thrown);
        break;
      }

      const index = this.#started++;
      try {
        let result = this.#plan.start(
          step.value as Item,
          this.group.start(slot),
          index,
        );
        if (isThenable(result)) {
          // No lane could open, or go on, while this one waited for its item.
          if (hasWaited) this.resume();
          result = await result;
        }
        this.#taskGave(slot, index, result);
      } catch (thrown) {
        this.#taskThrew(slot, thrown);
      }
    }
    this.group.removeSlot(slot);
    this.#lanes--;
    if (this.#lanes === 0 && this.#sourceState === "ended") this.#drained();
    return this.#link && NEVER;
  }

  async runAlone(item: Item): Promise<unknown> {
    const slot = this.group.addSlot();
    try {
      const result = this.#plan.start(item, this.group.start(slot), BESIDE);
      this.#taskGave(slot, BESIDE, isThenable(result) ? await result : result);
    } catch (thrown) {
      this.#taskThrew(slot, thrown);
    }
    this.group.removeSlot(slot);
    return this.#link && NEVER;
  }

  /** Whether `step` has an item that is still wanted. */
  #hasItem(step: Step<Item>): boolean {
    this.#pendingRead = undefined;
    if (this.group.isOver()) return false;
    if (checkStep(step).done) this.#endSource();
    else this.#sourceState = "ready";
    return !step.done;
  }

  #endSource(): void {
    this.#sourceState = "ended";
    this.#pendingRead = undefined;
    this.#source.release();
  }

  #sourceThrew(thrown: unknown): void {
    if (this.group.isOver()) return;
    this.#endSource();
    this.group.end({ kind: "threw", thrown });
  }

  #stopSource(reason: () => unknown): Cleanup | undefined {
    if (this.#sourceState === "unopened") this.#source.discard(reason());
    else if (this.#source.isStoppable) {
      this.#source.stop(reason(), this.#pendingRead);
    }
    return this.#source.cleanup;
  }

  #drained(): void {
    if (this.group.isOver()) return;
    if (this.#plan.onDrained) this.#plan.onDrained();
    else this.group.end({ kind: "finished" });
  }

  #taskGave(slot: Slot, index: number, result: unknown): void {
    if (this.group.isOver()) {
      return this.group.settleLate(slot, okWith(result as AnyResult));
    }
    if (!isResult(result)) {
      return this.#taskThrew(
        slot,
        invalid(this.#plan.nameOf(index), "a Result", result),
      );
    }
    const cleanup = this.group.settle(slot);
    const decides = this.#plan.take(result, index);
    if (!result.ok && (decides || this.#plan.failsWithEveryErr)) {
      this.group.noteFailure(cleanup);
    }
    if (decides) this.group.end({ kind: "decided", result });
  }

  #taskThrew(slot: Slot, thrown: unknown): void {
    if (this.group.isOver()) {
      return this.group.settleLate(slot, errWith(thrown));
    }
    this.group.noteFailure(this.group.settle(slot));
    this.group.end({ kind: "threw", thrown });
  }
}
