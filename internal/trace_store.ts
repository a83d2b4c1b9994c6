// Keeps a failure's notes and origin where equality and JSON cannot see them.
import type { SourceLocation } from "../location_types.ts";
import { checkString } from "./argument_checks.ts";
import { TRACE } from "./brand.ts";
import type { Entry } from "./stack_frames.ts";

/** A list that shares its tail, so that a new note takes constant time. */
export type Notes = readonly [newest: string, older: Notes] | undefined;

/** What a failure knows of itself. Installed copies share this shape. */
export interface Trace {
  readonly notes?: Notes;
  readonly origin?: SourceLocation | undefined;
  /** Set while the oldest note is still the reason given to `noneWith`. */
  readonly reason?: string | undefined;
}

// Beside the values and not in them: equality and JSON cannot see a trace, and
// a failure that has none is no larger than a plain object.
const traces = /* @__PURE__ */ new WeakMap<object, Trace>();

/** Gives the trace for a new failure. Set only while origins are tracked. */
export let traceOrigin: ((entry: Entry) => Trace) | undefined;

export function setOriginTracer(tracer: typeof traceOrigin): void {
  traceOrigin = tracer;
}

/** Attaches `trace` to a failure that nobody else has seen yet. */
export function withTrace<F extends object>(failure: F, trace?: Trace): F {
  if (trace) traces.set(failure, trace);
  return failure;
}

/** The trace of a failure made by this copy of the package. */
export function ownTrace(failure: object): Trace | undefined {
  // A proxy is another key than its target. Vue's can name the target.
  return traces.get((failure as { __v_raw?: object }).__v_raw ?? failure);
}

/** The trace of a Result or Option made by any copy of the package. */
export function readTrace(failure: object): Trace | undefined {
  return (failure as { [TRACE](): Trace | undefined })[TRACE]();
}

/** Gives `failure` the trace of `source`, and `note` on top of it. */
export function withNote<F extends object>(
  failure: F,
  source: object,
  note: string,
): F {
  checkString(note, "note");
  const trace = ownTrace(source);
  return withTrace(failure, { ...trace, notes: [note, trace?.notes] });
}

/** The notes, newest first. */
export function listNotes(trace?: Trace): string[] {
  const notes: string[] = [];
  for (let node = trace?.notes; node; node = node[1]) notes.push(node[0]);
  return notes;
}
