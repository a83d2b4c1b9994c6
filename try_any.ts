// Runs tasks side by side, of which one must succeed.
import { everyError } from "./internal/values/every_error.ts";
import { traceOrigin } from "./internal/panics/failure_trace.ts";
import { resultOf } from "./internal/group/ending.ts";
import { runUntil } from "./internal/sources/item_feed.ts";
import type {
  AbortError,
  TimeoutError,
} from "./internal/limits/stop_errors.ts";
import { readTasks } from "./internal/sources/read_tasks.ts";
import { checkJoinOptions } from "./internal/checks/waiting.ts";
import type { ErrOf, OkOf, Result } from "./result_types.ts";
import type { AnyTaskResult, JoinOptions, JoinTasks } from "./waiting_types.ts";

/**
 * Gives the first `Ok` in time, and aborts the other tasks. If all fail, it gives
 * every error in the order of `tasks`. With `concurrency: 1`, each task is a
 * fallback for the one before. A throw ends the call.
 *
 * @example
 * ```ts
 * import { err, ok, tryAny } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 *
 * const page = await tryAny([() => err("not cached"), () => Promise.resolve(ok("fresh"))]);
 * assertEquals(page, ok("fresh"));
 * ```
 */
export function tryAny<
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
    OkOf<AnyTaskResult<Tasks>>,
    | ErrOf<AnyTaskResult<Tasks>>[]
    | (Signal extends AbortSignal ? TimeoutError | AbortError : never)
  >
>;
export async function tryAny(
  tasks: unknown,
  options: unknown = {},
): Promise<Result<unknown, unknown>> {
  const list = readTasks(tasks, tryAny);
  checkJoinOptions(options);
  const failures: object[] = [];
  const ending = await runUntil("Ok", list, options, failures);
  return resultOf(
    ending,
    tryAny,
    () => everyError(failures, traceOrigin?.(tryAny)),
  );
}
