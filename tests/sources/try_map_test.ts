import { assert, assertEquals, assertRejects } from "@std/assert";
import { delay } from "@std/async/delay";
import { FakeTime } from "@std/testing/time";
import { Readable } from "node:stream";
import {
  asyncResult,
  err,
  ok,
  some,
  tryJoin,
  tryMap,
  withIdleTimeout,
} from "../../mod.ts";
import { after, countingController, finish, hang } from "../support/tasks.ts";
import { unreachable, wrong } from "../support/values.ts";

function* counting(log: unknown[]) {
  try {
    for (let i = 0;; i++) yield (log.push(i), i);
  } finally {
    log.push("closed");
  }
}

async function* later<T>(items: Iterable<T>) {
  for (const item of items) yield item;
}

Deno.test("tryMap gives the values in order, from any kind of source", async () => {
  using time = new FakeTime();
  const items = [30, 10, 20];
  for (const source of [items, new Set(items), later(items)]) {
    const call = tryMap(
      source,
      (ms, signal, index) => after(ms, ok([index, ms]))(signal),
    );
    assertEquals(
      (await finish(time, call))[0],
      ok([[0, 30], [1, 10], [2, 20]]),
    );
  }
  assertEquals(await tryMap([], unreachable), ok([]));
});

Deno.test("it pulls only when there is room, and closes the source at an Err", async () => {
  for (const wrap of [(items: Iterable<number>) => items, later]) {
    using time = new FakeTime();
    const log: unknown[] = [];
    const signals: AbortSignal[] = [];
    const call = tryMap(wrap(counting(log)), (i, signal) => {
      signals.push(signal);
      return after(i === 1 ? 900 : 10, i === 2 ? err("e") : ok(i))(signal);
    }, { concurrency: 2 }).finally(() => log.push("settled"));
    assertEquals(await finish(time, call), [err("e"), 20]);
    assertEquals([log, signals.map((s) => s.aborted)], [[
      0,
      1,
      2,
      "closed",
      "settled",
    ], [false, true, false]]);
  }
});

Deno.test("a source that throws while tasks run aborts them, and rejects", async () => {
  function* failing() {
    yield 1;
    unreachable();
  }
  for (const source of [failing(), later(failing())]) {
    let given: AbortSignal | undefined;
    await assertRejects(
      () => tryMap(source, (_, signal) => (given = signal, hang())),
      Error,
      "should not have",
    );
    assert(given!.aborted);
  }
});

Deno.test("a source that hangs while a task fails holds nothing up", async () => {
  async function* stuck() {
    yield 1;
    await hang();
  }
  using time = new FakeTime();
  const call = tryMap(stuck(), (_, signal) => after(5, err("e"))(signal), {
    grace: Infinity,
  });
  assertEquals(await finish(time, call), [err("e"), 5]);
});

Deno.test("streams that have stalled are cancelled, destroyed and unlocked", async () => {
  let cancels = 0;
  const stalling = () =>
    new ReadableStream({
      start: (c) => c.enqueue(1),
      cancel: () => void cancels++,
    });
  const [web, guarded, node] = [
    stalling(),
    stalling(),
    new Readable({ read() {} }),
  ];
  node.push("a");
  for (const source of [web, node, withIdleTimeout(guarded, 60_000)]) {
    const failSoon = () => delay(5).then(() => err("e"));
    assertEquals(
      await tryMap(source as AsyncIterable<unknown>, failSoon),
      err("e"),
    );
  }
  await delay(1);
  assertEquals([cancels, web.locked, guarded.locked, node.destroyed], [
    2,
    false,
    false,
    true,
  ]);
});

Deno.test("an abort closes the source, even from inside it", async () => {
  const { signal, abort, listeners } = countingController();
  const log: unknown[] = [];
  function* aborting() {
    for (const i of counting(log)) yield (i === 1 && abort(), i);
  }
  const result = await tryMap(aborting(), ok, { signal });
  assertEquals([String(result), log, listeners.size], [
    "Err(AbortError: Aborted)",
    [0, 1, "closed"],
    0,
  ]);
  assert((await tryMap(counting(log), unreachable, { signal })).isErr());
  assertEquals(log.length, 3);
});

Deno.test("tryMap names bad input", async () => {
  for (
    const items of [
      null,
      {},
      Promise.resolve([]),
      ok([]),
      some([]),
      asyncResult(ok([])),
    ]
  ) {
    await assertRejects(
      () => tryMap(wrong(items), ok),
      TypeError,
      "items: expected an iterable",
    );
  }
  const log: unknown[] = [];
  await assertRejects(
    () => tryMap(counting(log), wrong(1)),
    TypeError,
    "fn: expected a function",
  );
  await assertRejects(
    () => tryMap(counting(log), ok, { grace: NaN }),
    RangeError,
    "grace",
  );
  assertEquals(log, []);
  await assertRejects(
    () => tryMap([1], wrong(String)),
    TypeError,
    'fn(items[0]): expected a Result, received "1"',
  );
  const broken = {
    [Symbol.asyncIterator]: () => ({ next: () => Promise.resolve(1) }),
  };
  await assertRejects(
    () => tryMap(wrong(broken), ok),
    TypeError,
    "an iterator result",
  );
  await assertRejects(() => tryJoin(wrong(later([]))), TypeError, "use tryMap");
});
