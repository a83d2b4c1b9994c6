// What a call waits for, and what it still delivers, when its source stops.
import { assert, assertEquals, assertRejects } from "@std/assert";
import { delay } from "@std/async/delay";
import { FakeTime } from "@std/testing/time";
import { Readable } from "node:stream";
import {
  err,
  ok,
  streamMap,
  traceOf,
  tryMap,
  withIdleTimeout,
} from "../../mod.ts";
import { finish, hang } from "../support/tasks.ts";
import { unreachable } from "../support/values.ts";

const failsSoon = () => delay(1).then(() => err("e"));
const patient = { grace: 5000, concurrency: 1 };

function cursor(options: object = {}): Readable {
  return new Readable({
    objectMode: true,
    read() {
      this.push(1);
    },
    destroy: (error, done) => void setTimeout(done, 20, error),
    ...options,
  });
}

async function* slowToClose() {
  try {
    while (true) yield 1;
  } finally {
    await delay(20);
  }
}

async function* stalled() {
  yield 1;
  await hang();
}

Deno.test("a grace waits for a Node stream to close", async () => {
  for (const make of [cursor, () => Readable.from(slowToClose())]) {
    for (const task of [failsSoon, () => Promise.resolve(err("e"))]) {
      for (
        const give of [
          (stream: Readable) => stream,
          (stream: Readable) => () => stream,
        ]
      ) {
        const stream = make();
        const result = await tryMap(give(stream), task, patient);
        assertEquals([stream.closed, traceOf(result).notes], [true, []]);
      }
    }
  }
});

Deno.test("it does not wait for a stream that emits no close, or is in a read", async () => {
  for (
    const stream of [cursor({ emitClose: false }), Readable.from(stalled())]
  ) {
    const result = await tryMap(stream, failsSoon, patient);
    assertEquals([stream.destroyed, stream.closed, traceOf(result).notes], [
      true,
      false,
      [],
    ]);
  }
  await delay(30);
});

Deno.test("leaving withIdleTimeout does not wait for a Node stream", async () => {
  const stream = Readable.from(stalled());
  for await (const _ of withIdleTimeout(stream, Infinity)) break;
  assert(stream.destroyed);
});

Deno.test("a destroyed stream that then emits an error does no harm", async () => {
  const stream = cursor({
    destroy: (_: unknown, done: (error: Error) => void) =>
      done(new Error("late")),
  });
  const result = await tryMap(stream, hang, {
    signal: AbortSignal.abort(),
    grace: 5000,
  });
  assertEquals([result.ok, stream.errored?.message], [false, "late"]);
});

/** It gives one item. Its next read is `read`, and its close takes 30 ms. */
function sourceWith(read: () => Promise<unknown>, closes = () => delay(30)) {
  let reads = 0;
  const iterator = {
    next: async () => ({
      done: false,
      value: reads++ === 0 ? 1 : await read(),
    }),
    return: () => closes().then(() => ({ done: true, value: undefined })),
  };
  return { [Symbol.asyncIterator]: () => iterator } as AsyncIterable<unknown>;
}

Deno.test("a grace waits for a function source's read, and not only for its close", async () => {
  using time = new FakeTime();
  const call = tryMap(() => sourceWith(() => delay(70)), failsSoon, {
    grace: 1000,
  });
  assertEquals(await finish(time, call), [err("e"), 70]);
});

Deno.test("a read counts as stalled after some 50 microtasks", async () => {
  async function spin(turns: number) {
    for (let turn = 0; turn < turns; turn++) await undefined;
  }
  for (const [turns, expected] of [[40, 30], [70, 0]] as const) {
    using time = new FakeTime();
    const call = tryMap(
      sourceWith(() => spin(turns)),
      () => Promise.resolve(err("e")),
      { grace: 1000 },
    );
    assertEquals((await finish(time, call))[1], expected);
  }
});

/** Each item is the ms that its task takes. It throws after 20 ms. */
async function* broken(items: number[]) {
  yield* items;
  await delay(20);
  throw new RangeError("cursor lost");
}

async function readBroken(
  ordered: boolean,
  onFirst?: (abort: () => void) => "leave" | void,
) {
  using time = new FakeTime();
  const controller = new AbortController();
  const [seen, late]: [unknown[], string[]] = [[], []];
  const stream = streamMap(
    broken([1, 3, 500, 2]),
    (ms, signal) =>
      delay(ms, { signal }).then(() => ok(ms), () => err("aborted")),
    {
      concurrency: 9,
      ordered,
      signal: controller.signal,
      onLate: (outcome) => late.push(String(outcome.unwrap())),
    },
  );
  async function read() {
    for await (const result of stream) {
      seen.push(result.unwrap());
      await delay(50);
      if (onFirst?.(() => controller.abort()) === "leave") break;
    }
  }
  await assertRejects(() => finish(time, read()), RangeError, "cursor lost");
  return [seen, late.sort()];
}

Deno.test("streamMap gives its finished Results before its source's throw", async () => {
  assertEquals(await readBroken(false), [[1, 2, 3], ['Err("aborted")']]);
  assertEquals(await readBroken(true), [[1, 3], ['Err("aborted")', "Ok(2)"]]);
});

Deno.test("those go to onLate if the loop leaves or is aborted first", async () => {
  const expected = [[1], ['Err("aborted")', "Ok(2)", "Ok(3)"]];
  assertEquals(await readBroken(false, () => "leave"), expected);
  assertEquals(await readBroken(false, (abort) => abort()), expected);
});

/** An endless source that takes 20 ms to close. */
function endlessSource() {
  const source = {
    isClosed: false,
    [Symbol.asyncIterator]: () => source,
    next: () => Promise.resolve({ done: false as const, value: 1 }),
    async return() {
      await delay(20);
      source.isClosed = true;
      return { done: true as const, value: undefined };
    },
  };
  return source;
}

Deno.test("a source that ends by itself is not aborted", async () => {
  let given: AbortSignal | undefined;
  const result = await tryMap((signal) => (given = signal, [1]), ok);
  assertEquals([result.ok, given!.aborted], [true, false]);
});

Deno.test("a source that throws after the call has ended changes nothing", async () => {
  async function* source() {
    yield 1;
    await delay(5);
    throw new Error("late");
  }
  const seen = [];
  const stream = streamMap(source(), ok, { concurrency: 2, grace: 1000 });
  for await (const result of stream) {
    seen.push(result.unwrap());
    break;
  }
  await delay(10);
  assertEquals(seen, [1]);
});

Deno.test("leaving a stream before its first read waits for the source to close", async () => {
  const mapped = endlessSource();
  await streamMap(mapped, unreachable, { concurrency: 1, grace: 1000 })
    .return();
  const watched = endlessSource();
  await withIdleTimeout(watched, 1000).return();
  assertEquals([mapped.isClosed, watched.isClosed], [true, true]);
});

Deno.test("a source whose next throws at once fails the loop, and is not closed", async () => {
  const source = endlessSource();
  source.next = () => {
    throw new Error("at once");
  };
  await assertRejects(
    () => withIdleTimeout(source, 1000).next(),
    Error,
    "at once",
  );
  await delay(30);
  assertEquals(source.isClosed, false);
});

Deno.test("a grace waits for a Node stream that is destroyed and not yet closed", async () => {
  let isClosed = false;
  const stream = new Readable({
    objectMode: true,
    read() {
      this.push(1);
    },
    destroy(error, done) {
      setTimeout(() => (isClosed = true, done(error)), 20);
    },
  });
  await tryMap(stream, () => (stream.destroy(), err("e")), {
    concurrency: 1,
    grace: 1000,
  });
  assert(isClosed);
});
