// What `retry` remembers of its failed attempts, to add as notes to the `Err` that ends
// it.
import type { Err } from "../../result_types.ts";
import type { Note } from "../panics/failure_trace.ts";
import {
  addMissingNotes,
  annotate,
  failureNote,
  MAX_NOTES,
} from "../values/failure_notes.ts";
import type { AnyResult } from "./ending.ts";
import { passNoteUp } from "../limits/stop_notes.ts";
import { hasAborted } from "../limits/user_signal.ts";
import { subscribe } from "../limits/watch_limit.ts";

export class FailedAttempts {
  readonly #signal: AbortSignal | undefined;
  #count = 0;
  #last: Err<unknown> | undefined;
  /** What went wrong in the graces of the latest attempts, by the text of its note. */
  readonly #graceNotes = new Map<string, Note>();
  #unsubscribe: (() => void) | undefined;

  /** When `signal` aborts, the outer calls that aborted it are told of the last failure. */
  constructor(signal: AbortSignal | undefined) {
    this.#signal = signal;
  }

  add(failure: Err<unknown>, graceNotes: readonly Note[] = []): void {
    this.#count++;
    this.#last = failure;
    for (const note of graceNotes) this.#graceNotes.set(note.text, note);
    for (const oldest of this.#graceNotes.keys()) {
      if (this.#graceNotes.size > MAX_NOTES) this.#graceNotes.delete(oldest);
    }

    const signal = this.#signal;
    if (!signal) return;
    const tell = () => passNoteUp(signal, this.#lastNote());
    if (hasAborted(signal)) tell();
    else this.#unsubscribe ??= subscribe(signal, tell);
  }

  /** The call's `result`, with what went wrong in the graces. */
  explain(result: AnyResult): AnyResult {
    return addMissingNotes(result, [...this.#graceNotes.values()]);
  }

  /**
   * As `explain`, for the `Err` of an abort, which also gets a note about the last
   * failure.
   */
  explainAbort(result: AnyResult): AnyResult {
    return annotate(this.explain(result), this.#lastNote());
  }

  stopListening(): void {
    this.#unsubscribe?.();
  }

  #lastNote(): Note {
    return failureNote(`attempt ${this.#count}`, this.#last!.error, this.#last);
  }
}
