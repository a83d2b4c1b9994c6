// How a call that runs tasks has ended, and what it gives for that.
import type { Result } from "../../result_types.ts";
import type { Note } from "../panics/failure_trace.ts";
import type { Entry } from "../text/stack_frames.ts";
import { errAtCaller } from "../values/err_at_caller.ts";
import { addMissingNotes } from "../values/failure_notes.ts";
import { AbortError, reasonOf, type StopError } from "./stop_errors.ts";

export type AnyResult = Result<unknown, unknown>;

export type Ending =
  & (
    /** Every task has ended, and none decided the call. */
    | { readonly kind: "finished" }
    | { readonly kind: "decided"; readonly result: AnyResult }
    | { readonly kind: "aborted"; readonly error: StopError }
    | { readonly kind: "threw"; readonly thrown: unknown }
    /** The consumer of a stream has left its loop. */
    | { readonly kind: "left" }
  )
  & {
    /** What went wrong during the grace, oldest first. */
    readonly notes?: readonly Note[];
  };

/**
 * The Result of a call, or its throw. `ifFinished` makes the Result of one that ran to
 * its end. Call this in `entry` itself, after the `await`.
 */
export function resultOf(
  ending: Ending,
  entry: Entry,
  ifFinished?: () => AnyResult,
): AnyResult {
  if (ending.kind === "threw") throw ending.thrown;
  let result;
  if (ending.kind === "aborted") result = errAtCaller(ending.error, entry);
  else result = ending.kind === "decided" ? ending.result : ifFinished!();
  return addMissingNotes(result, ending.notes);
}

/** What the tasks that are left are aborted with. */
export function reasonFor(ending: Ending): unknown {
  if (ending.kind === "aborted") return reasonOf(ending.error);
  if (ending.kind === "threw") {
    return new AbortError("Aborted", { cause: ending.thrown });
  }
  if (ending.kind === "decided" && !ending.result.ok) {
    return new AbortError("Aborted", { cause: ending.result.error });
  }
  return new AbortError("Aborted");
}
