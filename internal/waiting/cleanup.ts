// Keeps count of aborted work that has not ended yet, and waits for it in a grace.
//
// Each task that anyone may wait for has a `Cleanup`, which is found through the
// task's signal. A call that is given that signal is nested under the task, and
// whatever the call aborts is counted there too, and so on upward. Links point
// only upward, so a long-lived task holds nothing of the calls under it.
import { type Limit, watch } from "./watch_limit.ts";

/** Hears when aborted work appears, and when it has ended. Installed copies share this shape. */
export interface Watcher {
  begin(): void;
  end(): void;
}

/** A property and not a `WeakMap`, which would double the cost of a task. */
const CLEANUP = /* @__PURE__ */ Symbol.for("fallible.cleanup");

type TaskSignal = AbortSignal & { [CLEANUP]?: Watcher };

export const NO_WATCHERS: readonly Watcher[] = [];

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
    if (this.#pending > 1) return;
    for (const watcher of this.#watchers) watcher.begin();
  }

  end(): void {
    this.#pending--;
    if (this.#pending > 0) return;
    for (const watcher of this.#watchers) watcher.end();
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

  /** Makes calls that are given `signal` count here. */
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
  if (ofSignal && ofLimit) return [ofSignal, ofLimit];
  const only = ofSignal ?? ofLimit;
  return only ? [only] : NO_WATCHERS;
}

/**
 * Calls `onEnd` when `cleanups` have ended, `grace` runs out or `signal` aborts,
 * which may be at once. Leave out a signal that caused the grace.
 */
export function awaitCleanups(
  cleanups: readonly (Cleanup | undefined)[],
  { grace = 0, signal }: {
    grace?: number | undefined;
    signal?: AbortSignal | undefined;
  },
  onEnd: () => void,
): void {
  const mustWait = grace > 0 && !signal?.aborted &&
    cleanups.some((cleanup) => cleanup?.isPending);
  if (!mustWait) return onEnd();

  let isOver = false;
  function finish(): void {
    if (isOver) return;
    isOver = true;
    release();
    onEnd();
  }
  const release = watch(grace, signal, finish);
  const all = new Cleanup([{ begin() {}, end: finish }]);
  for (const cleanup of cleanups) cleanup?.addWatcher(all);
}
