// Runs tasks side by side, for `tryJoin`, `tryAny` and `tryMap`.
//
// The work is done in lanes. A lane pulls an item, runs its task and pulls the
// next, and there are at most as many lanes as `concurrency` says.
import type { Result } from "../../result_types.ts";
import type { JoinOptions } from "../../waiting_types.ts";
import { invalid } from "../checks/arguments.ts";
import { reportLate, startGrace } from "./given_up.ts";
import { checkStep, type ItemSource } from "./item_source.ts";
import { errWith, okWith } from "../values/result_classes.ts";
import { AbortError } from "./stop_errors.ts";
import {
  abortWith,
  reasonOf,
  type StopError,
  stopError,
} from "./stop_reason.ts";
import { skipFramesOf } from "../panics/user_location.ts";
import { isThenable } from "../base/value_kinds.ts";
import { isResult } from "../base/variant_guards.ts";
import { findLive, watch } from "./watch_limit.ts";

type AnyResult = Result<unknown, unknown>;

/** What a feature wants run, and when that is over. */
export interface Plan<Item> {
  readonly source: ItemSource<Item>;
  /** Starts the task for an item. */
  start(item: Item, signal: AbortSignal, index: number): unknown;
  /** Names a task's call in a message. */
  nameOf(index: number): string;
  /** The first Result of this variant decides the call. */
  readonly endsAt: "Ok" | "Err";
}

/**
 * The Result that decided the call, or else all the others in order: each `Err`
 * whole, for its notes, and of each `Ok` only its value, to hold no more.
 */
export type Ending = { decisive: AnyResult } | { kept: unknown[] };

/** Gives how the tasks ended, or the error of a signal that came first. */
export function schedule<Item>(
  plan: Plan<Item>,
  { signal, concurrency, grace, onLate }: JoinOptions,
): Promise<Result<Ending, StopError>> {
  skipFramesOf(Scheduler.prototype.runLane);
  const options = { signal, concurrency, grace, onLate };
  return new Promise((resolve, reject) => {
    new Scheduler(plan, options, resolve, reject).run();
  });
}

interface Lane {
  /**
   * Set while a task runs. Each has a signal of its own: a shared one would gather
   * listeners, and would abort what a finished task has handed back.
   */
  controller: AbortController | undefined;
}

/** A promise that is resolved with this stays pending, and holds nothing. */
const NEVER: PromiseLike<never> = { then: () => NEVER };

class Scheduler<Item> {
  readonly #plan: Plan<Item>;
  readonly #options: JoinOptions;
  readonly #resolve: (outcome: Result<Ending, StopError>) => void;
  readonly #reject: (thrown: unknown) => void;
  /** A place for each task that has started. */
  readonly #kept: unknown[] = [];
  readonly #lanes = new Set<Lane>();
  #runningTasks = 0;
  #sourceState: "ready" | "pulling" | "ended" = "ready";
  /** Settles the call. It is set once the outcome is decided. */
  #conclude: (() => void) | undefined;
  /** Ends the current wait: for the signal, and after that for the grace. */
  #release: (() => void) | undefined;

  constructor(
    plan: Plan<Item>,
    options: JoinOptions,
    resolve: (outcome: Result<Ending, StopError>) => void,
    reject: (thrown: unknown) => void,
  ) {
    this.#plan = plan;
    this.#options = options;
    this.#resolve = resolve;
    this.#reject = reject;
  }

  run(): void {
    if (this.#isOver()) return;
    this.#release = watch(Infinity, this.#options.signal, () => this.#isOver());
    this.#openLanes();
  }

  /** It looks at the signal, since a task can hear of an abort before we do. */
  #isOver(): boolean {
    const { signal } = this.#options;
    if (signal?.aborted && !this.#conclude) {
      const error = stopError(Infinity, signal);
      this.#decide(() => this.#resolve(errWith(error)), () => reasonOf(error));
    }
    return this.#conclude !== undefined;
  }

