// What `retry` does between two attempts.
import type { Result } from "../../result_types.ts";
import { okWith } from "../values/result_classes.ts";
import type { StopError } from "./stop_errors.ts";
import { callUser, skipFramesOf } from "../panics/user_location.ts";
import { isThenable } from "../base/value_kinds.ts";
import { checkDuration } from "../checks/waiting.ts";
import { hasAborted } from "./user_signal.ts";
import { waitWithin, watch } from "./watch_limit.ts";

/** The options of `retry` that shape a pause. */
export interface PauseOptions {
  when?: ((error: unknown, attempt: number) => unknown) | undefined;
  delay?: number | ((attempt: number, error: unknown) => unknown) | undefined;
  onRetry?:
    | ((error: unknown, attempt: number, delay: number) => unknown)
    | undefined;
  signal?: AbortSignal | undefined;
}

function backoff(attempt: number): number {
  return Math.min(50 * 2 ** attempt, 10_000) * (1 - Math.random() / 2);
}

/**
 * Asks the user's callbacks about a failed attempt, and then waits. An abort ends the
 * pause at once, and the next attempt reports the abort.
 */
export async function pause(
  error: unknown,
  attempt: number,
  { when, delay, onRetry, signal }: PauseOptions,
): Promise<"go on" | "give up"> {
  skipFramesOf(pause);
  if (when && !hasAborted(signal)) {
    const verdict = await unlessAborted(
      callUser(pause, when, error, attempt),
      signal,
    );
    if (verdict.ok && !verdict.value) return "give up";
  }
  if (hasAborted(signal)) return "go on";

  const wanted = typeof delay === "function"
    ? await unlessAborted(callUser(pause, delay, attempt, error), signal)
    : okWith(delay);
  if (!wanted.ok || hasAborted(signal)) return "go on";
  const ms = (wanted.value ?? backoff(attempt)) as number;
  checkDuration("delay", ms);

  if (onRetry) {
    void await unlessAborted(
      callUser(pause, onRetry, error, attempt, ms),
      signal,
    );
  }
  // Even a wait of 0 is a timer, so that endless attempts starve nothing.
  if (!hasAborted(signal)) await new Promise((end) => watch(ms, signal, end));
  return "go on";
}

function unlessAborted(
  answer: unknown,
  signal: AbortSignal | undefined,
): Result<unknown, StopError> | Promise<Result<unknown, StopError>> {
  return isThenable(answer)
    ? waitWithin(answer, Infinity, signal)
    : okWith(answer);
}
