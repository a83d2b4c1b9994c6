// A call's hold on one of its tasks: the task's signal, and the way to abort it.
import type { CleanupOptions } from "../../waiting_types.ts";
import { Cleanup, parentsOf, type Watcher } from "./cleanup.ts";
import { abortLike, abortWith } from "./stop_reason.ts";
import { type Limit, subscribe } from "./watch_limit.ts";

/** What the tasks of one call have in common. */
export interface TaskSetup {
  /** Who hears of their clean-up. It is left out when nobody could wait for that. */
  readonly watchers: readonly Watcher[] | undefined;
  /** The signals that they go on hearing after they have finished. */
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
  readonly signal: AbortSignal;
  readonly cleanup: Cleanup | undefined;
  readonly #controller = new AbortController();

  constructor({ watchers, keptSignals }: TaskSetup) {
    this.signal = keptSignals
      ? joinSignals(this.#controller, keptSignals)
      : this.#controller.signal;
    this.cleanup = watchers && new Cleanup(watchers);
    this.cleanup?.attachTo(this.signal);
  }

  /** The task then counts as cleaning up, until `cleanup.end()` is called. */
  abort(reason: unknown): void {
    this.cleanup?.begin();
    abortWith(this.#controller, reason);
  }
}

/** Node 20 can collect a deadline that only a joined signal refers to. */
const sourcesOfJoined = /* @__PURE__ */ new WeakMap<
  AbortSignal,
  AbortSignal[]
>();

/** A signal that aborts with `controller`, or with any of `others`. */
function joinSignals(
  controller: AbortController,
  others: AbortSignal[],
): AbortSignal {
  const { any } = AbortSignal as { any?(signals: AbortSignal[]): AbortSignal };
  // `AbortSignal.any` throws when it is given a polyfill's signal.
  if (any && others.every((other) => other instanceof AbortSignal)) {
    const joined = any.call(AbortSignal, [controller.signal, ...others]);
    sourcesOfJoined.set(joined, others);
    return joined;
  }
  const cancels = others.map((other) =>
    subscribe(other, () => abortLike(controller, other))
  );
  subscribe(controller.signal, () => cancels.forEach((cancel) => cancel()));
  return controller.signal;
}
