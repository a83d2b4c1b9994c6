import {
  assert,
  assertEquals,
  assertRejects,
  assertStringIncludes,
} from "@std/assert";
import { FakeTime } from "@std/testing/time";
import {
  deadlineSignal,
  type Err,
  err,
  ok,
  report,
  retry,
  traceOf,
} from "../../mod.ts";
import {
  after,
  countingController,
  finish,
  hang,
  spied,
} from "../support/tasks.ts";
import { unreachable, wrong } from "../support/values.ts";

Deno.test("retry gives the first Ok, with a fresh signal for each attempt", async () => {
  using time = new FakeTime();
  const task = spied((_, attempt: number) =>
    attempt < 3 ? err("busy") : ok(attempt)
  );
  assertEquals(await finish(time, retry(task, { attempts: 9, delay: 10 })), [
    ok(3),
    20,
  ]);
  assertEquals(new Set(task.signals).size, 3);
  assert(task.signals.every((signal) => !signal.aborted));
});

Deno.test("retry gives the last Err of three, with its notes and no last wait", async () => {
  using time = new FakeTime();
  const seen: unknown[] = [];
  const delay = (
    attempt: number,
    error: string,
  ) => (seen.push([attempt, error]), attempt * 10);
  const [result, at] = await finish(
    time,
    retry((_, n) => err("e" + n).context("note"), { delay }),
  );
  assertEquals([result, at, traceOf(result).notes], [err("e3"), 30, ["note"]]);
  assertEquals(seen, [[1, "e1"], [2, "e2"]]);
});

Deno.test("the default wait doubles from 100 ms to 10 s, with jitter", async () => {
  const { random } = Math;
  for (const [roll, share] of [[0, 1], [1, 0.5]] as const) {
    using time = new FakeTime();
    const waits: number[] = [];
    let last = time.now;
    Math.random = () => roll;
    await finish(
      time,
      retry(() => err(waits.push(-last + (last = time.now))), { attempts: 10 }),
    )
      .finally(() => Math.random = random);
    assertEquals(
      waits,
      [0, 100, 200, 400, 800, 1600, 3200, 6400, 10_000, 10_000].map((ms) =>
        ms * share
      ),
    );
  }
});

Deno.test("an attempt that times out is cancelled and retried", async () => {
  using time = new FakeTime();
  const task = spied((signal, attempt: number) =>
    after(attempt < 2 ? 5000 : 5, ok(attempt))(signal)
  );
  assertEquals(await finish(time, retry(task, { timeout: 100, delay: 10 })), [
    ok(2),
    115,
  ]);
  assertEquals(task.signals.map((signal) => signal.reason?.name), [
    "TimeoutError",
    undefined,
  ]);
});

Deno.test("when stops at an error that is not worth retrying", async () => {
  const seen: number[] = [];
  const result = await retry((_, n) => err(n < 2 ? "busy" : "denied"), {
    attempts: 9,
    delay: 0,
    when: (error, attempt) => (seen.push(attempt), error === "busy"),
  });
  assertEquals([result, seen], [err("denied"), [1, 2]]);
});

Deno.test("an abort ends an attempt or a wait at once", async () => {
  for (const work of [hang, () => err("busy")]) {
    using time = new FakeTime();
    const { signal, abort, listeners } = countingController();
    const task = spied(work as () => Err<string>);
    setTimeout(abort, 30, "stop");
    const [result] = await finish(time, retry(task, { signal, delay: 1000 }));
    assertEquals([String(result), time.now - time.start], [
      "Err(AbortError: Aborted)",
      30,
    ]);
    assertEquals([task.signals.map((s) => s.aborted), listeners.size], [[
      work === hang,
    ], 0]);
  }
});

Deno.test("an abort from a callback or before the call starts nothing more", async () => {
  const { signal, abort } = countingController();
  const first = await retry(() => err(1), {
    signal,
    delay: () => (abort(), 60_000),
  });
  const second = await retry(unreachable, { signal });
  assertEquals(
    [first, second].map(String),
    Array(2).fill("Err(AbortError: Aborted)"),
  );
});

Deno.test("an overall deadline is never retried", async () => {
  using time = new FakeTime();
  const task = spied(hang);
  const [result, at] = await finish(
    time,
    retry(task, {
      timeout: 100,
      signal: deadlineSignal(50),
      when: unreachable,
    }),
  );
  assertEquals([result.unwrapErr().name, at, task.signals.length], [
    "TimeoutError",
    50,
    1,
  ]);
});

Deno.test("endless attempts with no delay still let timers run", async () => {
  let ready = false;
  setTimeout(() => ready = true, 10);
  const result = await retry(
    (_, n) => ready || n > 1e5 ? ok(ready) : err("no"),
    { attempts: Infinity, delay: 0 },
  );
  assertEquals(result, ok(true));
});

Deno.test("a throw is not retried", async () => {
  const task = spied(unreachable);
  await assertRejects(() => retry(task), Error, "should not have");
  assertEquals(task.signals.length, 1);
});

