// Waiting for a limit or a signal, whichever comes first.
import type { Result } from "../../result_types.ts";
import { errWith, okWith } from "../values/result_classes.ts";
import { keepAlive } from "./keep_alive.ts";
import { type StopError, stopError } from "./stop_errors.ts";
import { startTimer } from "./timers.ts";
import { hasAborted, stopListening } from "./user_signal.ts";

/** Milliseconds from now, or a signal that stands for a point in time. */
export type Limit = number | AbortSignal;

/** A promise that is resolved with this stays pending, and holds nothing. */
export const NEVER: PromiseLike<never> = { then: () => NEVER };

type Waiter = (aborted?: AbortSignal) => void;

/** Those who wait on one signal, and the listener that tells them. */
interface Audience {
  readonly waiters: Set<Waiter>;
  readonly notify: () => void;
}

// One listener for each signal, however many wait on it: adding a listener
// takes time in proportion to those already there, and Node warns about many.
const audiences = /* @__PURE__ */ new WeakMap<AbortSignal, Audience>();

function audienceOf(signal: AbortSignal): Audience {
  let audience = audiences.get(signal);
  if (!audience) {
    const waiters = new Set<Waiter>();
    // A closure, since older Workers call a listener without `this`.
    const notify = () => waiters.forEach((waiter) => waiter(signal));
    audience = { waiters, notify };
    audiences.set(signal, audience);
  }
  return audience;
}

/** Calls `waiter` when `signal` aborts, and returns a function that unsubscribes. */
export function subscribe(signal: AbortSignal, waiter: Waiter): () => void {
  const { waiters, notify } = audienceOf(signal);
  if (waiters.size === 0) signal.addEventListener("abort", notify);
  waiters.add(waiter);
  return () => {
    if (waiters.delete(waiter) && waiters.size === 0) {
      stopListening(signal, notify);
    }
  };
}

/** `signal` or `limit`, whichever is a signal that has aborted. */
export function findAborted(
  limit: Limit,
  signal?: AbortSignal,
): AbortSignal | undefined {
  if (hasAborted(signal)) return signal;
  return typeof limit !== "number" && hasAborted(limit) ? limit : undefined;
}

/** `signal` or `limit`, whichever is a signal that has not aborted yet. */
export function findLive(
  limit: Limit,
  signal?: AbortSignal,
): AbortSignal | undefined {
  if (signal && !hasAborted(signal)) return signal;
  return typeof limit !== "number" && !hasAborted(limit) ? limit : undefined;
}

/**
 * Calls `onStop` once, when `limit` is reached or `signal` aborts. If a signal caused
 * the stop, `onStop` is given that signal. Neither may have aborted yet. Returns a
 * function that stops watching, which need not be called after `onStop`.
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

  try {
    if (signal) cancels.push(subscribe(signal, stop));
    if (typeof limit !== "number") cancels.push(subscribe(limit, stop));
  } catch (thrown) {
    release();
    throw thrown;
  }
  if (typeof limit === "number" && limit < Infinity) {
    cancels.push(startTimer(limit, stop));
  } else if (cancels.length) {
    cancels.push(keepAlive(release));
  }
  return release;
}

/**
 * Waits for `promise` until `ms` have passed or `signal` aborts. The promise itself
 * is not stopped. If `ms` is `undefined`, the wait does not keep the process alive.
 */
export function waitWithin<T>(
  promise: PromiseLike<T>,
  ms: number | undefined,
  signal: AbortSignal | undefined,
): Promise<Result<T, StopError>> {
  return new Promise((resolve, reject) => {
    const stop = (aborted?: AbortSignal) =>
      resolve(errWith(stopError(ms, aborted)));
    let stopWatching: (() => void) | undefined;
    if (hasAborted(signal)) stop(signal);
    else if (ms !== undefined) stopWatching = watch(ms, signal, stop);
    else if (signal) stopWatching = subscribe(signal, stop);
    // Another listener of the signal can settle `promise` before our listener runs. The
    // abort must still win.
    function onSettled(): void {
      stopWatching?.();
      if (hasAborted(signal)) stop(signal);
    }
    Promise.resolve(promise).then((value) => {
      onSettled();
      return okWith(value);
    }, (thrown) => {
      onSettled();
      throw thrown;
    }).then(resolve, reject);
  });
}
