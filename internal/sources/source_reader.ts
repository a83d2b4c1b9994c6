// Reads the source of `withIdleTimeout` or `attemptEach`, one item at a time, so that
// it can be stopped in the middle of any wait.
import type { Ok } from "../../result_types.ts";
import { okWith } from "../values/result_classes.ts";
import { abortAfter, type Stopped, stoppedWith } from "../group/ending.ts";
import { checkStep } from "./item_reader.ts";
import { Source, type SourceRule, type Step } from "./source.ts";
import { stopError } from "../limits/stop_errors.ts";
import { taskSetup } from "../group/task_handle.ts";
import { hasAborted } from "../limits/user_signal.ts";
import { subscribe, waitWithin } from "../limits/watch_limit.ts";

export interface ReadLimits {
  /** The limit on each wait. */
  readonly ms?: number | undefined;
  readonly firstTimeout?: number | undefined;
  readonly signal?: AbortSignal | undefined;
}

export class SourceReader<T> {
  readonly #source: Source<T>;
  readonly #limits: ReadLimits;
  /** Is aborted at any stop, which ends our own wait for an item. */
  readonly #controller = new AbortController();
  #state: "unopened" | "open" | "over" = "unopened";
  #pendingRead: PromiseLike<unknown> | undefined;
  /** The close that a consumer who leaves should wait for. */
  #closing: Promise<unknown> | undefined;
  #unsubscribe: (() => void) | undefined;
  /** Why the reading was stopped, if the limit or the signal stopped it. */
  failure: Stopped | undefined;

  constructor(given: unknown, rule: SourceRule, limits: ReadLimits) {
    this.#source = new Source(
      given,
      rule,
      taskSetup(Infinity, { signal: limits.signal }),
    );
    this.#limits = limits;
  }

  /** Whether `thrown` is our own complaint that a function gave no source. */
  isRefusal(thrown: unknown): boolean {
    return thrown !== undefined && thrown === this.#source.refusal;
  }

  /** Opens the source and gives its first item, or `undefined` if there is none. */
  async first(): Promise<Ok<T> | undefined> {
    const { ms, firstTimeout, signal } = this.#limits;
    // We listen all the time, since an abort also counts while the consumer's loop body runs.
    const onAbort = () => this.stop(stoppedWith(stopError(ms, signal), signal));
    if (hasAborted(signal)) return void onAbort();
    if (signal) this.#unsubscribe = subscribe(signal, onAbort);

    this.#state = "open";
    const opening = this.#source.open();
    if (!opening) return await this.next(firstTimeout);
    if (firstTimeout !== undefined) {
      return await this.take(opening.then(() => this.#read()), firstTimeout);
    }
    const opened = await waitWithin(opening, ms, this.#controller.signal);
    if (!opened.ok) this.stop(stoppedWith(opened.error));
    return await this.next();
  }

  /** Gives the next item, or `undefined` once there are no more. */
  next(ms = this.#limits.ms): Promise<Ok<T> | undefined> | undefined {
    return this.#state === "open" ? this.take(this.#read(), ms) : undefined;
  }

  #read(): Promise<Step<T>> {
    try {
      return this.#pendingRead = Promise.resolve(this.#source.next());
    } catch (thrown) {
      return Promise.reject(thrown);
    }
  }

  async take(
    read: Promise<Step<T>>,
    ms: number | undefined,
  ): Promise<Ok<T> | undefined> {
    try {
      const outcome = await waitWithin(read, ms, this.#controller.signal);
      if (!outcome.ok) return void this.stop(stoppedWith(outcome.error));
      this.#pendingRead = undefined;
      if (!checkStep(outcome.value).done) {
        return okWith(outcome.value.value as T);
      }
      this.#state = "over";
      this.#unsubscribe?.();
      return void this.#source.release();
    } catch (thrown) {
      // A source that has thrown is not to be closed.
      this.#source.release();
      throw thrown;
    }
  }

  /**
   * Aborts and closes the source. Without a `failure`, the reason is that the
   * consumer has left.
   */
  stop(failure?: Stopped): void {
    if (this.#state === "over") return;
    const wasOpened = this.#state === "open";
    this.#state = "over";
    this.failure = failure;
    this.#unsubscribe?.();
    this.#controller.abort();
    const abort = failure
      ? abortAfter(failure)
      : { reason: this.#controller.signal.reason };
    const isBusy = this.#pendingRead !== undefined || this.#source.isOpening;
    const closing = wasOpened
      ? this.#source.stop(abort, this.#pendingRead)
      : this.#source.discard(abort);
    // A source that has stalled, or may do so, is not waited for.
    if (!failure && !isBusy) this.#closing = closing;
  }

  /**
   * Stops the reading when the consumer leaves. If it never began, this returns a
   * promise of the close.
   */
  leave(): Promise<unknown> | undefined {
    return this.#state === "unopened" ? this.finish() : void this.stop();
  }

  /** Leaves nothing open. */
  async finish(): Promise<void> {
    this.stop();
    const { ms, signal } = this.#limits;
    if (this.#closing) void await waitWithin(this.#closing, ms, signal);
  }
}
