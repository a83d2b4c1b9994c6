import { checkCount, checkOptions, isThenable } from "./_async_check.ts";
import { invalid } from "./_check.ts";
import { blame, race } from "./_race.ts";
import { type Keys, position, reshape, walk } from "./_shape.ts";
import { AbortError, type TimeoutError } from "./errors.ts";
import { type ErrOf, isResult, ok, type OkOf, type Result } from "./result.ts";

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
  const queue: JoinTask[] = [];
  const keys = walk(
    tasks,
    "tasks",
    (task): task is JoinTask => typeof task === "function",
    "a function",
    (task) => queue.push(task),
  );
  checkOptions(options);
  const { signal, concurrency = Infinity } = options;
  checkCount("concurrency", concurrency);

  const raced = await race(
    (stop) => runAll(queue, keys, concurrency, stop),
    Infinity,
    signal,
  );
  return raced.ok ? raced.value : blame(raced.error, tryJoin);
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
        reject(cause = thrown);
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
