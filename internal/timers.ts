// Timers of any length, and a way to keep the process alive.

/** The longest delay that a timer can hold. A longer one fires at once. */
export const MAX_DELAY = 2 ** 31 - 1;

/** A duration as timers want it: whole, and not negative. */
export function wholeMs(ms: number): number {
  return Math.max(Math.ceil(ms), 0);
}

/**
 * Calls `fn` after `ms`, however long that is, and gives the way to cancel it.
 * A `background` timer does not keep the process alive.
 */
export function startTimer(
  ms: number,
  fn: () => void,
  options?: { background: boolean },
): () => void {
  let timer: ReturnType<typeof setTimeout>;
  function arm(left: number): void {
    timer = left > MAX_DELAY
      ? setTimeout(() => arm(left - MAX_DELAY), MAX_DELAY)
      : setTimeout(fn, left);
    // In a browser a timer is a number, and there is no process.
    if (options?.background) (timer as { unref?(): void }).unref?.();
  }
  arm(wholeMs(ms));
  return () => clearTimeout(timer);
}

// Read once, unlike `setTimeout`: holding the process open is not the business
// of a fake clock, which would also never finish running an interval.
const real = /* @__PURE__ */ readIntervals();

function readIntervals() {
  return {
    set: setInterval.bind(globalThis),
    clear: clearInterval.bind(globalThis),
  };
}

/** Keeps the process, and what `holder` refers to, alive until cancelled. */
export function keepAlive(holder: () => unknown): () => void {
  const timer = real.set(holder, MAX_DELAY);
  return () => real.clear(timer);
}
