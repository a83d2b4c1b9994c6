import { assertEquals, assertRejects } from "@std/assert";
import { FakeTime } from "@std/testing/time";
import { err, ok, traceOf, tryAny } from "../../mod.ts";
import {
  after,
  countingController,
  finish,
  hang,
  spied,
} from "../support/tasks.ts";
import { unreachable, wrong } from "../support/values.ts";

Deno.test("tryAny gives the first Ok in time, and aborts only the rest", async () => {
  using time = new FakeTime();
  const tasks = [
    spied(after(50, ok(1))),
    spied(after(5, err("e"))),
    spied(after(10, ok(3))),
  ];
  assertEquals(await finish(time, tryAny(tasks)), [ok(3), 10]);
  assertEquals(tasks.map((task) => task.signals[0]!.reason?.name), [
    "AbortError",
    undefined,
    undefined,
  ]);
});

Deno.test("if all fail, it gives every error in order, with their notes", async () => {
  using time = new FakeTime();
  const [result, at] = await finish(
    time,
    tryAny({ a: after(20, err("a").context("first")), b: () => err("b") }),
  );
  assertEquals([result, at, traceOf(result).notes], [err(["a", "b"]), 20, [
    "first",
  ]]);
  assertEquals(await tryAny([]), err([]));
});

Deno.test("with a concurrency of 1 it is a chain of fallbacks", async () => {
  using time = new FakeTime();
  const call = tryAny([after(10, err("a")), after(10, ok(2)), unreachable], {
    concurrency: 1,
  });
  assertEquals(await finish(time, call), [ok(2), 20]);
});

Deno.test("a throw or a signal ends tryAny, and aborts the tasks", async () => {
  const task = spied(hang);
  await assertRejects(
    () => tryAny([task, unreachable]),
    Error,
    "should not have",
  );
  const { signal, abort, listeners } = countingController();
  const call = tryAny([task], { signal });
  abort("stop");
  assertEquals([String(await call), listeners.size], [
    "Err(AbortError: Aborted)",
    0,
  ]);
  assertEquals(task.signals.map((s) => s.aborted), [true, true]);
});

Deno.test("tryAny names bad input before any task starts", async () => {
  await assertRejects(
    () => tryAny([unreachable, wrong(1)]),
    TypeError,
    "tasks[1]: expected a function",
  );
  await assertRejects(
    () => tryAny([unreachable], { concurrency: 0.5 }),
    RangeError,
    "concurrency",
  );
});
