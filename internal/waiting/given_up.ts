// What becomes of a task that was given up: its grace, and its late outcome.
import type { Result } from "../../result_types.ts";
import type { CleanupOptions } from "../../waiting_types.ts";
import { watch } from "./watch_limit.ts";

/**
 * Calls `onEnd` when `grace` runs out or `signal` aborts, which may be at once,
 * and gives the way to stop waiting. Leave out a signal that caused the grace.
 */
export function startGrace(
  grace: number | undefined,
  signal: AbortSignal | undefined,
  onEnd: () => void,
): (() => void) | undefined {
  if (grace && grace > 0 && !signal?.aborted) {
    return watch(grace, signal, onEnd);
  }
  onEnd();
  return undefined;
}

export function reportLate<T>(
  outcome: Result<T, unknown>,
  onLate: CleanupOptions<T>["onLate"],
): void {
  if (onLate) Promise.resolve(outcome).then(onLate).catch(throwUncaught);
}

/**
 * The call is over and nobody is left to catch this, so it is reported as the
 * error of an event listener would be.
 */
function throwUncaught(thrown: unknown): void {
  queueMicrotask(() => {
    throw thrown;
  });
}
