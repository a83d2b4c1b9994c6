import {
  assert,
  assertEquals,
  assertInstanceOf,
  assertRejects,
  assertStrictEquals,
  assertStringIncludes,
} from "@std/assert";
import { delay } from "@std/async/delay";
import { FakeTime } from "@std/testing/time";
import { err, ok, type Result, TimeoutError, withTimeout } from "../../mod.ts";
import { after, finish, hang, spied } from "../support/tasks.ts";
import { unreachable, wrong } from "../support/values.ts";

Deno.test("a task that finishes in time gives Ok, with its own Result inside", async () => {
  for (const [ms, inner] of [[50, ok("done")], [700, err("e")]] as const) {
    using time = new FakeTime();
    const task = spied(after(ms, inner));
    assertEquals(await finish(time, withTimeout(task, 1000)), [ok(inner), ms]);
    assertEquals(time.now - time.start, ms, "the limit's timer should be gone");
    assert(!task.signals[0]!.aborted);
  }
});

Deno.test("a task of 5 s is stopped at a limit of 1 s with the same error", async () => {
  using time = new FakeTime();
  const task = spied((signal) => delay(5000, { signal }).then(unreachable));
  const [result, at] = await finish(time, withTimeout(task, 1000));
  const error = result.unwrapErr();
  assertInstanceOf(error, TimeoutError);
  assertEquals([error.name, error.message, error.ms], [
    "TimeoutError",
    "Timed out after 1000 ms",
    1000,
  ]);
  assertStrictEquals(task.signals[0]!.reason, error);
  assertEquals([at, time.now - time.start], [1000, 1000]);
});

Deno.test("a throw or rejection in time rejects with that error", async () => {
  using time = new FakeTime();
  const own = new TimeoutError("the task's own");
  const throwing = () => {
    throw own;
  };
  for (
    const task of [throwing, () => Promise.reject(own), { then: throwing }]
  ) {
    assertStrictEquals(await assertRejects(() => withTimeout(task, 1000)), own);
  }
  assertEquals(time.next(), false);
});

Deno.test("at 0 or less, only work that needs no timer wins", async () => {
  const microtasks = async () => {
    for (let i = 0; i < 100; i++) await null;
    return 1;
  };
  for (const ms of [0, -5, -Infinity]) {
    using time = new FakeTime();
    for (const task of [() => 1, Promise.resolve(1), microtasks]) {
      assertEquals(await finish(time, withTimeout(task, ms)), [ok(1), 0]);
    }
    for (const task of [hang(), after(0, 1)]) {
      const [result, at] = await finish(time, withTimeout(task, ms));
      assertEquals([result.unwrapErr().message, at], [
        "Timed out after 0 ms",
        0,
      ]);
    }
  }
});

Deno.test("a task that blocks past the limit and then returns is Ok", async () => {
  const block = () => {
    for (const end = performance.now() + 20; performance.now() < end;);
    return 1;
  };
  assertEquals(await withTimeout(block, 1), ok(1));
});

Deno.test("fractions round up, and long limits are waited for in full", async () => {
  for (const [ms, waited] of [[0.1, 1], [2 ** 31, 2 ** 31], [1e10, 1e10]]) {
    using time = new FakeTime();
    const [result, at] = await finish(time, withTimeout(hang, ms!));
    assertEquals([result.unwrapErr().ms, at], [ms, waited]);
  }
});

Deno.test("a limit past 2³¹ does not overflow a real timer", async () => {
  for (const ms of [2 ** 31, Number.MAX_VALUE]) {
    assertEquals(await withTimeout(after(15, 1), ms), ok(1));
  }
});

Deno.test("Infinity sets no timer", async () => {
  using time = new FakeTime();
  withTimeout(hang, Infinity);
  assertEquals(await time.nextAsync(), false);
});

Deno.test("the limit wins a finish on its very tick", async () => {
  using time = new FakeTime();
  const late: unknown[] = [];
  const call = withTimeout(() => delay(100).then(() => 1), 100, {
    onLate: (r) => late.push(r),
  });
  assert((await finish(time, call))[0].isErr());
  assertEquals(late, [ok(1)]);
});

Deno.test("onLate gets what a task gives after it was given up, and only then", async () => {
  using time = new FakeTime();
  const late: Result<number, unknown>[] = [];
  const onLate = (outcome: Result<number, unknown>) => late.push(outcome);
  await finish(time, withTimeout(after(5, 0), 10, { onLate }));
  await finish(time, withTimeout(delay(20).then(() => 1), 10, { onLate }));
  await finish(
    time,
    withTimeout(() => delay(20).then(() => Promise.reject("e")), 10, {
      onLate,
    }),
  );
  const [aborted] = await finish(
    time,
    withTimeout(after(20, 2), 10, { onLate }),
  );
  assertEquals(late, [ok(1), err("e"), aborted]);
});

Deno.test("a bare thenable counts once, however often it calls back", async () => {
  const thenable = {
    then: (resolve: (n: number) => void) => (resolve(1), resolve(2)),
  };
  assertEquals(
    await withTimeout(thenable as unknown as PromiseLike<number>, 1000, {
      onLate: unreachable,
    }),
    ok(1),
  );
});

Deno.test("a TimeoutError's stack names the function that awaited it", async () => {
  async function loadProfile(limit: number | AbortSignal) {
    const result = await withTimeout(hang, limit);
    return result.unwrapErr().stack!;
  }
  assertStringIncludes(await loadProfile(1), "loadProfile");
  assertStringIncludes(
    await loadProfile(AbortSignal.timeout(1)),
    "loadProfile",
  );
});

Deno.test("bad arguments are named, and the task is not started", async () => {
  const task = spied(() => 1);
  const limit = "limit: expected a number of ms or an AbortSignal, received ";
  const cases: [unknown[], ErrorConstructor, string][] = [
    [[task, NaN], RangeError, limit + "NaN"],
    [[task, "5"], TypeError, limit + '"5"'],
    [[task, 5n], TypeError, limit + "5n"],
    [[task], TypeError, limit + "undefined"],
    [[task, new Date(0)], TypeError, limit + "1970"],
    [[7, 5], TypeError, "task: expected a function or a promise, received 7"],
    [[task, 5, null], TypeError, "options: expected a plain object"],
    [
      [task, 5, new AbortController().signal],
      TypeError,
      "options: expected a plain object",
    ],
    [
      [task, 5, { signal: new AbortController() }],
      TypeError,
      "signal: expected an AbortSignal, received AbortController",
    ],
    [
      [task, 5, { onLate: 1 }],
      TypeError,
      "onLate: expected a function, received 1",
    ],
  ];
  for (const [[a, b, c], type, text] of cases) {
    await assertRejects(
      () => withTimeout(wrong(a), wrong(b), wrong(c)),
      type,
      text,
    );
  }
  assertEquals(task.signals, []);
});

Deno.test("a later leg of a very long timer is cancelled too", async () => {
  using time = new FakeTime();
  const ends = 2 ** 31 + 5;
  const task = () =>
    new Promise((resolve) =>
      setTimeout(() => setTimeout(resolve, 10), ends - 10)
    );
  assertEquals((await finish(time, withTimeout(task, 2 ** 33)))[1], ends);
  assertEquals(time.now - time.start, ends);
});
