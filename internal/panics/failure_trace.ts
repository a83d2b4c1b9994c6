// A failure's notes and origin. An `Err` or `None` keeps them in a private field,
// where equality and JSON cannot see them.
import type { SourceLocation } from "../../location_types.ts";
import { checkString } from "../checks/arguments.ts";
import { kindOf, NOTES, TRACE, variantOf } from "../base/brand.ts";
import type { Entry } from "../text/stack_frames.ts";

/** A list that shares its tail, so that a new note takes constant time. */
export type Notes =
  | readonly [newest: string, older: Notes, failure?: unknown]
  | undefined;

/**
 * A note. If we wrote it about another failure, it keeps that failure for `report`
 * and `toError`.
 */
export interface Note {
  readonly text: string;
  readonly failure?: unknown;
}

/** What a failure knows of itself. Installed copies share this shape. */
export interface Trace {
  readonly notes?: Notes;
  readonly origin?: SourceLocation | undefined;
  /** Set while the oldest note is still the reason given to `noneWith`. */
  readonly reason?: string | undefined;
}

/** Makes the trace for a new failure. It is `undefined` unless origins are being tracked. */
export let traceOrigin: ((entry: Entry) => Trace) | undefined;

export function setOriginTracer(tracer: typeof traceOrigin): void {
  traceOrigin = tracer;
}

/** The trace of a Result or Option made by any copy of the package. */
export function readTrace(failure: object): Trace | undefined {
  return (failure as { [TRACE](): Trace | undefined })[TRACE]();
}

/** `trace` with `note` on top of it. */
export function extendTrace(
  trace: Trace | undefined,
  note: unknown,
  failure?: unknown,
): Trace {
  const text = checkString(note as string, "note");
  const notes = [text, trace?.notes, failure] as const;
  return { notes, origin: trace?.origin, reason: trace?.reason };
}

/** The texts of the notes, newest first. */
export function listNotes(trace?: Trace): string[] {
  const notes: string[] = [];
  for (let node = trace?.notes; node; node = node[1]) notes.push(node[0]);
  return notes;
}

/** The notes of a Result, an Option or a `Panic`, newest first. Anything else has none. */
export function readNotes(subject: unknown): Note[] {
  if (variantOf(subject)) {
    return notesAsArray(readTrace(subject as object)?.notes);
  }
  if (kindOf(subject) !== "Panic") return [];
  const panic = subject as { notes: string[]; [NOTES]?: Notes };
  const behind = notesAsArray(panic[NOTES]);
  return panic.notes.map((text, index) => ({
    text,
    failure: behind[index]?.failure,
  }));
}

/** The notes as an array, newest first. */
export function notesAsArray(notes: Notes): Note[] {
  const list: Note[] = [];
  for (let node = notes; node; node = node[1]) {
    list.push({ text: node[0], failure: node[2] });
  }
  return list;
}
