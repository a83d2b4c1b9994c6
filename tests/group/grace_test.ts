// What holds alike for every function that gives tasks up.
import { assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { delay } from "@std/async/delay";
import { FakeTime } from "@std/testing/time";
import {
  type CleanupOptions,
  err,
  type JoinTask,
  ok,
  retry,
  tryAny,
  tryJoin,
  tryMap,
  withTimeout,
} from "../../mod.ts";
import { runtime } from "../support/runtime.ts";
import { after, countingController, finish, hang } from "../support/tasks.ts";
import { unreachable, wrong } from "../support/values.ts";

type Options = CleanupOptions & { signal?: AbortSignal };
type Call = (task: JoinTask, options: Options) => Promise<unknown>;

/** Each gives `task` up after 10 ms, with the outcome beside it. */
const CALLS: Record<string, [Call, string]> = {
  withTimeout: [
    (task, options) => withTimeout(task, 10, options),
    "Err(TimeoutError: Timed out after 10 ms)",
  ],
  retry: [
    (task, options) => retry(task, { ...options, attempts: 1, timeout: 10 }),
    "Err(TimeoutError: Timed out after 10 ms)",
  ],
  tryJoin: [
    (task, options) => tryJoin([task, after(10, err(1))], options),
    "Err(1)",
  ],
  tryAny: [
    (task, options) => tryAny([task, after(10, ok(1))], options),
    "Ok(1)",
  ],
  tryMap: [
    (task, options) =>
      tryMap([task, after(10, err(1))], (fn, signal) => fn(signal), options),
    "Err(1)",
  ],
};

/** A task whose rollback takes 30 ms. */
const write: JoinTask = async (signal) => {
  try {
    return await after(5000, ok())(signal);
  } finally {
    await delay(30);
  }
};

for (const [name, [call, outcome]] of Object.entries(CALLS)) {
  Deno.test(`${name} waits for a rollback, for at most its grace`, async () => {
    const cases = [[write, undefined, 10], [write, 1000, 40], [
      write,
      Infinity,
      40,
    ], [hang, 20, 30]] as const;
    for (const [task, grace, expected] of cases) {
      using time = new FakeTime();
      const [result, at] = await finish(time, call(task, { grace }));
      assertEquals([String(result), at, time.now - time.start <= 40], [
        outcome,
        expected,
        true,
      ]);
    }
  });

  Deno.test(`${name}: a signal ends a grace, unless it began it`, async () => {
    for (
      const [abortAt, expected, endsAt] of [[25, outcome, 25], [
        5,
        "Err(AbortError: Aborted)",
        105,
      ]] as const
    ) {
      using time = new FakeTime();
      const { signal, abort, listeners } = countingController();
      setTimeout(abort, abortAt);
      const [result, at] = await finish(
        time,
        call(hang, { grace: 100, signal }),
      );
      assertEquals(
        [String(result), at, listeners.size, time.now - time.start],
        [expected, endsAt, 0, endsAt],
      );
    }
  });

  Deno.test(`${name} hands onLate what a task gives after it was given up`, async () => {
    using time = new FakeTime();
    const late: unknown[] = [];
    const onLate = (seen: unknown) => late.push(seen);
    await finish(
      time,
      call(() => delay(20).then(() => err("own")), { onLate }),
    );
    await finish(
      time,
      call(() => delay(20).then(() => Promise.reject("thrown")), {
        onLate,
        grace: 50,
      }),
    );
    assertEquals(late, [ok(err("own")), err("thrown")]);
  });

  Deno.test(`${name} names a bad grace or onLate`, async () => {
    await assertRejects(
      () => call(unreachable, { grace: wrong("1s") }),
      TypeError,
      "grace: expected a number of ms",
    );
    await assertRejects(
      () => call(unreachable, { onLate: wrong(1) }),
      TypeError,
      "onLate: expected a function",
    );
  });

  // Bun follows no promise to its callers.
  if (runtime === "bun") continue;
  Deno.test(`${name} keeps the async callers in the stack of a task's throw`, async () => {
    async function loadProfile() {
      await call(async () => {
        await null;
        throw new Error("bug");
      }, {});
    }
    assertStringIncludes(
      (await assertRejects(loadProfile, Error, "bug")).stack!,
      "loadProfile",
    );
  });
}

Deno.test("with a grace, attempts do not overlap, and a throw waits too", async () => {
  using time = new FakeTime();
  const starts: number[] = [];
  const task: JoinTask = (
    signal,
  ) => (starts.push(time.now - time.start), write(signal));
  await finish(
    time,
    retry(task, { attempts: 2, timeout: 10, delay: 0, grace: 100 }),
  );
  assertEquals(starts, [0, 40]);
  const thrown = tryJoin([write, unreachable], { grace: 100 }).catch(() =>
    "thrown"
  );
  assertEquals(await finish(time, thrown), ["thrown", 110]);
});
