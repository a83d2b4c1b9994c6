// Runs one task against a limit, as a group of one.
import type { Task } from "../../waiting_types.ts";
import { callUser, skipFramesOf } from "../panics/user_location.ts";
import type { Entry } from "../text/stack_frames.ts";
import type { AnyResult, Ending } from "./ending.ts";
import { type GroupOptions, TaskGroup } from "./task_group.ts";
import { TaskHandle } from "./task_handle.ts";
import type { Limit } from "../limits/watch_limit.ts";

/** The feature that a task is run for. */
export interface Caller {
  readonly entry: Entry;
  /** What the task is given after its signal. */
  readonly args?: unknown[];
  /** Makes the call's Result of what the task gave, or throws. */
  toResult(value: unknown): AnyResult;
}

/** Gives how the call ended, after its grace. */
export function runTask(
  task: Task<unknown>,
  limit: Limit,
  options: GroupOptions,
  { entry, args = [], toResult }: Caller,
): Promise<Ending> {
  skipFramesOf(entry);
  const group = new TaskGroup(limit, options);
  const isFunction = typeof task === "function";
  // A bare promise is running already, so it counts even if the signal has aborted.
  const bare = isFunction ? undefined : group.add(TaskHandle.forPromise());
  const ended = group.watch();
  if (isFunction && group.isOver()) return ended;
  group.run(
    {
      // We await even a sync value, so that an abort in the same turn wins over it.
      start: (_, handle) =>
        isFunction
          ? Promise.resolve(
            callUser(
              entry,
              task as (...args: unknown[]) => unknown,
              handle.signal,
              ...args,
            ),
          )
          : task,
      toResult,
      take: (result) => group.end({ kind: "decided", result }),
    },
    undefined,
    bare,
  );
  return ended;
}
