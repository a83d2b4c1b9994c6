// Reads and closes anything that gives items: iterables, web and Node streams.
import type { ItemStream, WebStream } from "../../waiting_types.ts";
import { invalid } from "../checks/arguments.ts";
import { variantOf } from "../base/brand.ts";
import { isObject, tagOf } from "../base/value_kinds.ts";
import { destroyStream, type NodeStream } from "./node_stream.ts";

/** One way to read and close any kind of source. */
export interface ItemReader<T> {
  /** A step, or a promise of one. */
  next(): IteratorResult<T, unknown> | PromiseLike<IteratorResult<T, unknown>>;
  /** Lets go of a source that has ended or thrown. It never throws. */
  release(): void;
  /** Stops a source early. It may never settle, but it never rejects. */
  close(reason?: unknown): Promise<unknown>;
  /** Set for a Node stream, whose teardown goes on after `close`. */
  readonly nodeStream?: NodeStream;
}

interface Reader<T> {
  read(): Promise<IteratorResult<T, unknown>>;
  cancel(reason: unknown): Promise<void>;
  releaseLock(): void;
}

function hasMethod(value: unknown, key: PropertyKey): boolean {
  return typeof Object(value)[key] === "function";
}

/**
 * Our Results, Options and chains can be iterable for the sake of `yield*`, but are
 * no sources of items.
 */
function isOurs(value: unknown): boolean {
  return variantOf(value) !== undefined || tagOf(value) === "AsyncResult";
}

export function isItemStream(value: unknown): value is ItemStream<unknown> {
  if (isOurs(value)) return false;
  return hasMethod(value, "getReader") ||
    hasMethod(value, Symbol.asyncIterator);
}

export function isItemIterable(value: unknown): value is Iterable<unknown> {
  return !isOurs(value) && hasMethod(value, Symbol.iterator);
}

export function readItemsOf<T>(
  items: Iterable<T> | ItemStream<T>,
): ItemReader<T> {
  // We read a web stream through its reader, since not every browser can iterate one,
  // and an iterator's `return` would wait for a read that has stalled.
  if (hasMethod(items, "getReader")) {
    return fromReader((items as WebStream<T>).getReader() as Reader<T>);
  }
  if (!isItemStream(items)) {
    return fromIterator((items as Iterable<T>)[Symbol.iterator]());
  }
  const source = fromIterator(
    (items as AsyncIterable<T>)[Symbol.asyncIterator](),
  );
  const isNodeStream = hasMethod(items, "destroy") && hasMethod(items, "on");
  return isNodeStream
    ? destroying(items as object as NodeStream, source)
    : source;
}

/**
 * Runs `close`, and drops what it throws. The caller is already getting the failure
 * that caused the close.
 */
export async function ignoringFailure(close: () => unknown): Promise<void> {
  try {
    await close();
  } catch {
    // A `for…of` that is left by a throw drops the error of `return()` too.
  }
}

function fromReader<T>(reader: Reader<T>): ItemReader<T> {
  const release = () => void ignoringFailure(() => reader.releaseLock());
  return {
    next: () => reader.read(),
    release,
    close(reason) {
      const cancelled = ignoringFailure(() => reader.cancel(reason));
      release();
      return cancelled;
    },
  };
}

function fromIterator<T>(
  iterator: Iterator<T> | AsyncIterator<T>,
): ItemReader<T> {
  let isRunning = false;
  return {
    next() {
      isRunning = true;
      try {
        return iterator.next();
      } finally {
        isRunning = false;
      }
    },
    release() {},
    close: () =>
      ignoringFailure(async () => {
        // A generator that has itself caused the stop cannot be closed until it yields.
        if (isRunning) await undefined;
        await iterator.return?.();
      }),
  };
}

/**
 * Closes a Node stream by destroying it, since its iterator's `return` would wait for
 * a stalled read.
 */
function destroying<T>(
  nodeStream: NodeStream,
  source: ItemReader<T>,
): ItemReader<T> {
  return {
    ...source,
    nodeStream,
    close() {
      ignoringFailure(() => destroyStream(nodeStream));
      return source.close();
    },
  };
}

/** Gives `step` back if an iterator may answer with it. */
export function checkStep<T>(
  step: IteratorResult<T, unknown>,
): IteratorResult<T, unknown> {
  if (isObject(step)) return step;
  throw invalid("the source's next()", "an iterator result", step);
}
