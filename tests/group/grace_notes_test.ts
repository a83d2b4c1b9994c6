// What goes wrong within a grace is noted on the call's `Err`.
import { assert, assertEquals } from "@std/assert";
import { delay } from "@std/async/delay";
import { FakeTime } from "@std/testing/time";
import {
  err,
  ok,
  type Result,
  retry,
  streamMap,
  TimeoutError,
  traceOf,
  tryAny,
  tryJoin,
  tryScope,
  tryTimeout,
  withTimeout,
} from "../../mod.ts";
import { run } from "../support/runtime.ts";
import { after, finish, hang } from "../support/tasks.ts";

type Call = Promise<Result<unknown, unknown>>;

const grace = 100;
const FAILED = "cleanup failed: Error: no rollback";
const RAN_OUT = "cleanup did not end within the grace of 100 ms";

/** A task that throws what `make` gives, a moment after its abort. */
const throwing =
  (make: (reason: unknown) => unknown) => (signal: AbortSignal) =>
    after(5000, ok())(signal).catch(async () => {
      await delay(1);
      throw make(signal.reason);
    });
const badRollback = throwing(() => new Error("no rollback"));
const fails = after(10, err("e"));

async function notesOf(call: () => Call): Promise<string[]> {
  using time = new FakeTime();
  return traceOf((await finish(time, call()))[0]).notes;
}

function abortedSoon(reason?: unknown): AbortSignal {
  const controller = new AbortController();
  setTimeout(() => controller.abort(reason), 10);
  return controller.signal;
}

const CALLS: Record<string, (task: typeof badRollback) => Call> = {
  withTimeout: (task) => withTimeout(task, 10, { grace }),
  tryTimeout: (task) => tryTimeout(task, 10, { grace }),
  tryJoin: (task) => tryJoin([task, fails], { grace }),
  tryScope: (task) =>
    tryScope((scope) => (scope.spawn(task), fails(scope.signal)), { grace }),
  streamMap: async (task) => {
    const options = { grace, concurrency: 1, signal: abortedSoon() };
    return (await streamMap([1], (_, signal) => task(signal), options).next())
      .value!;
  },
  "a nested call": (task) =>
    withTimeout((signal) => tryTimeout(task, signal), 10, { grace }),
  "two graces": (task) =>
    tryJoin([(signal) => tryTimeout(task, 10, { signal, grace })], { grace }),
  "every failure of tryAny": (task) =>
    tryAny([(signal) => tryTimeout(task, 10, { signal })], { grace }),
  "an earlier attempt": (task) =>
    retry((signal, attempt) => attempt === 1 ? task(signal) : err("e"), {
      grace,
      timeout: 10,
      delay: 0,
    }),
  "an attempt before giving up": (task) =>
    retry((signal, attempt) => attempt === 1 ? task(signal) : err("e"), {
      grace,
      timeout: 10,
      delay: 0,
      when: (error) => error !== "e",
    }),
};

for (const [name, call] of Object.entries(CALLS)) {
  Deno.test(`a failed clean-up and a grace that runs out are noted: ${name}`, async () => {
    assertEquals(await notesOf(() => call(badRollback)), [FAILED]);
    assertEquals(await notesOf(() => call(hang)), [RAN_OUT]);
    assertEquals(await notesOf(() => call(after(5000, ok()))), []);
  });
}

Deno.test("the abort itself is no failure, and what only looks like it is", async () => {
  const named = (name: string) => () => Object.assign(new Error("e"), { name });
  const cyclic = new Error("e");
  cyclic.cause = cyclic;
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  const cases: [(reason: unknown) => unknown, number][] = [
    [(reason) => reason, 0],
    [(cause) => new Error("a", { cause: new Error("b", { cause }) }), 0],
    [named("AbortError"), 0],
    [named("CanceledError"), 0],
    [named("TimeoutError"), 1],
    [() => new Error("e", { cause: "another" }), 1],
    [() => undefined, 1],
    [() => cyclic, 1],
    [() => proxy, 1],
  ];
  for (const [make, count] of cases) {
    for (const limit of [() => 10, () => abortedSoon("quit")]) {
      const notes = await notesOf(() =>
        withTimeout(throwing(make), limit(), { grace })
      );
      assertEquals(notes.length, count, String(make));
    }
  }
  const deadline = new TimeoutError();
  assertEquals(
    await notesOf(() =>
      withTimeout(throwing(() => deadline), abortedSoon(deadline), { grace })
    ),
    [],
  );
});

Deno.test("the notes are bounded", async () => {
  const tasks = (length: number) =>
    Array.from({ length }, (_, id) => throwing(() => id));
  assertEquals(
    (await notesOf(() => tryJoin([...tasks(10), fails], { grace }))).length,
    10,
  );
  const notes = await notesOf(() => tryJoin([...tasks(500), fails], { grace }));
  assertEquals([notes.length, notes[0], notes.at(-1)], [
    11,
    "cleanup failed in 490 more tasks",
    "cleanup failed: 0",
  ]);
  const options = { grace, timeout: 10, delay: 0, attempts: 30 };
  const ofAttempts = await notesOf(() =>
    retry((signal, id) => throwing(() => id)(signal), options)
  );
  assertEquals(ofAttempts.length, 11);
});

Deno.test("with nothing to note, or no grace, the Err is the task's very own", async () => {
  const failure = err("e");
  for (
    const [task, options] of [[after(5000, ok()), { grace }], [
      badRollback,
      {},
    ]] as const
  ) {
    using time = new FakeTime();
    assert(
      (await finish(time, tryJoin([task, after(10, failure)], options)))[0] ===
        failure,
    );
  }
});

Deno.test("an abort ends the grace that follows a failure, which did not run out", async () => {
  const calls = [
    (signal: AbortSignal) =>
      tryJoin([hang, after(5, err("e"))], { grace, signal }),
    (signal: AbortSignal) => withTimeout(hang, 5, { grace, signal }),
    (signal: AbortSignal) =>
      tryTimeout((own) => withTimeout(hang, 5, { signal: own }), signal, {
        grace,
      }),
  ];
  for (const call of calls) {
    using time = new FakeTime();
    const [result, at] = await finish<Result<unknown, unknown>>(
      time,
      call(abortedSoon()),
    );
    assertEquals([result.ok, traceOf(result).notes, at], [false, [], 10]);
  }
});

Deno.test("an endless grace holds the process", async () => {
  const { code, stdout } = await run(
    "tests/programs/lifetime.ts",
    "endlessGrace",
  );
  assertEquals([code, stdout], [0, "TimeoutError"]);
});