  #canPull(): boolean {
    return !this.#isOver() && this.#sourceState === "ready";
  }

  #openLanes(): void {
    const { concurrency = Infinity } = this.#options;
    while (this.#lanes.size < concurrency && this.#canPull()) {
      // V8 finds the callers of an async task by following promises to `resolve`.
      // The link is there for that alone, which is why a lane never fulfils.
      this.runLane({ controller: undefined }).then(this.#resolve, this.#reject);
    }
  }

  /** It awaits only promises, so that a synchronous `Err` starts no more tasks. */
  async runLane(lane: Lane): Promise<never> {
    this.#lanes.add(lane);
    while (this.#canPull()) {
      let step;
      let hasWaited = false;
      try {
        step = this.#plan.source.next();
        if (isThenable(step)) {
          this.#sourceState = "pulling";
          step = await step;
          hasWaited = true;
        }
        if (!this.#take(step)) break;
      } catch (thrown) {
        this.#sourceThrew(thrown);
        break;
      }

      const index = this.#kept.push(undefined) - 1;
      try {
        let result = this.#start(lane, step.value as Item, index);
        if (isThenable(result)) {
          // No lane could open, or go on, while this one waited for its item.
          if (hasWaited) this.#openLanes();
          result = await result;
        }
        this.#taskGave(lane, index, result);
      } catch (thrown) {
        this.#taskThrew(lane, thrown);
      }
    }
    this.#lanes.delete(lane);
    if (this.#lanes.size === 0 && !this.#isOver()) {
      this.#decide(() => this.#resolve(okWith({ kept: this.#kept })));
    }
    return NEVER;
  }

  /** Whether `step` has an item that is still wanted. */
  #take(step: IteratorResult<Item, unknown>): boolean {
    if (this.#isOver()) return false;
    if (checkStep(step).done) this.#endSource();
    else this.#sourceState = "ready";
    return !step.done;
  }

  #endSource(): void {
    this.#sourceState = "ended";
    this.#plan.source.release();
  }

  #sourceThrew(thrown: unknown): void {
    if (this.#isOver()) return;
    this.#endSource();
    this.#fail(thrown);
  }

  #start(lane: Lane, item: Item, index: number): unknown {
    this.#runningTasks++;
    lane.controller = new AbortController();
    return this.#plan.start(item, lane.controller.signal, index);
  }

  /** Frees the lane of a task that has settled, and tells whether it was given up. */
  #wasGivenUp(lane: Lane): boolean {
    const isOver = this.#isOver();
    lane.controller = undefined;
    this.#runningTasks--;
    return isOver;
  }

  #taskGave(lane: Lane, index: number, result: unknown): void {
    if (this.#wasGivenUp(lane)) {
      return this.#settledLate(okWith(result as AnyResult));
    }
    if (!isResult(result)) {
      return this.#fail(invalid(this.#plan.nameOf(index), "a Result", result));
    }
    if ((result.ok ? "Ok" : "Err") !== this.#plan.endsAt) {
      this.#kept[index] = result.ok ? result.value : result;
    } else this.#endWith(result);
  }

  #taskThrew(lane: Lane, thrown: unknown): void {
    if (this.#wasGivenUp(lane)) this.#settledLate(errWith(thrown));
    else this.#fail(thrown);
  }

  #endWith(decisive: AnyResult): void {
    const why = decisive.ok ? undefined : { cause: decisive.error };
    this.#decide(
      () => this.#resolve(okWith({ decisive })),
      () => new AbortError("Aborted", why),
    );
  }

  #fail(cause: unknown): void {
    this.#decide(
      () => this.#reject(cause),
      () => new AbortError("Aborted", { cause }),
    );
  }

  /** Fixes the outcome, and stops what is left with the reason from `makeReason`. */
  #decide(conclude: () => void, makeReason?: () => unknown): void {
    const { signal, grace } = this.#options;
    const liveSignal = findLive(Infinity, signal);
    this.#conclude = conclude;
    this.#release?.();
    const isSourceOpen = this.#sourceState !== "ended";
    const reason = isSourceOpen || this.#runningTasks > 0
      ? makeReason?.()
      : undefined;
    for (const { controller } of this.#lanes) {
      if (controller) abortWith(controller, reason);
    }
    if (isSourceOpen) this.#plan.source.close(reason);
    if (this.#runningTasks === 0) conclude();
    else this.#release = startGrace(grace, liveSignal, conclude);
  }

  #settledLate(outcome: Result<AnyResult, unknown>): void {
    reportLate(outcome, this.#options.onLate);
    if (this.#runningTasks > 0) return;
    this.#release?.();
    this.#conclude?.();
  }
}
