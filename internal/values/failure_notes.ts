// The notes that we add to an `Err` about other failures, such as earlier attempts or a
// failed clean-up.
import type { Result } from "../../result_types.ts";
import {
  extendTrace,
  listNotes,
  type Note,
  readTrace,
} from "../panics/failure_trace.ts";
import { format } from "../text/format_value.ts";
import { errWith } from "./result_classes.ts";

type AnyResult = Result<unknown, unknown>;

/** The most notes of one kind that a call adds. */
export const MAX_NOTES = 10;

/** The note `<what> failed: <error>`. `failure` is the error, or the `Err` that holds it. */
export function failureNote(
  what: string,
  error: unknown,
  failure: unknown = error,
): Note {
  return { text: `${what} failed: ${format(error)}`, failure };
}

/** As `context`, but it keeps the failure behind the note. */
export function annotate(
  result: AnyResult,
  { text, failure }: Note,
): AnyResult {
  if (result.ok) return result;
  return errWith(result.error, extendTrace(readTrace(result), text, failure));
}

/**
 * Adds `notes`, oldest first. It skips those that the `Err` already has from a nested
 * call.
 */
export function addMissingNotes(
  result: AnyResult,
  notes: readonly Note[] = [],
): AnyResult {
  if (result.ok || notes.length === 0) return result;
  const known = listNotes(readTrace(result));
  return notes.filter(({ text }) => !known.includes(text))
    .reduce(annotate, result);
}
