// How each call in a random tree is made.
import type * as Fallible from "../../mod.ts";
import type { Branch } from "./call_trees.ts";

export type Library = typeof Fallible;
type Outcome = Fallible.Result<unknown, unknown>;
export type Task = (signal: AbortSignal) => Outcome | Promise<Outcome>;

export interface Options {
  signal: AbortSignal;
  concurrency: number;
  grace: number;
  keepSignal: boolean;
  onLate(outcome: unknown): void;
}

/** What a call is made of. */
export interface Parts {
  lib: Library;
  tasks: Task[];
  ms: number;
  options: Options;
  /** Gives the tasks as a stream, which must be unlocked in the end. */
  stream(): ReadableStream<Task>;
  /** Takes a Result that the loop over a stream has read. */
  read(result: Outcome): Promise<void>;
}

const start = (task: Task, signal: AbortSignal) => task(signal);

export const CALLS: Record<Branch["call"], (parts: Parts) => Promise<Outcome>> =
  {
    withTimeout: ({ lib, tasks, ms, options }) =>
      lib.withTimeout(tasks[0]!, ms, options),
    tryTimeout: ({ lib, tasks, ms, options }) =>
      lib.tryTimeout(tasks[0]!, ms, options),
    "tryTimeout until a signal": (
      { lib, tasks, options: { signal, ...rest } },
    ) => lib.tryTimeout(tasks[0]!, signal, rest),
    retry: ({ lib, tasks, ms, options }) =>
      lib.retry((signal, attempt) => tasks[attempt - 1]!(signal), {
        ...options,
        attempts: tasks.length,
        timeout: ms,
        delay: 3,
      }),
    tryJoin: ({ lib, tasks, options }) => lib.tryJoin(tasks, options),
    tryAny: ({ lib, tasks, options }) => lib.tryAny(tasks, options),
    tryMap: ({ lib, stream, options }) => lib.tryMap(stream(), start, options),
    withIdleTimeout: ({ lib, stream, ms, options }) =>
      lib.tryMap(
        (signal) => lib.withIdleTimeout(stream(), ms, { signal }),
        (task, signal) => task.ok ? task.value(signal) : task,
        options,
      ),
    async streamMap({ lib, stream, ms, options, read }) {
      const ordered = ms > 20;
      for await (
        const result of lib.streamMap(stream(), start, { ...options, ordered })
      ) {
        await read(result);
        if (!result.ok) return lib.err("left the loop");
      }
      return lib.ok();
    },
    tryScope: ({ lib, tasks, options }) =>
      lib.tryScope((scope) => {
        function spawn(index: number): void {
          if (index >= tasks.length) return;
          scope.spawn((signal) => {
            spawn(2 * index + 1);
            spawn(2 * index + 2);
            return tasks[index]!(signal);
          });
        }
        return lib.ok(spawn(0));
      }, options),
  };
