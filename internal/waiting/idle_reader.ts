// Opens, reads and closes the source of `withIdleTimeout`, each within its limit.
import type { Ok, Result } from "../../result_types.ts";
import type { ItemStream, StreamSource } from "../../waiting_types.ts";
import { invalid } from "../checks/arguments.ts";
import {
  checkStep,
  isItemStream,
  type ItemSource,
  openSource,
} from "./item_source.ts";
import { okWith } from "../values/result_classes.ts";
import { runTask } from "./run_task.ts";
import {
  abortWith,
  reasonOf,
  type StopError,
  stopError,
} from "./stop_reason.ts";
import { subscribe } from "./watch_limit.ts";

export class IdleReader<T> {
  readonly #ms: number;
  readonly #signal: AbortSignal | undefined;
  /** The source's signal. It aborts at any stop, and so ends our own waits too. */
  readonly #controller = new AbortController();
  /** Set while there is something to read, and to close. */
  #source: ItemSource<T> | undefined;
  #closing: Promise<unknown> | undefined;
  #unsubscribe: (() => void) | undefined;
  /** The source has ended by itself, or was stopped. */
  #isOver = false;
  /** Why it was stopped, if that was the limit or the signal. */
  failure: StopError | undefined;

  constructor(ms: number, signal: AbortSignal | undefined) {
    this.#ms = ms;
    this.#signal = signal;
  }

  async open(source: StreamSource<T>): Promise<void> {
    // Not only while we wait: an abort also counts during the consumer's time.
    const signal = this.#signal;
    const onAbort = () => this.stop(stopError(this.#ms, signal));
    if (signal?.aborted) onAbort();
    else if (signal) this.#unsubscribe = subscribe(signal, onAbort);

    if (typeof source !== "function") return this.#adopt(source);
    if (this.#isOver) return;
    // It is adopted whenever it comes, so that a late one is closed.
    const opening = Promise.resolve(source(this.#controller.signal))
      .then((stream) => this.#adopt(stream));
    const outcome = await this.#wait(opening);
    if (!outcome.ok) this.stop(outcome.error);
  }

  #adopt(stream: ItemStream<T>): void {
    if (!isItemStream(stream)) {
      throw invalid(
        "source()",
        "an async iterable or a ReadableStream",
        stream,
      );
    }
    this.#source = openSource<T>(stream);
    if (this.#isOver) this.#closeSource();
  }

  #wait<V>(work: Promise<V>): Promise<Result<V, StopError>> {
    return runTask(work, this.#ms, { signal: this.#controller.signal });
  }

  /** Gives the next item, or `undefined` once there are no more. */
  async next(): Promise<Ok<T> | undefined> {
    if (!this.#source) return undefined;
    try {
      const outcome = await this.#wait(Promise.resolve(this.#source.next()));
      if (!outcome.ok) this.stop(outcome.error);
      else if (checkStep(outcome.value).done) this.#end();
      else return okWith(outcome.value.value as T);
      return undefined;
    } catch (thrown) {
      // A source that has thrown is not to be closed.
      this.#releaseSource();
      throw thrown;
    }
  }

  #end(): void {
    this.#isOver = true;
    this.#unsubscribe?.();
    this.#releaseSource();
  }

  #releaseSource(): void {
    this.#source?.release();
    this.#source = undefined;
  }

  #closeSource(): void {
    this.#closing = this.#source?.close(this.#controller.signal.reason);
    this.#source = undefined;
  }

  /** Aborts and closes the source, because of `failure` or for want of a consumer. */
  stop(failure?: StopError): void {
    if (this.#isOver) return;
    this.#isOver = true;
    this.failure = failure;
    this.#unsubscribe?.();
    abortWith(this.#controller, failure && reasonOf(failure));
    this.#closeSource();
  }

  /** Leaves nothing open. A source that has stalled is not waited for again. */
  async finish(): Promise<void> {
    this.stop();
    if (this.#closing && !this.failure) {
      void await runTask(this.#closing, this.#ms, { signal: this.#signal });
    }
  }
}
