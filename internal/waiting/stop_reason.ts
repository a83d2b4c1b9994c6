// Tells a timeout from any other abort, and passes it on to a task.
import { AbortError, TimeoutError } from "./stop_errors.ts";
import type { Limit } from "./watch_limit.ts";

export type StopError = TimeoutError | AbortError;

/**
 * Signals that abort because time ran out. A polyfill or a mock may drop the
 * reason that would say so.
 */
const timeouts = /* @__PURE__ */ new WeakSet<AbortSignal>();

/** Marks `signal` as one that aborts only when time runs out. */
export function asTimeout(signal: AbortSignal): AbortSignal {
  timeouts.add(signal);
  return signal;
}

/** The error for a wait that `aborted` ended, or else its `limit`. */
export function stopError(limit: Limit, aborted?: AbortSignal): StopError {
  // Only a number of ms runs out without a signal.
  if (!aborted) return new TimeoutError(undefined, { ms: limit as number });
  const cause = aborted.reason;
  return cause?.name === "TimeoutError" || timeouts.has(aborted)
    ? new TimeoutError(undefined, { ms: cause?.ms, cause })
    : new AbortError("Aborted", { cause });
}

/** Whether a signal caused `error`, and not a limit in ms. */
export function isFromSignal(error: StopError): boolean {
  return "cause" in error;
}

/** What a task is aborted with: the timeout itself, or the reason that the user gave. */
export function reasonOf(error: StopError): unknown {
  return error.name === "AbortError" ? error.cause : error;
}

export function abortWith(controller: AbortController, reason: unknown): void {
  if (reason instanceof TimeoutError) asTimeout(controller.signal);
  controller.abort(reason);
}

/** Aborts `controller` as `aborted` was, also where a polyfill has dropped the reason. */
export function abortLike(
  controller: AbortController,
  aborted: AbortSignal,
): void {
  if (timeouts.has(aborted)) asTimeout(controller.signal);
  controller.abort(aborted.reason);
}
