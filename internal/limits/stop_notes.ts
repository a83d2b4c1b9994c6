// Carries the last failure of a `retry` up to the calls whose limit or signal has ended it.
//
// A call that is stopped leaves a `StopNotes` on each signal that it aborts, and nothing
// is linked before then, so success pays nothing. A note goes up along those links
// alone, and so never reaches a call that only shares a signal.
import { quietly } from "../base/quietly.ts";
import type { Note } from "../panics/failure_trace.ts";
import { MAX_NOTES } from "../values/failure_notes.ts";

/** What one call that was stopped has heard. Installed copies share this shape. */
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

/** Gives `note` to the call that has aborted `signal`, and to those above that. */
export function passNoteUp(signal: AbortSignal, note: Note): void {
  for (
    let stop = stopNotesOf(signal);
    stop;
    stop = stopNotesOf(stop.stoppedBy)
  ) {
    const { notes } = stop;
    // The calls above have heard all that this one has.
    if (notes.length === MAX_NOTES) return;
    if (notes.some(({ text }) => text === note.text)) return;
    notes.push(note);
  }
}
