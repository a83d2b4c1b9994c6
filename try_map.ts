// Runs a task for each item of a source, which may be long, slow or endless.
import type { Resolved } from "./inference_types.ts";
import { checkFunction, invalid } from "./internal/checks/arguments.ts";
import { errAtCaller } from "./internal/values/err_at_caller.ts";
import {
  isItemIterable,
  isItemStream,
  openSource,
} from "./internal/waiting/item_source.ts";
import { schedule } from "./internal/waiting/scheduler.ts";
import type {
  AbortError,
  TimeoutError,
} from "./internal/waiting/stop_errors.ts";
import { callUser, skipFramesOf } from "./internal/panics/user_location.ts";
import { checkJoinOptions } from "./internal/checks/waiting.ts";
import { ok } from "./result.ts";
import type { ErrOf, OkOf, Result } from "./result_types.ts";
import type { ItemStream, JoinOptions } from "./waiting_types.ts";

/**
 * Calls `fn` for each item, side by side, and gives the values in order or the
 * first `Err` in time. It pulls an item only when there is room to start it. When
 * it stops early, it aborts the running tasks and closes the source.
 *
 * @example
 * ```ts
 * import { ok, tryMap } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 *
 * const load = (id: number) => Promise.resolve(ok(`item ${id}`));
 * assertEquals(await tryMap([1, 2], load, { concurrency: 8 }), ok(["item 1", "item 2"]));
 * ```
 */
export function tryMap<
  Item,
  Returned extends
    | Result<unknown, unknown>
    | PromiseLike<Result<unknown, unknown>>,
  Signal extends AbortSignal | undefined = undefined,
>(
  items: Iterable<Item> | ItemStream<Item>,
  fn: (item: Item, signal: AbortSignal, index: number) => Returned,
  options?: JoinOptions<
    Signal,
    OkOf<Resolved<Returned>>,
    ErrOf<Resolved<Returned>>
  >,
): Promise<
  Result<
    OkOf<Resolved<Returned>>[],
    | ErrOf<Resolved<Returned>>
    | (Signal extends AbortSignal ? TimeoutError | AbortError : never)
  >
>;
export async function tryMap(
  items: unknown,
  fn: (item: unknown, signal: AbortSignal, index: number) => unknown,
  options: unknown = {},
): Promise<Result<unknown, unknown>> {
  if (!isItemIterable(items) && !isItemStream(items)) {
    throw invalid("items", "an iterable or an async iterable", items);
  }
  checkFunction(fn);
  checkJoinOptions(options);
  skipFramesOf(tryMap);
  const outcome = await schedule({
    source: openSource(items),
    start: (item, signal, index) => callUser(tryMap, fn, item, signal, index),
    nameOf: (index) => `fn(items[${index}])`,
    endsAt: "Err",
  }, options);
  if (!outcome.ok) return errAtCaller(outcome.error, tryMap);
  return "decisive" in outcome.value
    ? outcome.value.decisive
    : ok(outcome.value.kept);
}
