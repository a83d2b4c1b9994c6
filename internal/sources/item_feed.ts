// The loop that pulls items from a source, and runs a task for each in a group.
import type { JoinOptions } from "../../waiting_types.ts";
import { isThenable } from "../base/value_kinds.ts";
import { isResult } from "../base/variant_guards.ts";
import { invalid } from "../checks/arguments.ts";
import { skipFramesOf } from "../panics/user_location.ts";
import type { Abort, AnyResult, Ending } from "../group/ending.ts";
import { checkStep } from "./item_reader.ts";
import { Source, type SourceRule, type Step } from "./source.ts";
import { type Owner, TaskGroup, type Work } from "../group/task_group.ts";

/** The items of a call, and the task for each. */
export interface Plan<Item> {
  /** The source as the user gave it. `rule` says which kinds of source are allowed. */
  readonly items: unknown;
  readonly rule: SourceRule;
  start(item: Item, signal: AbortSignal, index: number): unknown;
  /** Names a task's call in a message. */
  nameOf(index: number): string;
}

/** Where the Results go. */
export interface Sink extends Pick<Work<unknown>, "take" | "passesErrOn"> {
  /**
   * Whether another task may start. After it returns false, the sink must call `fill`
   * once there is room.
   */
  hasRoom(): boolean;
  /** Hears that the source and every task have ended. */
  onDrained(): void;
  /** Hears that the group has ended, before its grace. */
  onEnd?(ending: Ending): void;
}

export class ItemFeed<Item> implements Owner {
  hasSourceThrown = false;
  readonly #group: TaskGroup;
  readonly #sink: Sink;
  readonly #work: Work<Step<Item>>;
  readonly #source: Source<Item>;
  #state: "unopened" | "ready" | "pulling" | "ended" = "unopened";
  #pendingRead: Promise<Step<Item>> | undefined;

  constructor(group: TaskGroup, plan: Plan<Item>, sink: Sink) {
    skipFramesOf(plan.rule.entry);
    group.owner = this;
    this.#group = group;
    this.#sink = sink;
    this.#source = new Source(plan.items, plan.rule, group.setup);
    this.#work = {
      start: (step, task, index) =>
        plan.start(step.value as Item, task.signal, index),
      toResult(value, index): AnyResult {
        if (isResult(value)) return value;
        throw invalid(plan.nameOf(index), "a Result", value);
      },
      take: sink.take,
      next: () => this.#pull(),
      passesErrOn: sink.passesErrOn ?? false,
    };
  }

  /**
   * Opens the source. The caller then calls `fill` itself, which saves a stack frame
   * for each nested call.
   */
  open(): void {
    if (this.#group.isOver()) return;
    this.#state = "pulling";
    try {
      const opening = this.#source.open();
      if (!opening) {
        this.#state = "ready";
        return;
      }
      this.#group.follow(opening, () => {
        this.#state = "ready";
        this.fill();
      }, (thrown) => this.#sourceThrew(thrown));
    } catch (thrown) {
      this.#sourceThrew(thrown);
    }
  }

  /** Starts as many tasks as there are items and room for. */
  fill(): void {
    for (let step = this.#pull(); step; step = this.#pull()) {
      this.#group.run(this.#work, step);
    }
  }

  /**
   * Returns the next item's step, if there is room for a task and the source answers
   * synchronously.
   */
  #pull(): Step<Item> | undefined {
    if (this.#group.isOver()) return undefined;
    if (this.#state === "ready" && this.#sink.hasRoom()) {
      try {
        const step = this.#source.next();
        if (isThenable(step)) return void this.#awaitStep(step);
        if (this.#hasItem(step)) return step;
      } catch (thrown) {
        this.#sourceThrew(thrown);
      }
    }
    const isDrained = this.#state === "ended" && this.#group.size === 0;
    if (isDrained && !this.#group.isOver()) this.#sink.onDrained();
    return undefined;
  }

  #awaitStep(read: PromiseLike<Step<Item>>): void {
    this.#state = "pulling";
    this.#pendingRead = Promise.resolve(read);
    this.#group.follow(this.#pendingRead, (step) => {
      this.#pendingRead = undefined;
      this.#state = "ready";
      try {
        if (this.#hasItem(step)) this.#group.run(this.#work, step);
      } catch (thrown) {
        this.#sourceThrew(thrown);
      }
      this.fill();
    }, (thrown) => this.#sourceThrew(thrown));
  }

  /**
   * Whether `step` has an item, and the group is still running. It throws if `step`
   * is no iterator result.
   */
  #hasItem(step: Step<Item>): boolean {
    if (this.#group.isOver()) return false;
    if (checkStep(step).done) this.#endSource();
    return !step.done;
  }

  #endSource(): void {
    this.#state = "ended";
    this.#pendingRead = undefined;
    this.#source.release();
  }

  #sourceThrew(thrown: unknown): void {
    if (this.#group.isOver()) return;
    this.hasSourceThrown = true;
    this.#endSource();
    this.#group.end({ kind: "threw", thrown });
  }

  onEnd(ending: Ending, abort: () => Abort): void {
    if (ending.kind !== "finished") {
      if (this.#state === "unopened") this.#source.discard(abort());
      else if (this.#source.isStoppable) {
        this.#source.stop(abort(), this.#pendingRead);
      }
      this.#group.coverWithGrace(this.#source.cleanup);
    }
    this.#sink.onEnd?.(ending);
  }
}

/**
 * Runs a task for each item until one returns the variant `endsAt`, and resolves with
 * the call's ending. The other Results go into `kept`, in the order of their items.
 * An `Err` is kept whole, for its notes. Of an `Ok` only the value is kept, to save
 * memory.
 */
export function runUntil<Item>(
  endsAt: "Ok" | "Err",
  plan: Plan<Item>,
  options: JoinOptions,
  kept: unknown[],
): Promise<Ending> {
  const { concurrency = Infinity } = options;
  const group = new TaskGroup(Infinity, options);
  const feed = new ItemFeed(group, plan, {
    hasRoom: () => group.size < concurrency,
    take(result, index): void {
      if ((result.ok ? "Ok" : "Err") === endsAt) {
        return group.end({ kind: "decided", result });
      }
      // Writing past the end would leave a hole, which makes an array slow for good.
      while (kept.length < index) kept.push(undefined);
      kept[index] = result.ok ? result.value : result;
    },
    onDrained: () => group.end({ kind: "finished" }),
  });
  const ended = group.watch();
  feed.open();
  feed.fill();
  return ended;
}
