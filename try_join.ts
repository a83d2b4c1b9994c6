// Runs tasks side by side, all of which must succeed.
import { reshape } from "./internal/values/collection_shape.ts";
import { resultOf } from "./internal/group/ending.ts";
import { runUntil } from "./internal/sources/item_feed.ts";
import type {
  AbortError,
  TimeoutError,
} from "./internal/limits/stop_errors.ts";
import { readTasks } from "./internal/sources/read_tasks.ts";
import { checkJoinOptions } from "./internal/checks/waiting.ts";
import { ok } from "./result.ts";
import type { ErrOf, OkOf, Result } from "./result_types.ts";
import type {
  AnyTaskResult,
  JoinOptions,
  JoinTasks,
  TaskResult,
} from "./waiting_types.ts";

/**
 * Runs tasks side by side and gives their values in the shape of `tasks`. The
 * first `Err` or throw aborts the running tasks and starts no more.
 *
 * @example
 * ```ts
 * import { ok, tryJoin } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 *
 * const page = await tryJoin({
 *   user: () => Promise.resolve(ok("ada")),
 *   unread: () => ok(3),
 * });
 * assertEquals(page, ok({ user: "ada", unread: 3 }));
 * ```
 */
export function tryJoin<
  Tasks extends JoinTasks<Tasks>,
  Signal extends AbortSignal | undefined = undefined,
>(
  tasks: Tasks,
  options?: JoinOptions<
    Signal,
    OkOf<AnyTaskResult<Tasks>>,
    ErrOf<AnyTaskResult<Tasks>>
  >,
): Promise<
  Result<
    { -readonly [K in keyof Tasks]: OkOf<TaskResult<Tasks[K]>> },
    | ErrOf<AnyTaskResult<Tasks>>
    | (Signal extends AbortSignal ? TimeoutError | AbortError : never)
  >
>;
export async function tryJoin(
  tasks: unknown,
  options: unknown = {},
): Promise<Result<unknown, unknown>> {
  const list = readTasks(tasks, tryJoin);
  checkJoinOptions(options);
  const values: unknown[] = [];
  const ending = await runUntil("Err", list, options, values);
  return resultOf(ending, tryJoin, () => ok(reshape(list.keys, values)));
}
