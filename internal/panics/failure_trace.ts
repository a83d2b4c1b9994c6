// A failure's notes and origin. An `Err` or `None` keeps them in a private field,
// where equality and JSON cannot see them.
import type { SourceLocation } from "../../location_types.ts";
import { checkString } from "../checks/arguments.ts";
import { TRACE } from "../base/brand.ts";
import type { Entry } from "../text/stack_frames.ts";

/** A list that shares its tail, so that a new note takes constant time. */
export type Notes = readonly [newest: string, older: Notes] | undefined;

/** What a failure knows of itself. Installed copies share this shape. */
export interface Trace {
  readonly notes?: Notes;
  readonly origin?: SourceLocation | undefined;
  /** Set while the oldest note is still the reason given to `noneWith`. */
  readonly reason?: string | undefined;
}

/** Gives the trace for a new failure. Set only while origins are tracked. */
export let traceOrigin: ((entry: Entry) => Trace) | undefined;

export function setOriginTracer(tracer: typeof traceOrigin): void {
  traceOrigin = tracer;
}

/** The trace of a Result or Option made by any copy of the package. */
export function readTrace(failure: object): Trace | undefined {
  return (failure as { [TRACE](): Trace | undefined })[TRACE]();
}

/** `trace` with `note` on top of it. */
export function withNote(trace: Trace | undefined, note: unknown): Trace {
  const notes = [checkString(note as string, "note"), trace?.notes] as const;
  return { notes, origin: trace?.origin, reason: trace?.reason };
}

/** The notes, newest first. */
export function listNotes(trace?: Trace): string[] {
  const notes: string[] = [];
  for (let node = trace?.notes; node; node = node[1]) notes.push(node[0]);
  return notes;
}