Deno.test("retry's TimeoutError names the function that awaited it", async () => {
  async function syncMail() {
    const result = await retry(hang, { attempts: 1, timeout: 1 });
    return result.unwrapErr().stack!;
  }
  assertStringIncludes(await syncMail(), "syncMail");
});

Deno.test("retry names bad options before it starts, and bad returns after", async () => {
  const cases: [object, ErrorConstructor, string][] = [
    [
      { attempts: 0 },
      RangeError,
      "attempts: expected a positive integer, received 0",
    ],
    [{ attempts: 1.5 }, RangeError, "received 1.5"],
    [{ attempts: NaN }, RangeError, "received NaN"],
    [{ attempts: "3" }, TypeError, 'received "3"'],
    [
      { timeout: NaN },
      RangeError,
      "timeout: expected a number of ms, received NaN",
    ],
    [
      { delay: "1s" },
      TypeError,
      'delay: expected a number of ms, received "1s"',
    ],
    [{ when: true }, TypeError, "when: expected a function, received true"],
    [{ signal: 1 }, TypeError, "signal: expected an AbortSignal, received 1"],
  ];
  for (const [options, type, text] of cases) {
    await assertRejects(() => retry(unreachable, options), type, text);
  }
  await assertRejects(
    () => retry(wrong(1)),
    TypeError,
    "task: expected a function",
  );
  await assertRejects(
    () => retry(() => wrong(1)),
    TypeError,
    "expected a Result, received 1",
  );
  await assertRejects(
    () => retry(() => err(1), { delay: () => NaN }),
    RangeError,
    "delay: expected a number of ms",
  );
});

Deno.test("when, delay and onRetry may be async, and are awaited in turn", async () => {
  using time = new FakeTime();
  const slowly = <T>(value: T) => after(5, value)(new AbortController().signal);
  const log: unknown[] = [];
  const call = retry((_, n) => err(n), {
    attempts: 4,
    when: (n) => slowly(n < 2),
    delay: () => slowly(100),
    onRetry: (...args) => slowly(log.push(args)),
  });
  assertEquals([await finish(time, call), log], [[err(2), 120], [[1, 1, 100]]]);
});

Deno.test("a delay of undefined is the default wait", async () => {
  using time = new FakeTime();
  const waits: number[] = [];
  await finish(
    time,
    retry((_, n) => err({ retryAfter: n === 2 ? 7 : undefined }), {
      delay: (_, error) => error.retryAfter,
      onRetry: (_error, _attempt, ms) => waits.push(ms),
    }),
  );
  assert(waits[0]! >= 50 && waits[0]! <= 100 && waits[1] === 7, `${waits}`);
});

Deno.test("an abort does not wait for a callback, and a throw in one rejects", async () => {
  for (const name of ["when", "delay", "onRetry"]) {
    using time = new FakeTime();
    const { signal, abort, listeners } = countingController();
    setTimeout(abort, 30);
    const [result, at] = await finish(
      time,
      retry(() => err(1), { signal, [name]: hang }),
    );
    assertEquals([String(result), at, listeners.size], [
      "Err(AbortError: Aborted)",
      30,
      0,
    ]);
    for (
      const fail of [unreachable, () => Promise.resolve().then(unreachable)]
    ) {
      await assertRejects(
        () => retry(() => err(1), { [name]: fail }),
        Error,
        "should not have",
      );
    }
    await assertRejects(
      () => retry(unreachable, { [name]: "x" }),
      TypeError,
      name,
    );
  }
});

Deno.test("when a signal ends the call, the last failure is a note", async () => {
  for (const second of [hang, () => err("wrong password")]) {
    using time = new FakeTime();
    const call = retry((_, n) => n === 1 ? err("wrong password") : second(), {
      attempts: Infinity,
      delay: 60,
      signal: deadlineSignal(100),
    });
    assertEquals(
      report((await finish(time, call))[0]).split("\n").slice(0, 2),
      [
        "Err(TimeoutError: Timed out)",
        `  note: attempt ${second === hang ? 1 : 2} failed: "wrong password"`,
      ],
    );
  }
});

Deno.test("a delay function that gives null gets the default wait", async () => {
  using time = new FakeTime();
  const call = retry(() => err({ retryAfter: null }), {
    attempts: 2,
    delay: (_, error) => error.retryAfter,
  });
  const [, at] = await finish(time, call);
  assert(at >= 50 && at <= 100, `It waited ${at} ms`);
});

Deno.test("retry calls nothing more once a callback has aborted it", async () => {
  for (const hook of ["when", "delay"] as const) {
    const controller = new AbortController();
    const calls: string[] = [];
    const noting = <T>(name: string, value: T) => () => {
      calls.push(name);
      if (name === hook) controller.abort();
      return value;
    };
    const result = await retry(() => err("e"), {
      signal: controller.signal,
      when: noting("when", true),
      delay: noting("delay", 0),
      onRetry: noting("onRetry", undefined),
    });
    assertEquals(String(result), "Err(AbortError: Aborted)");
    assertEquals(calls.at(-1), hook);
  }
});
