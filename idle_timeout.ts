// Puts a limit on the wait for each item of a stream.
import { resultOf } from "./internal/group/ending.ts";
import { SourceReader } from "./internal/sources/source_reader.ts";
import { isItemStream } from "./internal/sources/item_reader.ts";
import { checkSource, type SourceRule } from "./internal/sources/source.ts";
import { withEarlyLeave } from "./internal/sources/leave_early.ts";
import type {
  AbortError,
  StopError,
  TimeoutError,
} from "./internal/limits/stop_errors.ts";
import { skipFramesOf } from "./internal/panics/user_location.ts";
import {
  checkDuration,
  checkOptions,
  disown,
} from "./internal/checks/waiting.ts";
import type { Err, Result } from "./result_types.ts";
import type { StreamSource } from "./waiting_types.ts";

/** Options for {@linkcode withIdleTimeout}. `Signal` records whether one was given. */
export interface IdleTimeoutOptions<
  Signal extends AbortSignal | undefined = AbortSignal | undefined,
> {
  /** Ends the stream early, as silence would. */
  signal?: Signal | undefined;
  /** One limit in ms for opening the source and for its first item, in place of `ms`. */
  firstTimeout?: number | undefined;
}

const STREAMS: SourceRule = {
  entry: readItems,
  argument: "source",
  expected: "an async iterable or a ReadableStream",
  accepts: (source) => typeof source !== "function" && isItemStream(source),
};

/**
 * Gives an `Ok` of each item of `source`. When that stays silent for `ms`, or
 * `signal` aborts, it aborts and closes the source, gives one `Err` and ends.
 * Opening the source counts as a wait, and the consumer's own time does not.
 * Leaving the loop early closes the source too. If the source throws, so does this.
 *
 * @example
 * ```ts
 * import { withIdleTimeout } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 *
 * const stalling = new ReadableStream({ start: (stream) => stream.enqueue("hello") });
 * const seen = [];
 * for await (const item of withIdleTimeout(stalling, 10)) seen.push(String(item));
 * assertEquals(seen, ['Ok("hello")', "Err(TimeoutError: Timed out after 10 ms)"]);
 * ```
 */
export function withIdleTimeout<
  T,
  Signal extends AbortSignal | undefined = undefined,
>(
  source: StreamSource<T>,
  ms: number,
  options?: IdleTimeoutOptions<Signal>,
): AsyncGenerator<
  Result<T, TimeoutError | (Signal extends AbortSignal ? AbortError : never)>,
  void,
  undefined
>;
export function withIdleTimeout<T>(
  source: StreamSource<T>,
  ms: number,
  options: IdleTimeoutOptions = {},
): AsyncGenerator<Result<T, StopError>, void, undefined> {
  disown(source);
  checkSource(source, STREAMS);
  checkDuration("ms", ms);
  checkOptions(options);
  const { firstTimeout, signal } = options;
  if (firstTimeout !== undefined) checkDuration("firstTimeout", firstTimeout);
  skipFramesOf(readItems);
  skipFramesOf(SourceReader.prototype);
  const reader = new SourceReader<T>(source, STREAMS, {
    ms,
    firstTimeout,
    signal,
  });
  return withEarlyLeave(readItems(reader), () => reader.leave());
}

async function* readItems<T>(
  reader: SourceReader<T>,
): AsyncGenerator<Result<T, StopError>, void, undefined> {
  try {
    for (let item = await reader.first(); item; item = await reader.next()) {
      yield item;
    }
  } finally {
    await reader.finish();
  }
  if (reader.failure) {
    yield resultOf(reader.failure, readItems) as Err<StopError>;
  }
}
