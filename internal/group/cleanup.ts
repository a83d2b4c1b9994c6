// Keeps count of aborted work that has not ended yet.
//
// Each task that a grace may wait for has a `Cleanup`, which is stored on the task's
// signal. A call that is given that signal is nested under the task. Work that the call
// aborts is counted in its own `Cleanup`, in the task's, and so on upward. Links point
// only upward, so a long-lived task holds nothing of the calls under it.
import { shallowStack } from "../base/shallow_stack.ts";
import type { Limit } from "../limits/watch_limit.ts";

/** Hears when aborted work appears, and when it has ended. Installed copies share this shape. */
export interface Watcher {
  begin(): void;
  end(): void;
  /**
   * Is told what aborted work has thrown. Watchers from older installed copies lack
   * this method.
   */
  fail?(thrown: unknown): void;
}

/**
 * The key of the `Cleanup` on a task's signal. A `WeakMap` would double the cost of a
 * task.
 */
const CLEANUP = /* @__PURE__ */ Symbol.for("fallible.cleanup");

type TaskSignal = AbortSignal & { [CLEANUP]?: Watcher };

export const NO_WATCHERS: readonly Watcher[] = [];

const passUpward = /* @__PURE__ */ shallowStack();

/** The aborted work in and under one task or source. */
export class Cleanup implements Watcher {
  #pending = 0;
  #watchers: readonly Watcher[];

  constructor(watchers: readonly Watcher[]) {
    this.#watchers = watchers;
  }

  get isPending(): boolean {
    return this.#pending > 0;
  }

  begin(): void {
    this.#pending++;
    if (this.#pending === 1) this.#tell((watcher) => watcher.begin());
  }

  end(): void {
    this.#pending--;
    if (this.#pending === 0) this.#tell((watcher) => watcher.end());
  }

  fail(thrown: unknown): void {
    this.#tell((watcher) => watcher.fail?.(thrown));
  }

  #tell(news: (watcher: Watcher) => void): void {
    const watchers = this.#watchers;
    if (watchers.length > 0) passUpward(() => watchers.forEach(news));
  }

  /** Counts `work`, which must not reject, until it ends. */
  include(work: PromiseLike<unknown>): void {
    this.begin();
    work.then(() => this.end());
  }

  addWatcher(watcher: Watcher): void {
    this.#watchers = [...this.#watchers, watcher];
    if (this.isPending) watcher.begin();
  }

  /** Makes each call that is given `signal` count its aborted work in this `Cleanup`. */
  attachTo(signal: AbortSignal): void {
    (signal as TaskSignal)[CLEANUP] = this;
  }
}

/** The clean-ups of the tasks that a call with this limit and signal is nested under. */
export function parentsOf(
  limit: Limit,
  signal: AbortSignal | undefined,
): readonly Watcher[] {
  const ofSignal = (signal as TaskSignal | undefined)?.[CLEANUP];
  const ofLimit = typeof limit === "number"
    ? undefined
    : (limit as TaskSignal)[CLEANUP];
  if (ofSignal && ofLimit && ofSignal !== ofLimit) return [ofSignal, ofLimit];
  const only = ofSignal ?? ofLimit;
  return only ? [only] : NO_WATCHERS;
}
