// Runs tasks side by side, all of which must succeed.
import { invalid } from "./internal/argument_checks.ts";
import { blame } from "./internal/blame.ts";
import {
  type ItemRule,
  type Keys,
  position,
  readCollection,
  reshape,
} from "./internal/collection_shape.ts";
import { runTask } from "./internal/run_task.ts";
import { AbortError, type TimeoutError } from "./internal/stop_errors.ts";
import { knowAsOurs } from "./internal/user_entry.ts";
import { isThenable } from "./internal/value_kinds.ts";
import { isResult } from "./internal/variant_guards.ts";
import { checkCount, checkOptions } from "./internal/waiting_checks.ts";
import { ok } from "./result.ts";
import type { ErrOf, OkOf, Result } from "./result_types.ts";

/** One of the tasks of {@linkcode tryJoin}. */
export type JoinTask = (
  signal: AbortSignal,
) => Result<unknown, unknown> | PromiseLike<Result<unknown, unknown>>;

/** The Result that a {@linkcode JoinTask} gives in the end. */
export type TaskResult<F> = F extends (signal: AbortSignal) => infer R
  ? Awaited<R>
  : never;

/** Options for {@linkcode tryJoin}. `Signal` records whether one was given. */
export interface JoinOptions<
  Signal extends AbortSignal | undefined = AbortSignal | undefined,
> {
  /** Aborts the running tasks and starts no more. */
  signal?: Signal | undefined;
  /** The most tasks to run at a time. By default, all of them. */
  concurrency?: number | undefined;
}

const TASKS: ItemRule<JoinTask> = {
  argument: "tasks",
  expected: "a function",
  accepts: (task): task is JoinTask => typeof task === "function",
};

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
  Tasks extends
    | readonly JoinTask[]
    | []
    | Record<string, JoinTask>
    | Record<keyof Tasks, JoinTask>,
  Signal extends AbortSignal | undefined = undefined,
>(
  tasks: Tasks,
  options?: JoinOptions<Signal>,
): Promise<
  Result<
    { -readonly [K in keyof Tasks]: OkOf<TaskResult<Tasks[K]>> },
    | ErrOf<
      TaskResult<
        Tasks extends readonly unknown[] ? Tasks[number] : Tasks[keyof Tasks]
      >
    >
    | (Signal extends AbortSignal ? TimeoutError | AbortError : never)
  >
>;
export async function tryJoin(
  tasks: unknown,
  options: JoinOptions = {},
): Promise<Result<unknown, unknown>> {
  const { keys, items: queue } = readCollection(tasks, TASKS);
  checkOptions(options);
  const { signal, concurrency = Infinity } = options;
  checkCount("concurrency", concurrency);

  knowAsOurs(tryJoin);
  const outcome = await runTask(
    (stop) => runAll(queue, keys, concurrency, stop),
    Infinity,
    signal,
  );
  return outcome.ok ? outcome.value : blame(outcome.error, tryJoin);
}

function runAll(
  tasks: JoinTask[],
  keys: Keys,
  concurrency: number,
  stop: AbortSignal,
): Promise<Result<unknown, unknown>> {
  return new Promise((resolve, reject) => {
    const values: unknown[] = [...tasks];
    // A signal for each task: a shared one would gather listeners, and would
    // abort what a finished task has handed back.
    const running = new Set<AbortController>();
    let started = 0;
    let over = false;

    function abortRunning(reason: unknown): void {
      over = true;
      for (const controller of running) controller.abort(reason);
    }

    async function start(task: JoinTask, index: number): Promise<void> {
      const controller = new AbortController();
      let cause: unknown;
      running.add(controller);
      try {
        const work = task(controller.signal);
        // No `await` unless needed, so that a synchronous `Err` starts no more.
        const waits = isThenable(work);
        const result = waits ? await work : work;
        if (!isResult(result)) {
          const name = position("tasks", keys, index) + "()";
          throw invalid(name, "a Result", result);
        }
        if (result.ok) {
          values[index] = result.value;
          running.delete(controller);
          if (waits) fill();
          return;
        }
        resolve(result);
        cause = result.error;
      } catch (thrown) {
        cause = thrown;
        reject(thrown);
      }
      running.delete(controller);
      if (!over) abortRunning(new AbortError("Aborted", { cause }));
    }

    function fill(): void {
      while (!over && started < tasks.length && running.size < concurrency) {
        start(tasks[started]!, started++);
      }
      if (!over && running.size === 0) resolve(ok(reshape(keys, values)));
    }

    // `stop` belongs to this call alone, so its listener goes with it.
    stop.addEventListener("abort", () => abortRunning(stop.reason));
    fill();
  });
}
