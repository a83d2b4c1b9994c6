// What follows the end of a call: the wait for aborted work, and its late outcomes.
import type { Result } from "../../result_types.ts";
import type { CleanupOptions } from "../../waiting_types.ts";
import type { Note } from "../panics/failure_trace.ts";
import { failureNote, MAX_NOTES } from "../values/failure_notes.ts";
import type { Watcher } from "./cleanup.ts";
import { keepAlive } from "../limits/keep_alive.ts";
import { hasAborted } from "../limits/user_signal.ts";
import { watch } from "../limits/watch_limit.ts";

/** Waits for the clean-ups that it watches, and makes a note of each one that fails. */
export class Grace implements Watcher {
  readonly #ms: number;
  readonly #signal: AbortSignal | undefined;
  readonly #notes: Note[] = [];
  #failures = 0;
  #pending = 0;
  /** Ends the wait. It is set only while `wait` is waiting. */
  #finish: (() => void) | undefined;

  /** An abort of `signal` ends the grace, so do not pass the signal that ended the call. */
  constructor(ms: number, signal: AbortSignal | undefined) {
    this.#ms = ms;
    this.#signal = signal;
  }

  begin(): void {
    this.#pending++;
  }

  end(): void {
    this.#pending--;
    if (this.#pending === 0) this.#finish?.();
  }

  fail(thrown: unknown): void {
    this.#failures++;
    if (this.#failures > MAX_NOTES) return;
    this.#notes.push(failureNote("cleanup", thrown));
  }

  /**
   * Calls `onOver` when the clean-ups end, time runs out or the signal aborts. It may
   * call it before it returns.
   */
  wait(onOver: (notes: Note[]) => void): void {
    if (this.#pending === 0 || hasAborted(this.#signal)) {
      return onOver(this.#allNotes());
    }
    const finish = (...lastNotes: Note[]) => {
      this.#finish = undefined;
      stopWatching();
      letGo?.();
      onOver([...this.#allNotes(), ...lastNotes]);
    };
    const stopWatching = watch(this.#ms, this.#signal, (aborted) => {
      if (aborted) return finish();
      const text = `cleanup did not end within the grace of ${this.#ms} ms`;
      finish({ text });
    });
    // An endless grace has no timer that would hold the process.
    const letGo = this.#ms === Infinity ? keepAlive(this) : undefined;
    this.#finish = finish;
  }

  #allNotes(): Note[] {
    const more = this.#failures - MAX_NOTES;
    const counted = more > 0
      ? [{ text: `cleanup failed in ${more} more tasks` }]
      : [];
    return [...this.#notes, ...counted];
  }
}

export function reportLate<T>(
  outcome: Result<T, unknown>,
  onLate: CleanupOptions<T>["onLate"],
): void {
  if (onLate) Promise.resolve(outcome).then(onLate).catch(throwUncaught);
}

/**
 * Throws `thrown` as an uncaught error, as an event listener would. The call is over,
 * so no caller is left to catch it.
 */
function throwUncaught(thrown: unknown): void {
  queueMicrotask(() => {
    throw thrown;
  });
}
