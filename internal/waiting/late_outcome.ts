// Hands `onLate` what a task gives when its call has no more use for it.
import type { Result } from "../../result_types.ts";
import type { CleanupOptions } from "../../waiting_types.ts";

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
