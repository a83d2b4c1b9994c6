// Runs a task for each item of a source, and gives each Result as it comes.
import type { Resolved } from "./inference_types.ts";
import { checkFunction } from "./internal/checks/arguments.ts";
import {
  checkCount,
  checkJoinOptions,
  checkOptionalBoolean,
} from "./internal/checks/waiting.ts";
import { callUser } from "./internal/panics/user_location.ts";
import { resultOf } from "./internal/group/ending.ts";
import { ResultBuffer } from "./internal/sources/result_buffer.ts";
import { anyItems, checkSource } from "./internal/sources/source.ts";
import type {
  AbortError,
  TimeoutError,
} from "./internal/limits/stop_errors.ts";
import { withEarlyLeave } from "./internal/sources/leave_early.ts";
import type { ErrOf, OkOf, Result } from "./result_types.ts";
import type { ItemSource, JoinOptions } from "./waiting_types.ts";

/** Options for {@linkcode streamMap}, whose tasks give a `Result<T, E>`. */
export interface StreamMapOptions<
  Signal extends AbortSignal | undefined = AbortSignal | undefined,
  T = unknown,
  E = unknown,
> extends JoinOptions<Signal, T, E> {
  /** The most items that are running or waiting to be read. */
  concurrency: number;
  /** Gives the Results in the order of the items, and not as they finish. */
  ordered?: boolean | undefined;
}

/**
 * Calls `fn` for each item, side by side, and gives each Result as it finishes. An
 * `Err` does not stop it, and a slow consumer holds the source back.
 *
 * Leaving the loop aborts the running tasks and closes the source. So does `signal`,
 * after which it gives one `Err` and ends, and so does a throw, which makes the loop
 * throw. If it is the source that throws, the loop first gets the finished Results.
 * Results that were never read go to `onLate`.
 *
 * @example
 * ```ts
 * import { err, ok, streamMap } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 *
 * const load = (id: number) => Promise.resolve(id === 2 ? err("gone") : ok(id));
 * const seen = [];
 * for await (const result of streamMap([1, 2, 3], load, { concurrency: 2, ordered: true })) {
 *   seen.push(result);
 * }
 * assertEquals(seen, [ok(1), err("gone"), ok(3)]);
 * ```
 */
export function streamMap<
  Item,
  Returned extends
    | Result<unknown, unknown>
    | PromiseLike<Result<unknown, unknown>>,
  Signal extends AbortSignal | undefined = undefined,
>(
  items: ItemSource<Item>,
  fn: (item: Item, signal: AbortSignal, index: number) => Returned,
  options: StreamMapOptions<
    Signal,
    OkOf<Resolved<Returned>>,
    ErrOf<Resolved<Returned>>
  >,
): AsyncGenerator<
  Result<
    OkOf<Resolved<Returned>>,
    | ErrOf<Resolved<Returned>>
    | (Signal extends AbortSignal ? TimeoutError | AbortError : never)
  >,
  void,
  undefined
>;
export function streamMap(
  items: unknown,
  fn: (item: unknown, signal: AbortSignal, index: number) => unknown,
  given: unknown = {},
): AsyncGenerator<Result<unknown, unknown>, void, undefined> {
  const rule = anyItems(readResults);
  checkSource(items, rule);
  checkFunction(fn);
  checkJoinOptions(given);
  const options = given as StreamMapOptions;
  checkCount("concurrency", options.concurrency);
  checkOptionalBoolean(options.ordered, "ordered");
  const stream = new ResultBuffer({
    items,
    rule,
    start: (item, signal, index) =>
      callUser(readResults, fn, item, signal, index),
    nameOf: (index) => `fn(items[${index}])`,
  }, options);
  return withEarlyLeave(readResults(stream), () => stream.leave());
}

async function* readResults(
  stream: ResultBuffer<unknown>,
): AsyncGenerator<Result<unknown, unknown>, void, undefined> {
  let ending;
  try {
    stream.run();
    while (true) {
      const result = stream.take();
      if (result) yield result;
      else if (stream.isOver) break;
      else await stream.changed();
    }
  } finally {
    ending = await stream.finish();
  }
  if (ending.kind === "aborted") yield resultOf(ending, readResults);
}
