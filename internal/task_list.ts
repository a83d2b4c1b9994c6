// Reads the tasks of `tryJoin` and `tryAny`.
import type { JoinTask } from "../waiting_types.ts";
import { invalid } from "./argument_checks.ts";
import {
  type ItemRule,
  type Keys,
  position,
  readCollection,
} from "./collection_shape.ts";
import { isItemIterable, isItemStream, openSource } from "./item_source.ts";
import type { Plan } from "./scheduler.ts";
import type { Entry } from "./stack_frames.ts";
import { relay } from "./user_entry.ts";

const TASKS: ItemRule<JoinTask> = {
  argument: "tasks",
  expected: "a function",
  accepts: (task): task is JoinTask => typeof task === "function",
};

/** The shape of `tasks`, and the part of a plan that runs them for `entry`. */
export function readTasks(
  tasks: unknown,
  entry: Entry,
): { keys: Keys } & Pick<Plan<JoinTask>, "source" | "start" | "nameOf"> {
  if (isItemStream(tasks) && !isItemIterable(tasks)) {
    throw invalid(
      "tasks",
      "an iterable or a record (use tryMap for an async source)",
      tasks,
    );
  }
  const { keys, items } = readCollection(tasks, TASKS);
  return {
    keys,
    source: openSource(items),
    start: (task, signal) => relay(entry, task, signal),
    nameOf: (index) => position("tasks", keys, index) + "()",
  };
}
