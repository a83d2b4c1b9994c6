// Runs tasks side by side, for `tryJoin`, `tryAny` and `tryMap`.
import type { Result } from "../result_types.ts";
import type { JoinOptions } from "../waiting_types.ts";
import { invalid } from "./argument_checks.ts";
import { kindOf } from "./brand.ts";
import { reportLate, startGrace } from "./given_up.ts";
import { checkStep, type ItemSource } from "./item_source.ts";
import { errWith, okWith } from "./result_classes.ts";
import { AbortError } from "./stop_errors.ts";
import {
  abortWith,
  reasonOf,
  type StopError,
  stopError,
} from "./stop_reason.ts";
import { isThenable } from "./value_kinds.ts";
import { isResult } from "./variant_guards.ts";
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
  /** What to keep of each other Result. */
  keep(result: AnyResult): unknown;
}

/** The Result that decided the call, or else what was kept of all, in order. */
export type Ending = { decisive: AnyResult } | { kept: unknown[] };

/** Gives how the tasks ended, or the error of a signal that came first. */
export function schedule<Item>(
  plan: Plan<Item>,
  options: JoinOptions,
): Promise<Result<Ending, StopError>> {
  return new Promise((resolve, reject) => {
    new Scheduler(plan, options, resolve, reject).run();
  });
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
  // A signal for each task: a shared one would gather listeners, and would
  // abort what a finished task has handed back.
  readonly #running = new Set<AbortController>();
  #sourceState: "ready" | "pulling" | "ended" = "ready";
  /** Settles the call. It is set once the outcome is decided. */
  #conclude: (() => void) | undefined;
  /** Ends the current wait: for the signal, and after that for the grace. */
  #release: (() => void) | undefined;

  constructor(
    plan: Plan<Item>,
    { signal, concurrency, grace, onLate }: JoinOptions,
    resolve: (outcome: Result<Ending, StopError>) => void,
    reject: (thrown: unknown) => void,
  ) {
    this.#plan = plan;
    this.#options = { signal, concurrency, grace, onLate };
    this.#resolve = resolve;
    this.#reject = reject;
  }

  run(): void {
    if (this.#isOver()) return;
    this.#release = watch(Infinity, this.#options.signal, () => this.#isOver());
    this.#fill();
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

  /** Starts tasks while there is room, and sees whether all are done. */
  #fill(): void {
    const { concurrency = Infinity } = this.#options;
    while (!this.#isOver()) {
      if (this.#sourceState === "ended" && this.#running.size === 0) {
        return this.#decide(() => this.#resolve(okWith({ kept: this.#kept })));
      }
      if (this.#sourceState !== "ready" || this.#running.size >= concurrency) {
        return;
      }
      this.#pull();
    }
  }

  #pull(): void {
    try {
      const step = this.#plan.source.next();
      if (!isThenable(step)) return this.#take(step);
      this.#sourceState = "pulling";
      this.#follow(
        step,
        (settled) => this.#take(settled),
        (thrown) => this.#sourceThrew(thrown),
      );
    } catch (thrown) {
      this.#sourceThrew(thrown);
    }
  }

  #take(step: IteratorResult<Item, unknown>): void {
    if (this.#isOver()) return;
    try {
      if (checkStep(step).done) return this.#endSource();
      this.#sourceState = "ready";
      this.#start(step.value as Item);
    } catch (thrown) {
      this.#sourceThrew(thrown);
    }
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

  #start(item: Item): void {
    const controller = new AbortController();
    const index = this.#kept.push(undefined) - 1;
    this.#running.add(controller);
    try {
      const work = this.#plan.start(item, controller.signal, index);
      // No waiting unless needed, so that a synchronous `Err` starts no more.
      if (!isThenable(work)) return this.#taskGave(controller, index, work);
      this.#follow(
        work,
        (result) => this.#taskGave(controller, index, result),
        (thrown) => this.#taskThrew(controller, thrown),
      );
    } catch (thrown) {
      this.#taskThrew(controller, thrown);
    }
  }

  /** Goes on once `work` has settled. */
  #follow<T>(
    work: PromiseLike<T>,
    onValue: (value: T) => void,
    onThrow: (thrown: unknown) => void,
  ): void {
    // V8 finds the callers of an async task by following its promise to
    // `resolve`. The last link is there for that alone, and is never reached.
    Promise.resolve(work).then(
      (value) => {
        onValue(value);
        this.#fill();
        return NEVER;
      },
      (thrown) => {
        onThrow(thrown);
        return NEVER;
      },
    ).then(this.#resolve, this.#reject);
  }

  #taskGave(controller: AbortController, index: number, result: unknown): void {
    if (this.#isOver()) {
      return this.#settledLate(controller, okWith(result as AnyResult));
    }
    this.#running.delete(controller);
    if (!isResult(result)) {
      this.#fail(invalid(this.#plan.nameOf(index), "a Result", result));
    } else if (kindOf(result) === this.#plan.endsAt) {
      const why = result.ok ? undefined : { cause: result.error };
      this.#decide(
        () => this.#resolve(okWith({ decisive: result })),
        () => new AbortError("Aborted", why),
      );
    } else {
      this.#kept[index] = this.#plan.keep(result);
    }
  }

  #taskThrew(controller: AbortController, thrown: unknown): void {
    if (this.#isOver()) return this.#settledLate(controller, errWith(thrown));
    this.#running.delete(controller);
    this.#fail(thrown);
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
    const reason = isSourceOpen || this.#running.size > 0
      ? makeReason?.()
      : undefined;
    for (const controller of this.#running) abortWith(controller, reason);
    if (isSourceOpen) this.#plan.source.close(reason);
    if (this.#running.size === 0) conclude();
    else this.#release = startGrace(grace, liveSignal, conclude);
  }

  #settledLate(
    controller: AbortController,
    outcome: Result<AnyResult, unknown>,
  ): void {
    this.#running.delete(controller);
    reportLate(outcome, this.#options.onLate);
    if (this.#running.size > 0) return;
    this.#release?.();
    this.#conclude?.();
  }
}
