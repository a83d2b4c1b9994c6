// Puts a limit on the wait for each item of a stream.
import { invalid } from "./internal/checks/arguments.ts";
import { errAtCaller } from "./internal/values/err_at_caller.ts";
import { IdleReader } from "./internal/waiting/idle_reader.ts";
import { isItemStream } from "./internal/waiting/item_source.ts";
import type {
  AbortError,
  TimeoutError,
} from "./internal/waiting/stop_errors.ts";
import type { StopError } from "./internal/waiting/stop_reason.ts";
import { skipFramesOf } from "./internal/panics/user_location.ts";
import {
  checkDuration,
  checkOptions,
  disown,
} from "./internal/checks/waiting.ts";
import type { Result } from "./result_types.ts";
import type { StreamSource } from "./waiting_types.ts";

/** Options for {@linkcode withIdleTimeout}. `Signal` records whether one was given. */
export interface IdleTimeoutOptions<
  Signal extends AbortSignal | undefined = AbortSignal | undefined,
> {
  /** Ends the stream early, as silence would. */
  signal?: Signal | undefined;
}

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
  if (typeof source !== "function" && !isItemStream(source)) {
    disown(source);
    throw invalid(
      "source",
      "an async iterable, a ReadableStream or a function",
      source,
    );
  }
  checkDuration("ms", ms);
  checkOptions(options);
  skipFramesOf(readItems);
  skipFramesOf(IdleReader.prototype);
  const reader = new IdleReader<T>(ms, options.signal);
  const items = readItems(reader, source);
  // A generator's own `return` would queue behind a `next` that is still waiting.
  const leave = items.return.bind(items);
  items.return = (value) => {
    reader.stop();
    return leave(value);
  };
  return items;
}

async function* readItems<T>(
  reader: IdleReader<T>,
  source: StreamSource<T>,
): AsyncGenerator<Result<T, StopError>, void, undefined> {
  try {
    await reader.open(source);
    for (let item = await reader.next(); item; item = await reader.next()) {
      yield item;
    }
  } finally {
    await reader.finish();
  }
  if (reader.failure) yield errAtCaller(reader.failure, readItems);
}
