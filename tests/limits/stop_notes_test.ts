// A call that is stopped tells of the last failure of each `retry` under it.
import { assertEquals, assertStringIncludes } from "@std/assert";
import { FakeTime } from "@std/testing/time";
import {
  deadlineSignal,
  err,
  ok,
  report,
  type Result,
  retry,
  streamMap,
  traceOf,
  tryJoin,
  tryMap,
  tryScope,
  tryTimeout,
  withIdleTimeout,
  withTimeout,
} from "../../mod.ts";
import { after, finish, hang } from "../support/tasks.ts";

type Outcome = Result<unknown, unknown>;
type Task = (signal: AbortSignal) => Promise<Outcome>;

/** Its first attempt fails at once, and the next is due after 100 ms. */
const failing = (error: unknown) => (signal: AbortSignal) =>
  retry(() => err(error), { delay: 100, signal });
const NOTE = 'attempt 1 failed: "busy"';

async function notesOf(call: () => Promise<Outcome>): Promise<string[]> {
  using time = new FakeTime();
  const [result] = await finish(time, call());
  return traceOf(result).notes;
}

async function last(results: AsyncIterable<Outcome>): Promise<Outcome> {
  let result: Outcome = ok();
  for await (result of results);
  return result;
}

const opening = (task: Task) =>
  async function* (signal: AbortSignal) {
    yield await task(signal);
  };

/** Each runs `task` under a call of ours, until `signal` aborts. */
const BETWEEN: ((task: Task) => Task)[] = [
  (task) => (signal) => tryTimeout(task, signal),
  (task) => (signal) => withTimeout(task, 9000, { signal, keepSignal: true }),
  (task) => (signal) => retry(task, { signal }),
  (task) => (signal) => tryJoin([task], { signal, grace: 5 }),
  (task) => (signal) => tryMap(opening(task), (result) => result, { signal }),
  (task) => (signal) => tryScope((scope) => ok(scope.spawn(task)), { signal }),
  (task) => (signal) => last(withIdleTimeout(opening(task), 9000, { signal })),
  (task) => (signal) =>
    last(streamMap([1], (_, own) => task(own), { signal, concurrency: 1 })),
];

Deno.test("a timeout has the note, in a wait or an attempt, with or without a grace", async () => {
  const hangsLater: Task = (signal) =>
    retry((_, attempt) => attempt === 1 ? err("busy") : hang(), {
      delay: 1,
      signal,
    });
  for (const task of [failing("busy"), hangsLater]) {
    for (const grace of [0, 10]) {
      const notes = await notesOf(() => tryTimeout(task, 50, { grace }));
      assertEquals(notes.filter((note) => !note.startsWith("cleanup")), [NOTE]);
    }
  }
  assertEquals(
    await notesOf(() => last(withIdleTimeout(opening(failing("busy")), 50))),
    [NOTE],
  );
});

Deno.test("the note passes through every call of ours, and reaches each", async () => {
  for (const outer of BETWEEN) {
    for (const inner of BETWEEN) {
      const task = outer(inner(failing("busy")));
      assertEquals(await notesOf(() => tryTimeout(task, 50)), [NOTE]);
      assertEquals(await notesOf(() => task(deadlineSignal(50))), [NOTE]);
    }
  }
  let deep: Task = failing("busy");
  for (let level = 0; level < 200; level++) deep = BETWEEN[0]!(deep);
  assertEquals(await notesOf(() => tryTimeout(deep, 50)), [NOTE]);
});

Deno.test("a retry whose signal has aborted by its first failure still passes the note up", async () => {
  const controller = new AbortController();
  const failsAndAborts: Task = (signal) =>
    retry(() => {
      const failure = Promise.resolve(err("busy"));
      // Late enough for the attempt to end, and too early for the retry to listen.
      void failure.then(() => {}).then(() => controller.abort());
      return failure;
    }, { delay: 100, signal });
  const notes = await notesOf(() =>
    tryTimeout(failsAndAborts, 50, { signal: controller.signal, grace: 10 })
  );
  assertEquals(notes.filter((note) => !note.startsWith("cleanup")), [NOTE]);
});

Deno.test("the note keeps its failure", async () => {
  using time = new FakeTime();
  const error = new Error("offline", { cause: "other side closed" });
  const [result] = await finish(time, tryTimeout(failing(error), 50));
  assertStringIncludes(report(result), 'caused by: "other side closed"');
});

Deno.test("there are at most ten notes, and no two alike", async () => {
  const tasks = Array.from({ length: 100 }, (_, i) => failing(i >> 1));
  const notes = await notesOf(() =>
    tryTimeout((signal) => tryJoin(tasks, { signal }), 50)
  );
  assertEquals(
    notes.reverse(),
    Array.from({ length: 10 }, (_, i) => `attempt 1 failed: ${i}`),
  );
});

Deno.test("no note comes from a call that has ended, or only shares a signal", async () => {
  const recovered: Task = async (signal) => {
    await retry((_, n) => n === 1 ? err("busy") : ok(), { delay: 1, signal });
    return hang();
  };
  assertEquals(await notesOf(() => tryTimeout(recovered, 50)), []);

  const beside: Task = async (signal) =>
    (await Promise.all([
      tryTimeout(failing("busy"), signal),
      failing("busy")(signal),
      tryTimeout(hang, signal),
    ]))[2];
  assertEquals(await notesOf(() => beside(deadlineSignal(50))), []);
});

Deno.test("a task's own Err gains no note from a retry that it has ended", async () => {
  const tasks = [failing("busy"), after(50, err("declined"))];
  assertEquals(await notesOf(() => tryJoin(tasks)), []);
});
