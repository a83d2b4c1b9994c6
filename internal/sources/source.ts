// The life of a source of items: opening it, reading it, and stopping it at any point
// in between.
import type { ItemStream } from "../../waiting_types.ts";
import { isThenable } from "../base/value_kinds.ts";
import { invalid } from "../checks/arguments.ts";
import { callUser } from "../panics/user_location.ts";
import type { Entry } from "../text/stack_frames.ts";
import { Cleanup } from "../group/cleanup.ts";
import type { Abort } from "../group/ending.ts";
import {
  ignoringFailure,
  isItemIterable,
  isItemStream,
  type ItemReader,
  readItemsOf,
} from "./item_reader.ts";
import { isReading, type NodeStream, untilClosed } from "./node_stream.ts";
import { TaskHandle, type TaskSetup } from "../group/task_handle.ts";

export type Step<T> = IteratorResult<T, unknown>;
type Items<T> = Iterable<T> | ItemStream<T>;
type Open = (signal: AbortSignal) => unknown;

/** What a feature takes as its source. */
export interface SourceRule {
  readonly entry: Entry;
  /** The argument's name, for messages. */
  readonly argument: string;
  /** The rule in words, for messages. */
  readonly expected: string;
  readonly accepts: (items: unknown) => boolean;
}

/** The rule for the `items` of `entry`, which may be sync or async. */
export function anyItems(entry: Entry): SourceRule {
  return {
    entry,
    argument: "items",
    expected: "an iterable or an async iterable",
    accepts: (items) => isItemIterable(items) || isItemStream(items),
  };
}

export function checkSource(
  given: unknown,
  { argument, expected, accepts }: SourceRule,
): void {
  if (typeof given === "function" || accepts(given)) return;
  throw invalid(argument, `${expected}, or a function that gives one`, given);
}

const DONE: Step<never> = { done: true, value: undefined };

/**
 * A read that has not ended within this many microtasks counts as stalled. That is
 * enough for several async generators within each other, if none waits for I/O or a
 * timer. To wait for a timer instead would hang under a fake clock.
 */
const QUICK_READ_TURNS = 50;

export class Source<T> {
  readonly #given: unknown;
  readonly #rule: SourceRule;
  readonly #watchers: TaskSetup["watchers"];
  /** Set once a function source has been called. */
  #handle: TaskHandle | undefined;
  /** Set while there is something to read, and to close. */
  #reader: ItemReader<T> | undefined;
  /** The promise that a function source returned, until it has delivered the items. */
  #opening: Promise<unknown> | undefined;
  /** Set once a Node stream has been destroyed. */
  #destroyed: NodeStream | undefined;
  #stopped: Abort | undefined;
  /** Counts the clean-up after a stop. It is `undefined` if no grace could wait for it. */
  cleanup: Cleanup | undefined;
  /** The error that was thrown because a function source gave no source. */
  refusal: Error | undefined;

  constructor(given: unknown, rule: SourceRule, { watchers }: TaskSetup) {
    this.#given = given;
    this.#rule = rule;
    this.#watchers = watchers;
  }

