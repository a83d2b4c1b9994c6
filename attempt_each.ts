// Turns a source that may throw into a stream of Results.
import type { Resolved } from "./inference_types.ts";
import { checkOptionalFunction } from "./internal/checks/arguments.ts";
import { disown } from "./internal/checks/waiting.ts";
import { traceOrigin } from "./internal/panics/failure_trace.ts";
import { callUser, skipFramesOf } from "./internal/panics/user_location.ts";
import { type MapError, passesThrough } from "./internal/values/catch_throw.ts";
import { errWith } from "./internal/values/result_classes.ts";
import { withEarlyLeave } from "./internal/sources/leave_early.ts";
import { anyItems, checkSource } from "./internal/sources/source.ts";
import { SourceReader } from "./internal/sources/source_reader.ts";
import type { AnyError, Result, TagHint } from "./result_types.ts";
import type { ItemSource } from "./waiting_types.ts";

/**
 * Gives an `Ok` of each item of `source`. If opening or reading that throws, it gives
 * one `Err`, through `mapError` if that is given, and ends. A {@linkcode Panic} passes
 * through, and so does the error that `withRollback` throws to roll back. Leaving the
 * loop early closes the source, also while a read has stalled.
 *
 * @example
 * ```ts
 * import { attemptEach, err, ok } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 *
 * function* rows() {
 *   yield "first";
 *   throw new Error("EIO");
 * }
 * const seen = [];
 * for await (const row of attemptEach(rows, () => "unreadable")) seen.push(row);
 * assertEquals(seen, [ok("first"), err("unreadable")]);
 * ```
 */
export function attemptEach<T, E extends AnyError = unknown, Mapped = never>(
  source: ItemSource<T>,
  mapError?: (thrown: unknown) => E | TagHint | PromiseLike<E> | Mapped,
): AsyncGenerator<Result<T, E | Resolved<Mapped>>, void, undefined>;
export function attemptEach(
  source: unknown,
  mapError?: MapError,
): AsyncGenerator<Result<unknown, unknown>, void, undefined> {
  const rule = { ...anyItems(readEach), argument: "source" };
  disown(source);
  checkSource(source, rule);
  checkOptionalFunction(mapError, "mapError");
  skipFramesOf(readEach);
  skipFramesOf(SourceReader.prototype);
  const reader = new SourceReader(source, rule, {});
  return withEarlyLeave(readEach(reader, mapError), () => reader.leave());
}

async function* readEach(
  reader: SourceReader<unknown>,
  mapError: MapError | undefined,
): AsyncGenerator<Result<unknown, unknown>, void, undefined> {
  /** What the consumer throws in at a `yield` is no failure of the source. */
  let isReading = true;
  let failure: { error: unknown } | undefined;
  try {
    for (let item = await reader.first(); item; item = await reader.next()) {
      isReading = false;
      yield item;
      isReading = true;
    }
  } catch (thrown) {
    const isBug = passesThrough(thrown) || reader.isRefusal(thrown);
    if (isBug || !isReading) throw thrown;
    // The mapper may read a response's body, so it runs before the source's signal aborts.
    const error = mapError
      ? await callUser(readEach, mapError, thrown)
      : thrown;
    failure = { error };
  } finally {
    await reader.finish();
  }
  if (failure) yield errWith(failure.error, traceOrigin?.(readEach));
}
