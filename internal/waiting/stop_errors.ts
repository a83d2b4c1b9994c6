// The errors for a task that was stopped before it finished.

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
