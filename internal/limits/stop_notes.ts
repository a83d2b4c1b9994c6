// Carries the last failure of a `retry` up to the calls whose limit or signal has ended it.
//
// A call that is stopped stores its `StopNotes` on each signal that it aborts. Nothing
// is linked before then, so success pays nothing. A note travels only along these
// links, and so never reaches a call that merely shares a signal.
import { quietly } from "../base/quietly.ts";
import type { Note } from "../panics/failure_trace.ts";
import { MAX_NOTES } from "../values/failure_notes.ts";

/** The notes that one stopped call has received. Installed copies share this shape. */
export interface StopNotes {
  readonly notes: Note[];
  /** The signal that stopped the call. A limit in ms has none. */
  readonly stoppedBy: AbortSignal | undefined;
}

const STOP_NOTES = /* @__PURE__ */ Symbol.for("fallible.stopNotes");

type AbortedSignal = AbortSignal & { [STOP_NOTES]?: StopNotes };

/** Call this before `signal` is aborted. */
export function collectNotesUnder(signal: AbortSignal, stop: StopNotes): void {
  (signal as AbortedSignal)[STOP_NOTES] = stop;
}

function stopNotesOf(signal: AbortedSignal | undefined): StopNotes | undefined {
  return quietly(() => signal?.[STOP_NOTES]);
}

/**
 * Gives `note` to the call that aborted `signal`, and to the outer calls that stopped
 * that call.
 */
export function passNoteUp(signal: AbortSignal, note: Note): void {
  for (
    let stop = stopNotesOf(signal);
    stop;
    stop = stopNotesOf(stop.stoppedBy)
  ) {
    const { notes } = stop;
    // The outer calls already have every note that this call has, so we can stop early.
    if (notes.length === MAX_NOTES) return;
    if (notes.some(({ text }) => text === note.text)) return;
    notes.push(note);
  }
}
