// Timers of any length.
import { isObject } from "../base/value_kinds.ts";

/**
 * The longest delay that a timer can hold, 2³¹−1. A longer one fires at once. It is
 * written out, since a bundler keeps an unused `**`.
 */
export const MAX_DELAY = 2_147_483_647;

/** A duration as timers want it: whole, and not negative. */
export function wholeMs(ms: number): number {
  return Math.max(Math.ceil(ms), 0);
}

/**
 * Calls `fn` after `ms`, however long that is, and returns a function that cancels
 * the timer. A `background` timer does not keep the process alive.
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
    if (options?.background) unref(timer);
  }
  arm(wholeMs(ms));
  return () => clearTimeout(timer);
}

function unref(timer: unknown): void {
  if (isObject(timer)) return (timer as { unref?(): void }).unref?.();
  // A timer is a plain number in older Deno, and also in a browser, which has no
  // process to keep alive.
  const { Deno } = globalThis as { Deno?: { unrefTimer?(id: unknown): void } };
  Deno?.unrefTimer?.(timer);
}
