// Waiting for a limit or a signal, whichever comes first.
import { keepAlive, startTimer } from "./timers.ts";

/** Milliseconds from now, or a signal that stands for a point in time. */
export type Limit = number | AbortSignal;

type Waiter = (aborted?: AbortSignal) => void;

// One listener for each signal, however many wait on it: adding a listener
// takes time in proportion to those already there, and Node warns about many.
const waiters = /* @__PURE__ */ new WeakMap<AbortSignal, Set<Waiter>>();

function notify(this: AbortSignal): void {
  for (const waiter of waiters.get(this)!) waiter(this);
}

/** Gives the way to unsubscribe, which may be taken more than once. */
function subscribe(signal: AbortSignal, waiter: Waiter): () => void {
  const all = waiters.get(signal) ?? new Set();
  waiters.set(signal, all);
  if (all.size === 0) signal.addEventListener("abort", notify);
  all.add(waiter);
  return () => {
    if (all.delete(waiter) && all.size === 0) {
      signal.removeEventListener("abort", notify);
    }
  };
}

/** Whichever of the two has aborted, if any has. */
export function findAborted(
  limit: Limit,
  signal?: AbortSignal,
): AbortSignal | undefined {
  if (signal?.aborted) return signal;
  return typeof limit !== "number" && limit.aborted ? limit : undefined;
}

/**
 * Calls `onStop` once, when `limit` is reached or `signal` aborts, with the
 * signal if it was one. Neither may have aborted yet. Gives the way to stop
 * watching; when `onStop` runs, that has been done.
 */
export function watch(
  limit: Limit,
  signal: AbortSignal | undefined,
  onStop: Waiter,
): () => void {
  // The common case, a timer alone, needs none of the allocations below.
  if (!signal && typeof limit === "number" && limit < Infinity) {
    return startTimer(limit, onStop);
  }
  const cancels: (() => void)[] = [];
  function release(): void {
    for (const cancel of cancels) cancel();
  }
  function stop(aborted?: AbortSignal): void {
    release();
    onStop(aborted);
  }

  if (signal) cancels.push(subscribe(signal, stop));
  if (typeof limit !== "number") cancels.push(subscribe(limit, stop));
  if (typeof limit === "number" && limit < Infinity) {
    cancels.push(startTimer(limit, stop));
  } else if (cancels.length) {
    // `AbortSignal.timeout` lets Node and Bun exit while it is awaited.
    cancels.push(keepAlive(release));
  }
  return release;
}
