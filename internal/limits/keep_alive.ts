// Holds the process open while a call waits on a signal alone, since
// `AbortSignal.timeout` lets Node and Bun exit while it is awaited.
import { MAX_DELAY } from "./timers.ts";

/**
 * A fake clock that was there before the import runs the interval until it ends,
 * so it must end. Real time takes over 13 years to use up this many ticks.
 */
const MAX_TICKS = 200;

/** What may or may not be on `globalThis`. */
interface Host {
  process?: { versions?: { node?: string } };
  navigator?: { userAgent?: string };
}

// Read once, unlike `setTimeout`: holding the process open is not the business
// of a fake clock that a test installs later.
const intervals = /* @__PURE__ */ readIntervals();

/**
 * The objects that the waiting calls need. Holding them here keeps them from being
 * garbage-collected.
 */
const held = /* @__PURE__ */ new Set<object>();
/** Stops the interval that all waiters share. It is set only while that interval runs. */
let stopInterval: (() => void) | undefined;

function readIntervals(): Pick<
  typeof globalThis,
  "setInterval" | "clearInterval"
> {
  const { setInterval, clearInterval } = globalThis;
  return { setInterval, clearInterval };
}

function hasProcess(): boolean {
  const { process, navigator } = globalThis as Host;
  // A Worker can have a `process`, but it ends with its request.
  if (navigator?.userAgent === "Cloudflare-Workers") return false;
  return process?.versions?.node !== undefined;
}

function startInterval(): void {
  const { setInterval, clearInterval } = intervals;
  if (!setInterval) return;
  let ticks = 0;
  const interval = setInterval(() => {
    ticks++;
    if (ticks === MAX_TICKS) stopInterval?.();
  }, MAX_DELAY);
  stopInterval = () => {
    clearInterval(interval);
    stopInterval = undefined;
  };
}

/** Keeps the process and `waiter` alive, and returns a function that releases both. */
export function keepAlive(waiter: object): () => void {
  if (!hasProcess()) return () => {};
  if (!stopInterval) startInterval();
  held.add(waiter);
  return () => {
    held.delete(waiter);
    if (held.size === 0) stopInterval?.();
  };
}
