// The errors for a task that was stopped before it finished, and how they become the
// reasons of signals.
import { findInCauses } from "../base/cause_chain.ts";
import { quietly } from "../base/quietly.ts";
import { shallowStack } from "../base/shallow_stack.ts";
import { withShortStack } from "../text/stack_frames.ts";
import { readReason } from "./user_signal.ts";

/**
 * Time ran out before the task finished.
 *
 * @example
 * ```ts
 * import { TimeoutError, withTimeout } from "@fallible/core";
 * import { assertEquals, assertInstanceOf } from "@std/assert";
 *
 * const error = (await withTimeout(new Promise(() => {}), 5)).unwrapErr();
 * assertInstanceOf(error, TimeoutError);
 * assertEquals(error.ms, 5);
 * ```
 */
export class TimeoutError extends Error {
  /** Always `"TimeoutError"`. */
  override readonly name = "TimeoutError";
  /** The limit as it was given. A signal does not always tell it. */
  declare readonly ms: number | undefined;

  /** Makes the error. Without a message, it tells the limit. */
  constructor(
    message?: string,
    options?: { ms?: number | undefined; cause?: unknown },
  ) {
    const ms = options?.ms;
    const after = ms === undefined ? "" : ` after ${Math.max(ms, 0)} ms`;
    super(message ?? "Timed out" + after, options);
    this.ms = ms;
  }
}

/**
 * A signal ended the task. The signal's reason is the `cause`.
 *
 * @example
 * ```ts
 * import { AbortError, withTimeout } from "@fallible/core";
 * import { assertEquals, assertInstanceOf } from "@std/assert";
 *
 * const signal = AbortSignal.abort("shutting down");
 * const error = (await withTimeout(() => 1, 1000, { signal })).unwrapErr();
 * assertInstanceOf(error, AbortError);
 * assertEquals(error.cause, "shutting down");
 * ```
 */
export class AbortError extends Error {
  /** Always `"AbortError"`. */
  override readonly name = "AbortError";
}

export type StopError = TimeoutError | AbortError;

/**
 * The signals that abort because time ran out. We cannot rely on their reason, since
 * a polyfill or a mock may drop it.
 */
const timeouts = /* @__PURE__ */ new WeakSet<AbortSignal>();

/** Marks `signal` as one that aborts only when time runs out. */
export function asTimeout(signal: AbortSignal): AbortSignal {
  timeouts.add(signal);
  return signal;
}

/**
 * The error for a wait that the signal `aborted` has ended, or else `limit`. The
 * public call later gives the error the stack of its caller.
 */
export function stopError(
  limit: number | AbortSignal | undefined,
  aborted?: AbortSignal,
): StopError {
  // Only a number of ms runs out without a signal.
  if (!aborted) {
    return withShortStack(() =>
      new TimeoutError(undefined, { ms: limit as number })
    );
  }
  const cause = readReason(aborted);
  const fieldOf = (key: string) => quietly(() => Object(cause)[key]);
  if (fieldOf("name") !== "TimeoutError" && !timeouts.has(aborted)) {
    return withShortStack(() => new AbortError("Aborted", { cause }));
  }
  const given = fieldOf("ms");
  const ms = typeof given === "number" ? given : undefined;
  return withShortStack(() => new TimeoutError(undefined, { ms, cause }));
}

/** We test quietly, since even `instanceof` throws for a revoked proxy. */
function isOurTimeout(reason: unknown): reason is TimeoutError {
  return quietly(() => reason instanceof TimeoutError) ?? false;
}

/** Whether a signal caused `error`, and not a limit in ms. */
export function isFromSignal(error: StopError): boolean {
  return "cause" in error;
}

/** Each abort runs listeners, which abort the tasks of the calls nested under it. */
const passDownward = /* @__PURE__ */ shallowStack();

/**
 * Aborts `controller`. In deeply nested calls, the abort is put off until the
 * outermost abort is about to return, so that the stack cannot overflow.
 */
export function abortWith(
  controller: AbortController,
  reason: unknown,
  onAborted?: () => void,
): void {
  if (isOurTimeout(reason)) asTimeout(controller.signal);
  passDownward(() => {
    controller.abort(reason);
    onAborted?.();
  });
}

/**
 * Aborts `controller` with the reason of `aborted`. A timeout stays a timeout even if
 * a polyfill has dropped its reason.
 */
export function abortLike(
  controller: AbortController,
  aborted: AbortSignal,
): void {
  if (timeouts.has(aborted)) asTimeout(controller.signal);
  abortWith(controller, readReason(aborted));
}

/**
 * Whether `thrown` is just the task's reaction to being aborted with `reason`, and no
 * new failure.
 */
export function isTheAbort(thrown: unknown, reason: unknown): boolean {
  const name = quietly(() => Object(thrown).name);
  if (name === "AbortError" || name === "CanceledError") return true;
  // A task that listens to the caller's deadline directly throws the deadline's reason,
  // which is the cause of ours.
  const isReason = (link: unknown) =>
    link === reason || isOurTimeout(reason) && link === reason.cause;
  return findInCauses(thrown, isReason) !== undefined;
}
