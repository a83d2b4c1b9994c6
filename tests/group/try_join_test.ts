import { assert, assertEquals, assertRejects } from "@std/assert";
import { FakeTime } from "@std/testing/time";
import { AbortError, err, ok, tryJoin } from "../../mod.ts";
import {
  after,
  countingController,
  finish,
  hang,
  spied,
} from "../support/tasks.ts";
import { unreachable, wrong } from "../support/values.ts";

Deno.test("tryJoin runs tasks side by side and keeps order and shape", async () => {
  using time = new FakeTime();
  const call = tryJoin([after(30, ok(1)), after(10, ok("a")), () => ok()]);
  const [result, at] = await finish(time, call);
  assertEquals([result.unwrap(), at], [[1, "a", undefined], 30]);
  const record = await tryJoin({
    a: () => Promise.resolve(ok(1)),
    ["__proto__"]: () => ok(2),
  });
  assertEquals(JSON.stringify(record.unwrap()), '{"a":1,"__proto__":2}');
  assertEquals([await tryJoin([]), await tryJoin({})], [ok([]), ok({})]);
});

Deno.test("concurrency holds, and a free place is taken at once", async () => {
  using time = new FakeTime();
  const starts: number[] = [];
  const tasks = [50, 10, 10, 10].map(
    (ms) =>
    (
      signal: AbortSignal,
    ) => (starts.push(time.now - time.start), after(ms, ok(ms))(signal)),
  );
  assertEquals(await finish(time, tryJoin(tasks, { concurrency: 2 })), [
    ok([50, 10, 10, 10]),
    50,
  ]);
  assertEquals(starts, [0, 0, 10, 20]);
});

Deno.test("the first Err aborts the running tasks only, and starts no more", async () => {
  using time = new FakeTime();
  const tasks = [
    spied(after(5, ok(1))),
    spied(after(900, ok(2))),
    spied(after(10, err("e"))),
    spied(unreachable),
  ] as const;
  assertEquals(await finish(time, tryJoin(tasks, { concurrency: 2 })), [
    err("e"),
    15,
  ]);
  assertEquals(tasks.map((task) => task.signals[0]?.aborted), [
    false,
    true,
    false,
    undefined,
  ]);
  const { name, cause } = tasks[1].signals[0]!.reason;
  assertEquals([name, cause, time.now - time.start], ["AbortError", "e", 15]);
});

Deno.test("a synchronous Err or throw starts no more", async () => {
  const [before, later] = [spied(hang), spied(hang)];
  assertEquals(await tryJoin([before, () => err("e"), later]), err("e"));
  await assertRejects(
    () => tryJoin([before, unreachable, later]),
    Error,
    "should not have",
  );
  assertEquals([before.signals.map((s) => s.aborted), later.signals], [[
    true,
    true,
  ], []]);
});

Deno.test("a signal aborts the running tasks with its reason", async () => {
  const { signal, abort, listeners } = countingController();
  const task = spied(hang);
  const call = tryJoin([task, task, task], { signal, concurrency: 2 });
  abort("stop");
  assertEquals([(await call).unwrapErr().cause, listeners.size], ["stop", 0]);
  assert((await tryJoin([task], { signal })).isErr());
  assertEquals(task.signals.map((s) => s.reason), ["stop", "stop"]);
});

Deno.test("a task that aborts the parent stops those after it", async () => {
  const { signal, abort } = countingController();
  const later = spied(hang);
  const result = await tryJoin([() => ok(abort()), later], { signal });
  assertEquals([result.unwrapErr().name, later.signals], ["AbortError", []]);
});

Deno.test("50,000 synchronous tasks do not overflow the stack", async () => {
  const numbers = Array.from({ length: 50_000 }, (_, i) => i);
  for (const concurrency of [1, Infinity]) {
    const values = (await tryJoin(
      numbers.map((i) => () => ok(i)),
      { concurrency },
    )).unwrap();
    assertEquals(values.join(), numbers.join());
  }
});

Deno.test("tryJoin names bad input before any task starts", async () => {
  const task = spied(hang);
  await assertRejects(
    () => tryJoin([task], { concurrency: 0 }),
    RangeError,
    "concurrency: expected a positive integer, received 0",
  );
  await assertRejects(
    () => tryJoin([task, wrong(Promise.resolve())]),
    TypeError,
    "tasks[1]: expected a function, received Promise {}",
  );
  await assertRejects(
    () => tryJoin(wrong(task)),
    TypeError,
    "tasks: expected an iterable or a record",
  );
  assertEquals(task.signals, []);
  await assertRejects(
    () => tryJoin({ task, user: () => wrong(1) }),
    TypeError,
    'tasks["user"](): expected a Result, received 1',
  );
  assert(task.signals[0]!.aborted);
});

Deno.test("the tasks beside one that throws are aborted with the throw as the cause", async () => {
  const thrown = new Error("bug");
  let reason: unknown;
  await assertRejects(() =>
    tryJoin([(signal) => {
      signal.onabort = () => reason = signal.reason;
      return hang();
    }, () => Promise.reject(thrown)])
  );
  assert(reason instanceof AbortError);
  assertEquals([reason.message, reason.cause], ["Aborted", thrown]);
});
