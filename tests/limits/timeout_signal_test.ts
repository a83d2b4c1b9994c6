import {
  assert,
  assertEquals,
  assertInstanceOf,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { delay } from "@std/async/delay";
import { FakeTime } from "@std/testing/time";
import fc from "fast-check";
import {
  AbortError,
  deadlineSignal,
  err,
  ok,
  TimeoutError,
  withTimeout,
} from "../../mod.ts";
import {
  after,
  countingController,
  finish,
  hang,
  spied,
} from "../support/tasks.ts";
import { unreachable, wrong } from "../support/values.ts";

Deno.test("a signal aborts the task at once, and its reason is the cause", async () => {
  for (const asLimit of [true, false]) {
    const { signal, abort, listeners } = countingController();
    const task = spied(hang);
    const call = asLimit
      ? withTimeout(task, signal)
      : withTimeout(task, Infinity, { signal });
    abort("stop");
    assertEquals(task.signals[0]!.reason, "stop");
    const error = (await call).unwrapErr();
    assertInstanceOf(error, AbortError);
    assertEquals([error.name, error.cause, listeners.size], [
      "AbortError",
      "stop",
      0,
    ]);
  }
});

Deno.test("an aborted signal starts no function, and a promise goes to onLate", async () => {
  const late: unknown[] = [];
  const timedOut = AbortSignal.abort(new DOMException("late", "TimeoutError"));
  assertInstanceOf(
    (await withTimeout(unreachable, timedOut)).unwrapErr(),
    TimeoutError,
  );
  const options = {
    signal: AbortSignal.abort(null),
    onLate: (r: unknown) => late.push(r),
  };
  assertInstanceOf(
    (await withTimeout(unreachable, 10, options)).unwrapErr(),
    AbortError,
  );
  assertInstanceOf(
    (await withTimeout(Promise.reject("e"), 10, options)).unwrapErr(),
    AbortError,
  );
  await delay(0);
  assertEquals(late, [err("e")]);
});

Deno.test("a task that aborts its own parent at once is given up", async () => {
  const { signal, abort } = countingController();
  const late: unknown[] = [];
  const task = spied(() => (abort(), 1));
  const result = await withTimeout(task, 1000, {
    signal,
    onLate: (r) => late.push(r),
  });
  await delay(0);
  assertEquals([result.unwrapErr().name, task.signals[0]!.aborted, late], [
    "AbortError",
    true,
    [ok(1)],
  ]);
});

Deno.test("an abort counts even if the task hears of it first", async () => {
  const controller = new AbortController();
  const { signal } = controller;
  const work = new Promise((_, reject) =>
    signal.addEventListener(
      "abort",
      (event) => (event.stopImmediatePropagation(), reject("heard")),
    )
  );
  const call = withTimeout(work, 1000, { signal });
  controller.abort();
  assertEquals((await call).unwrapErr().name, "AbortError");
});

Deno.test("nested calls pass a timeout inward", async () => {
  using time = new FakeTime();
  const leaf = spied(after(5000, 1));
  const inner: unknown[] = [];
  const call = withTimeout(
    async (signal) =>
      inner.push((await withTimeout(leaf, 3000, { signal })).mapErr(String)),
    100,
  );
  const [outer] = await finish(time, call);
  assertEquals(inner, [err("TimeoutError: Timed out after 100 ms")]);
  assertStrictEquals(leaf.signals[0]!.reason.cause, outer.unwrapErr());
  assertEquals(time.now - time.start, 100);
});

Deno.test("one signal may be both the limit and the option", async () => {
  const { signal, abort, listeners } = countingController();
  const call = withTimeout(hang, signal, { signal, onLate: unreachable });
  abort();
  assertEquals([(await call).isErr(), listeners.size], [true, 0]);
});

Deno.test("several steps share one deadline", async () => {
  using time = new FakeTime();
  const deadline = deadlineSignal(100);
  const last = spied(after(60, 2));
  const steps = async () =>
    [
      await withTimeout(after(60, 1), deadline),
      await withTimeout(last, deadline),
    ] as const;
  const [[first, second], at] = await finish(time, steps());
  assertEquals([first, String(second), at], [
    ok(1),
    "Err(TimeoutError: Timed out)",
    100,
  ]);
  assertStrictEquals(last.signals[0]!.reason, second.unwrapErr());
});

Deno.test("deadlineSignal has the duration rules of a limit", async () => {
  const cases: [() => number | Date, number][] = [
    [() => 0.5, 1],
    [() => -1, 0],
    [() => 5e9, 5e9],
    [() => new Date(Date.now() + 30), 30],
    [() => new Date(0), 0],
  ];
  for (const [deadline, waited] of cases) {
    using time = new FakeTime();
    const signal = deadlineSignal(deadline());
    assert(!signal.aborted);
    const [result, at] = await finish(time, withTimeout(hang, signal));
    assertEquals([result.unwrapErr().name, at], ["TimeoutError", waited]);
  }
  using time = new FakeTime();
  assertEquals([deadlineSignal(Infinity).aborted, time.next()], [false, false]);
});

Deno.test("deadlineSignal names a bad deadline", () => {
  const cases: [unknown, ErrorConstructor, string][] = [
    [NaN, RangeError, "NaN"],
    [new Date(NaN), RangeError, "Invalid Date"],
    ["5", TypeError, '"5"'],
    [5n, TypeError, "5n"],
    [undefined, TypeError, "undefined"],
  ];
  for (const [deadline, type, text] of cases) {
    assertThrows(
      () => deadlineSignal(wrong(deadline)),
      type,
      "deadline: expected a number of ms or a Date, received " + text,
    );
  }
});

Deno.test("any order of finish, limit and abort has one outcome and leaves nothing", async () => {
  const ms = fc.integer({ min: 0, max: 4 });
  await fc.assert(
    fc.asyncProperty(
      ms,
      ms,
      ms,
      fc.boolean(),
      async (finishAt, limit, abortAt, rejects) => {
        using time = new FakeTime();
        const { signal, abort, listeners } = countingController();
        const abortTimer = setTimeout(abort, abortAt);
        const task = spied(() =>
          delay(finishAt).then(() =>
            rejects ? Promise.reject("threw") : "value"
          )
        );
        let lateCalls = 0;
        const call = withTimeout(task, limit, {
          signal,
          onLate: () => lateCalls++,
        })
          .then((r) => r.unwrapOrElse((e) => e.name), String)
          .finally(() => clearTimeout(abortTimer));
        const [outcome, at] = await finish(time, call);
        const timersLeft = time.now - time.start > finishAt;

        // On a tie, the timer that was set first wins: abort, limit, task.
        const first = Math.min(finishAt, limit, abortAt);
        const expected = abortAt === first
          ? "AbortError"
          : limit === first
          ? "TimeoutError"
          : rejects
          ? "threw"
          : "value";
        const givenUp = expected.endsWith("Error");
        assertEquals(
          [
            outcome,
            at,
            task.signals[0]!.aborted,
            lateCalls,
            listeners.size,
            timersLeft,
          ],
          [expected, first, givenUp, Number(givenUp), 0, false],
        );
      },
    ),
    { seed: 4, numRuns: 150 },
  );
});

Deno.test("a task finds a stack on its signal's reason, at a timeout and at an abort", async () => {
  const stacks: unknown[] = [];
  function task(signal: AbortSignal) {
    signal.onabort = () => stacks.push(signal.reason.stack);
    return hang();
  }
  const timedOut = await withTimeout(task, 1);
  await withTimeout(task, deadlineSignal(1));
  assertEquals(stacks.map((stack) => typeof stack), ["string", "string"]);
  assert(!Object.keys(timedOut.unwrapErr()).includes("stack"));
});

Deno.test("one call that ends leaves the others listening to their signal", async () => {
  const controller = new AbortController();
  const { signal } = controller;
  const waiting = withTimeout(hang, signal);
  assert((await withTimeout(() => 1, signal)).ok);
  controller.abort();
  assertEquals(String(await waiting), "Err(AbortError: Aborted)");
});
