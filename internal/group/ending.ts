// The ways in which a call that runs tasks can end, and the Result for each way.
import type { Result } from "../../result_types.ts";
import type { Note } from "../panics/failure_trace.ts";
import type { Entry } from "../text/stack_frames.ts";
import { errAtCaller } from "../values/err_at_caller.ts";
import { addMissingNotes } from "../values/failure_notes.ts";
import { AbortError, type StopError } from "../limits/stop_errors.ts";
import type { StopNotes } from "../limits/stop_notes.ts";

export type AnyResult = Result<unknown, unknown>;

/** A limit or a signal has ended the call. */
export interface Stopped {
  readonly kind: "aborted";
  readonly error: StopError;
  readonly heard: StopNotes;
}

/** `signal` is the signal that stopped the call. It is left out if a limit in ms did. */
export function stoppedWith(error: StopError, signal?: AbortSignal): Stopped {
  return { kind: "aborted", error, heard: { notes: [], stoppedBy: signal } };
}

export type Ending =
  & (
    /** Every task has ended, and none decided the call. */
    | { readonly kind: "finished" }
    | { readonly kind: "decided"; readonly result: AnyResult }
    | Stopped
    | { readonly kind: "threw"; readonly thrown: unknown }
    /** The consumer of a stream has left its loop. */
    | { readonly kind: "left" }
  )
  & {
    /** What went wrong during the grace, oldest first. */
    readonly notes?: readonly Note[];
  };

/**
 * Returns the Result for `ending`, or throws what a task threw. `ifFinished` makes
 * the Result of a call whose tasks have all ended. Call this function directly in
 * `entry`, after the `await`, so that an error's stack starts at the user's line.
 */
export function resultOf(
  ending: Ending,
  entry: Entry,
  ifFinished?: () => AnyResult,
): AnyResult {
  if (ending.kind === "threw") throw ending.thrown;
  let result;
  if (ending.kind === "aborted") {
    const failure = errAtCaller(ending.error, entry);
    result = addMissingNotes(failure, ending.heard.notes);
  } else result = ending.kind === "decided" ? ending.result : ifFinished!();
  return addMissingNotes(result, ending.notes);
}

/** How the remaining tasks are aborted. */
export interface Abort {
  readonly reason: unknown;
  /**
   * Collects the notes of nested retries. It is set only if a limit or a signal
   * caused the abort.
   */
  readonly heard?: StopNotes;
}

export function abortAfter(ending: Ending): Abort {
  if (ending.kind === "aborted") {
    const { error, heard } = ending;
    // The reason is our `TimeoutError`, or else the reason that the user gave to their
    // signal.
    return { reason: error.name === "AbortError" ? error.cause : error, heard };
  }
  if (ending.kind === "threw") {
    return { reason: new AbortError("Aborted", { cause: ending.thrown }) };
  }
  if (ending.kind === "decided" && !ending.result.ok) {
    return {
      reason: new AbortError("Aborted", { cause: ending.result.error }),
    };
  }
  return { reason: new AbortError("Aborted") };
}
