// Reads the tasks of `tryJoin` and `tryAny`.
import type { JoinTask } from "../../waiting_types.ts";
import { invalid } from "../checks/arguments.ts";
import {
  type ItemRule,
  type Keys,
  position,
  readCollection,
} from "../values/collection_shape.ts";
import { isItemIterable, isItemStream } from "./item_reader.ts";
import { anyItems } from "./source.ts";
import type { Plan } from "./item_feed.ts";
import type { Entry } from "../text/stack_frames.ts";
import { callUser } from "../panics/user_location.ts";

const TASKS: ItemRule<JoinTask> = {
  argument: "tasks",
  expected: "a function",
  accepts: (task): task is JoinTask => typeof task === "function",
};

/** The shape of `tasks`, and the plan that runs them for `entry`. */
export function readTasks(
  tasks: unknown,
  entry: Entry,
): Plan<JoinTask> & { keys: Keys } {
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
    items,
    rule: anyItems(entry),
    start: (task, signal) => callUser(entry, task, signal),
    nameOf: (index) => position("tasks", keys, index) + "()",
  };
}
