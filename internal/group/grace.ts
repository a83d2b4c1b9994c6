// What follows the end of a call: the wait for aborted work, and its late outcomes.
import type { Result } from "../../result_types.ts";
import type { CleanupOptions } from "../../waiting_types.ts";
import type { Note } from "../panics/failure_trace.ts";
import { failureNote, MAX_NOTES } from "../values/failure_notes.ts";
import type { Watcher } from "./cleanup.ts";
import { keepAlive } from "../limits/keep_alive.ts";
import { hasAborted } from "../limits/user_signal.ts";
import { watch } from "../limits/watch_limit.ts";

/** It waits for the clean-ups that it watches, and notes what goes wrong with them. */
export class Grace implements Watcher {
  readonly #ms: number;
  readonly #signal: AbortSignal | undefined;
  readonly #notes: Note[] = [];
  #failures = 0;
  #pending = 0;
  /** Ends the wait, while there is one. */
  #finish: (() => void) | undefined;

  /** `signal` ends the grace when it aborts, so leave out one that has caused it. */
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

  /** Calls `onOver` when the clean-ups end, time runs out or the signal aborts. That may be at once. */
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
 * The call is over and nobody is left to catch this, so it is reported as the
 * error of an event listener would be.
 */
function throwUncaught(thrown: unknown): void {
  queueMicrotask(() => {
    throw thrown;
  });
}
