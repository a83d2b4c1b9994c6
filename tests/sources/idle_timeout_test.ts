import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { delay } from "@std/async/delay";
import { FakeTime } from "@std/testing/time";
import { Readable } from "node:stream";
import { asyncResult, ok, some, withIdleTimeout } from "../../mod.ts";
import {
  countingController,
  drain,
  finish,
  hang,
  spied,
} from "../support/tasks.ts";
import { unreachable, wrong } from "../support/values.ts";

const timedOut = (ms: number) => `Err(TimeoutError: Timed out after ${ms} ms)`;

async function* ticking(gaps: number[], signal?: AbortSignal) {
  for (const ms of gaps) {
    yield await delay(ms, signal && { signal }).then(() => ms);
  }
}

/** A stream of `items` that then stays silent. */
function stalling(...items: unknown[]) {
  const reasons: unknown[] = [];
  const stream = new ReadableStream({
    start: (controller) => items.forEach((item) => controller.enqueue(item)),
    cancel: (reason) => void reasons.push(reason),
  });
  return { stream, reasons };
}

Deno.test("each item has the whole limit, and so has the opening", async () => {
  using time = new FakeTime();
  const source = spied((signal) =>
    delay(90).then(() => ticking([90, 90], signal))
  );
  assertEquals(await finish(time, drain(withIdleTimeout(source, 100))), [[
    "Ok(90)",
    "Ok(90)",
  ], 270]);
  assertEquals([source.signals[0]!.aborted, time.now - time.start], [
    false,
    270,
  ]);
});

Deno.test("silence aborts the source, and gives one Err", async () => {
  using time = new FakeTime();
  const source = spied((signal) => ticking([10, 500], signal));
  assertEquals(await finish(time, drain(withIdleTimeout(source, 100))), [[
    "Ok(10)",
    timedOut(100),
  ], 110]);
  assertEquals(source.signals[0]!.reason.name, "TimeoutError");
});

Deno.test("the consumer's time does not count, and nothing starts before next", async () => {
  using time = new FakeTime();
  const source = spied(() => ticking([5, 5]));
  const items = withIdleTimeout(source, 10);
  assertEquals([await time.nextAsync(), source.signals], [false, []]);
  assertEquals(await finish(time, drain(items, () => delay(1000))), [[
    "Ok(5)",
    "Ok(5)",
  ], 2010]);
});

Deno.test("web and Node streams are closed, also when they open late", async () => {
  for (const opensAfter of [0, 30]) {
    const [web, node] = [stalling(), new Readable({ read() {} })];
    for (const stream of [web.stream, node]) {
      const open = () =>
        opensAfter ? delay(opensAfter).then(() => stream) : stream;
      assertEquals(await drain(withIdleTimeout<unknown>(open, 5)), [
        timedOut(5),
      ]);
    }
    await delay(opensAfter + 5);
    assertEquals([web.reasons.map(String), web.stream.locked, node.destroyed], [
      ["TimeoutError: Timed out after 5 ms"],
      false,
      true,
    ]);
  }
});

Deno.test("a stream that ends or fails is unlocked", async () => {
  const ending = new ReadableStream({ start: (c) => c.close() });
  const failing = new ReadableStream({ pull: unreachable });
  const { signal, listeners } = countingController();
  assertEquals(await drain(withIdleTimeout(ending, 9000, { signal })), []);
  for (
    const source of [
      failing,
      unreachable,
      () => Promise.resolve().then(unreachable),
    ]
  ) {
    await assertRejects(
      () => drain(withIdleTimeout(source, 9000, { signal })),
      Error,
      "should not have",
    );
  }
  assertEquals([ending.locked, failing.locked, listeners.size], [
    false,
    false,
    0,
  ]);
});

Deno.test("a generator that is stuck in an await is not waited for", async () => {
  using time = new FakeTime();
  async function* stuck() {
    yield await hang();
  }
  assertEquals(await finish(time, drain(withIdleTimeout(stuck(), 100))), [[
    timedOut(100),
  ], 100]);
});

Deno.test("leaving early aborts the source, and waits at most the limit for it", async () => {
  const cleanups = [[() => delay(30), 30], [hang, 100], [
    unreachable,
    0,
  ]] as const;
  for (const [cleanUp, waited] of cleanups) {
    using time = new FakeTime();
    const source = spied(async function* () {
      try {
        yield 1;
      } finally {
        await cleanUp();
      }
    });
    const leave = async () => {
      for await (const item of withIdleTimeout(source, 100)) return item;
    };
    assertEquals(await finish(time, leave()), [ok(1), waited]);
    assertEquals([source.signals[0]!.aborted, time.now - time.start], [
      true,
      waited,
    ]);
  }
});

Deno.test("an abort closes the source at once, whoever's turn it is", async () => {
  const { signal, abort, listeners } = countingController();
  const [reading, unread] = [stalling(1, 2), stalling(1)];
  const aborted = "Err(AbortError: Aborted)";
  const seen = await drain(
    withIdleTimeout(reading.stream, 9000, { signal }),
    () => {
      abort("stop");
      assertEquals(reading.reasons, ["stop"]);
    },
  );
  assertEquals([seen, listeners.size], [["Ok(1)", aborted], 0]);
  for (const source of [unread.stream, unreachable]) {
    assertEquals(await drain(withIdleTimeout(source, 9000, { signal })), [
      aborted,
    ]);
  }
  assertEquals(unread.reasons, ["stop"]);
});

Deno.test("withIdleTimeout names bad input", async () => {
  for (
    const source of [
      null,
      [1],
      ok(1),
      ok(Promise.resolve()),
      some(1),
      asyncResult(ok(1)),
    ]
  ) {
    assertThrows(
      () => withIdleTimeout(wrong(source), 5),
      TypeError,
      "source: expected an async iterable",
    );
    await assertRejects(
      () => drain(withIdleTimeout(() => wrong(source), 9000)),
      TypeError,
      "source(): expected",
    );
  }
  const { stream } = stalling();
  assertThrows(
    () => withIdleTimeout(stream, NaN),
    RangeError,
    "ms: expected a number of ms",
  );
  assertThrows(
    () => withIdleTimeout(stream, 5, { signal: wrong(1) }),
    TypeError,
    "signal",
  );
  assert(!stream.locked);
});

Deno.test("an abort ends the wait for a close that has stalled", async () => {
  using time = new FakeTime();
  const { signal, abort, listeners } = countingController();
  const source = new ReadableStream({
    start: (stream) => stream.enqueue(1),
    cancel: hang,
  });
  const items = withIdleTimeout(source, 9000, { signal });
  await items.next();
  setTimeout(abort, 10);
  const [, at] = await finish(time, items.return());
  assertEquals([at, time.now - time.start, listeners.size], [10, 10, 0]);
});