  get #isFunction(): boolean {
    return typeof this.#given === "function" &&
      !this.#rule.accepts(this.#given);
  }

  get isOpening(): boolean {
    return this.#opening !== undefined;
  }

  /** Whether there is anything to abort or to close. */
  get isStoppable(): boolean {
    return this.#handle !== undefined || this.#reader !== undefined;
  }

  /**
   * Opens the source, and returns a promise only if the source is async to open.
   * Otherwise we start to read at once, since some sources, such as `readline`, lose
   * items that come before the first read.
   */
  open(): Promise<unknown> | undefined {
    if (!this.#isFunction) return void this.#adopt(this.#given);
    this.#handle = new TaskHandle({
      watchers: this.#watchers,
      keptSignals: undefined,
    });
    this.cleanup = this.#handle.cleanup;
    const items = callUser(
      this.#rule.entry,
      this.#given as Open,
      this.#handle.signal,
    );
    if (!isThenable(items)) return void this.#adopt(items);
    // We take the items whenever they arrive, so that a source that opens after a stop
    // is closed.
    this.#opening = Promise.resolve(items).then((late) => this.#adopt(late));
    return this.#opening;
  }

  /**
   * Starts to read `items`. If we were stopped meanwhile, it closes them, and returns
   * the promise of the close.
   */
  #adopt(items: unknown): Promise<unknown> | undefined {
    const { argument, expected, accepts } = this.#rule;
    if (!accepts(items)) {
      this.refusal = invalid(argument + "()", expected, items);
      throw this.refusal;
    }
    this.#reader = readItemsOf(items as Items<T>);
    if (this.#stopped) return this.#close();
    this.#opening = undefined;
    return undefined;
  }

  next(): Step<T> | PromiseLike<Step<T>> {
    return this.#reader ? this.#reader.next() : DONE;
  }

  /** Lets go of a source that has ended or thrown, and so is not to be closed. */
  release(): void {
    this.#reader?.release();
    this.#reader = undefined;
  }

  #close(): Promise<unknown> | undefined {
    const reader = this.#reader;
    this.#reader = undefined;
    this.#destroyed = reader?.nodeStream;
    return reader?.close(this.#stopped?.reason);
  }

  /**
   * Aborts and closes the source. The returned promise resolves once the source has
   * closed, and never rejects. `read` is the read that is under way, if there is one.
   */
  stop(abort: Abort, read?: PromiseLike<unknown>): Promise<unknown> {
    this.#stopped = abort;
    this.#handle?.abort(abort);
    const closing = ignoringFailure(() => this.#opening ?? this.#close());
    if (!this.#watchers) return closing;
    if (this.#handle) this.#endCleanupAfter(closing, read);
    else {
      const cleanup = this.cleanup = new Cleanup(this.#watchers);
      if (this.#destroyed) {
        cleanup.include(closedUnlessStalled(this.#destroyed));
      } else if (read) closeAfterRead(cleanup, read, closing);
      else cleanup.include(closing);
    }
    return closing;
  }

  /**
   * Ends the clean-up after both the close and the read, since the read may still be
   * releasing things after the abort.
   */
  async #endCleanupAfter(
    closing: Promise<unknown>,
    read?: PromiseLike<unknown>,
  ): Promise<void> {
    await Promise.allSettled([closing, read]);
    if (this.#destroyed) await closedUnlessStalled(this.#destroyed);
    this.cleanup!.end();
  }

  /** Closes a source that was never read. A function source stays uncalled. */
  discard(abort: Abort): Promise<unknown> {
    ignoringFailure(() => this.#isFunction ? undefined : this.open());
    return this.stop(abort);
  }
}

/**
 * Counts the close of a source that has no signal. A stalled read cannot be aborted,
 * so a grace waits neither for that read nor for the close queued behind it. If the
 * read ends quickly, the grace does wait for the close.
 */
function closeAfterRead(
  cleanup: Cleanup,
  read: PromiseLike<unknown>,
  closing: Promise<unknown>,
): void {
  const onRead = () => cleanup.include(closing);
  read.then(onRead, onRead);
  cleanup.include(afterMicrotasks(QUICK_READ_TURNS));
}

/**
 * Waits for a Node stream to close, unless its own read-ahead has stalled, which
 * could hold the close up for good.
 */
async function closedUnlessStalled(stream: NodeStream): Promise<void> {
  try {
    const closed = untilClosed(stream);
    if (isReading(stream)) await afterMicrotasks(QUICK_READ_TURNS);
    if (!isReading(stream)) await closed;
  } catch {
    // A stream that cannot say when it has closed is not waited for.
  }
}

async function afterMicrotasks(count: number): Promise<void> {
  for (let turn = 0; turn < count; turn++) await undefined;
}
