// Runs a task for each item of a source, which may be long, slow or endless.
import type { Resolved } from "./inference_types.ts";
import { checkFunction } from "./internal/checks/arguments.ts";
import { anyItems, checkSource } from "./internal/sources/source.ts";
import { resultOf } from "./internal/group/ending.ts";
import { type Plan, runUntil } from "./internal/sources/item_feed.ts";
import type {
  AbortError,
  TimeoutError,
} from "./internal/limits/stop_errors.ts";
import { callUser } from "./internal/panics/user_location.ts";
import { checkJoinOptions } from "./internal/checks/waiting.ts";
import { ok } from "./result.ts";
import type { ErrOf, OkOf, Result } from "./result_types.ts";
import type { ItemSource, JoinOptions } from "./waiting_types.ts";

/**
 * Calls `fn` for each item, side by side, and gives the values in order or the
 * first `Err` in time. It pulls an item only when there is room to start it. When
 * it stops early, it aborts the running tasks and closes the source. `items` may be
 * a function that opens the source, whose signal aborts then too.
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
  items: ItemSource<Item>,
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
  const rule = anyItems(tryMap);
  checkSource(items, rule);
  checkFunction(fn);
  checkJoinOptions(options);
  const plan: Plan<unknown> = {
    items,
    rule,
    start: (item, signal, index) => callUser(tryMap, fn, item, signal, index),
    nameOf: (index) => `fn(items[${index}])`,
  };
  const values: unknown[] = [];
  const ending = await runUntil("Err", plan, options, values);
  return resultOf(ending, tryMap, () => ok(values));
}
