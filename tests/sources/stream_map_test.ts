import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import { delay } from "@std/async/delay";
import { FakeTime } from "@std/testing/time";
import { err, ok, streamMap } from "../../mod.ts";
import {
  after,
  countingController,
  drain,
  finish,
  hang,
  spied,
} from "../support/tasks.ts";
import { unreachable, wrong } from "../support/values.ts";

const wait = (ms: number, signal: AbortSignal) =>
  after(ms, ms === 20 ? err(ms) : ok(ms))(signal);

function* logging(items: number[], log: unknown[]) {
  try {
    for (const item of items) yield (log.push(item), item);
  } finally {
    log.push("closed");
  }
}

Deno.test("it gives every Result, as they finish or in order", async () => {
  for (
    const [ordered, expected] of [[false, ["Ok(10)", "Err(20)", "Ok(30)"]], [
      true,
      ["Ok(30)", "Ok(10)", "Err(20)"],
    ]] as const
  ) {
    using time = new FakeTime();
    const stream = streamMap([30, 10, 20], wait, { concurrency: 3, ordered });
    assertEquals(await finish(time, drain(stream)), [[...expected], 30]);
  }
  assertEquals(await drain(streamMap([], unreachable, { concurrency: 1 })), []);
});

Deno.test("nothing starts before next, and a slow consumer holds the source back", async () => {
  const log: unknown[] = [];
  const stream = streamMap(logging([1, 2, 3, 4, 5], log), ok, {
    concurrency: 2,
  });
  await delay(1);
  assertEquals(log, []);
  await stream.next();
  await delay(1);
  assertEquals(log, [1, 2, 3]);
  await stream.return();
  assertEquals(log, [1, 2, 3, "closed"]);
});

Deno.test("in order, a slow first item holds the rest back", async () => {
  using time = new FakeTime();
  const stream = streamMap([100, 10, 10, 10], wait, {
    concurrency: 2,
    ordered: true,
  });
  assertEquals((await finish(time, drain(stream)))[1], 110);
});

Deno.test("leaving aborts the tasks, and hands over what was never read", async () => {
  for (const [grace, expected] of [[undefined, 15], [1000, 50]] as const) {
    using time = new FakeTime();
    const late: string[] = [];
    const stream = streamMap(
      [10, 11, 50],
      (ms) => delay(ms).then(() => ok(ms)),
      {
        concurrency: 3,
        grace,
        onLate: (outcome) => late.push(String(outcome)),
      },
    );
    const leave = async () => {
      for await (const _ of stream) return await delay(5);
    };
    assertEquals((await finish(time, leave()))[1], expected);
    assertEquals(late, ["Ok(Ok(11))", "Ok(Ok(50))"]);
  }
});

Deno.test("leaving works during a next, and before the first", async () => {
  const task = spied(hang);
  const stream = streamMap([1], (_, signal) => task(signal), {
    concurrency: 1,
  });
  const pending = stream.next();
  await stream.return();
  assertEquals([(await pending).done, task.signals[0]!.aborted], [true, true]);

  let cancels = 0;
  const unread = new ReadableStream({ cancel: () => void cancels++ });
  await streamMap(unread, unreachable, { concurrency: 1 }).return();
  await streamMap(unreachable, unreachable, { concurrency: 1 }).return();
  assertEquals([cancels, unread.locked], [1, false]);
});

Deno.test("an abort gives one Err, whoever's turn it is", async () => {
  const { signal, abort, listeners } = countingController();
  const late: string[] = [];
  const options = {
    concurrency: 2,
    signal,
    onLate: (outcome: unknown) => late.push(String(outcome)),
  };
  const aborted = "Err(AbortError: Aborted)";
  assertEquals(await drain(streamMap([1, 2, 3], ok, options), () => abort()), [
    "Ok(1)",
    aborted,
  ]);
  assertEquals([late, listeners.size], [["Ok(Ok(2))", "Ok(Ok(3))"], 0]);
  assertEquals(await drain(streamMap(unreachable, unreachable, options)), [
    aborted,
  ]);
});

Deno.test("a throw makes the loop throw, even one that is being left", async () => {
  const task = (n: number) => n === 1 ? ok(n) : delay(1).then(unreachable);
  await assertRejects(
    () => drain(streamMap([1, 2], task, { concurrency: 2 })),
    Error,
    "should not",
  );
  await assertRejects(
    async () => {
      for await (
        const _ of streamMap([1, 2], task, { concurrency: 2 })
      ) return await delay(20);
    },
    Error,
    "should not",
  );
  await assertRejects(
    () => drain(streamMap([1], wrong(String), { concurrency: 1 })),
    TypeError,
    "fn(items[0])",
  );
});

Deno.test("streamMap names bad input before anything starts", () => {
  const cases = [
    [[null, ok, { concurrency: 1 }], "items: expected an iterable"],
    [[[], 1, { concurrency: 1 }], "fn: expected a function"],
    [[[], ok], "concurrency: expected a positive integer, received undefined"],
    [[[], ok, { concurrency: 0 }], "concurrency: expected a positive integer"],
    [[[], ok, { concurrency: 1, ordered: 1 }], "ordered: expected a boolean"],
  ] as const;
  for (const [args, message] of cases) {
    assertThrows(
      () => Reflect.apply(streamMap, undefined, args),
      Error,
      message,
    );
  }
});
