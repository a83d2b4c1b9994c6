// How `tryMap`, `streamMap` and `withIdleTimeout` open and close real sources.
import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { delay } from "@std/async/delay";
import { FakeTime } from "@std/testing/time";
import { type IncomingMessage, request } from "node:http";
import { createInterface } from "node:readline";
import { PassThrough, Readable, Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { err, ok, tryMap, withIdleTimeout } from "../../mod.ts";
import { serve } from "../support/server.ts";
import { drain, finish, hang, spied } from "../support/tasks.ts";
import { unreachable, wrong } from "../support/values.ts";

/** A stream of one item that then stays silent, and tells when it is cancelled. */
function stalling() {
  let onCancel = () => {};
  const cancelled = new Promise<void>((resolve) => onCancel = resolve);
  const stream = new ReadableStream({
    start: (c) => c.enqueue("a"),
    cancel: () => onCancel(),
  });
  return { stream, cancelled };
}

Deno.test("a function source gets a signal that aborts only at an early stop", async () => {
  for (const give of [() => [1, 2], () => Promise.resolve(new Set([1, 2]))]) {
    const source = spied<[], Iterable<number> | Promise<Iterable<number>>>(
      give,
    );
    assertEquals(await tryMap(source, ok), ok([1, 2]));
    assertEquals(
      await tryMap(source, (n) => delay(1).then(() => err(n))),
      err(1),
    );
    assertEquals(source.signals.map((signal) => signal.reason?.cause), [
      undefined,
      1,
    ]);
  }
  await assertRejects(
    () => tryMap(wrong(() => 1), ok),
    TypeError,
    "items(): expected an iterable",
  );
  await assertRejects(
    () => tryMap(() => Promise.resolve().then(unreachable), ok),
    Error,
    "should not",
  );
  assert(
    (await tryMap(unreachable, ok, { signal: AbortSignal.abort() })).isErr(),
  );
});

Deno.test("a source that opens after the stop is closed", async () => {
  const { stream, cancelled } = stalling();
  const controller = new AbortController();
  const call = tryMap(() => delay(5).then(() => stream), unreachable, {
    signal: controller.signal,
  });
  controller.abort();
  assert((await call).isErr());
  await cancelled;
  assert(!stream.locked);
});

Deno.test("firstTimeout is one limit for the opening and the first item", async () => {
  async function* slow() {
    yield await delay(40).then(() => 1);
    yield await delay(40).then(() => 2);
  }
  const open = () => delay(40).then(slow);
  const timedOut = (ms: number) =>
    `Err(TimeoutError: Timed out after ${ms} ms)`;
  const cases = [
    [open, 10, 100, ["Ok(1)", timedOut(10)], 90],
    [open, 100, 70, [timedOut(70)], 70],
    [slow, 10, Infinity, ["Ok(1)", timedOut(10)], 50],
  ] as const;
  for (const [source, ms, firstTimeout, seen, at] of cases) {
    using time = new FakeTime();
    assertEquals(
      await finish(time, drain(withIdleTimeout(source, ms, { firstTimeout }))),
      [[...seen], at],
    );
  }
  assertThrows(
    () => withIdleTimeout(slow, 1, { firstTimeout: NaN }),
    RangeError,
    "firstTimeout",
  );
});

Deno.test("readline loses no line that is ready, from an event callback", async () => {
  const open = () =>
    createInterface({ input: new PassThrough().end("a\nb\n") });
  const fromTimer = <T>(read: () => Promise<T>) =>
    new Promise<T>((resolve) => setTimeout(() => resolve(read())));
  assertEquals(await fromTimer(() => drain(withIdleTimeout(open, 5000))), [
    'Ok("a")',
    'Ok("b")',
  ]);
  assertEquals(await fromTimer(() => tryMap(open, ok)), ok(["a", "b"]));
});

const STOPS: Record<string, (body: IncomingMessage) => Promise<unknown>> = {
  async "leaves the loop"(body) {
    for await (const _ of withIdleTimeout(body, 5000)) break;
  },
  "times out": (body) => drain(withIdleTimeout(body, 20)),
  "stops a tryMap": (body) =>
    tryMap(body, () => delay(1).then(() => err("too large"))),
};

for (const [name, stop] of Object.entries(STOPS)) {
  Deno.test(`a server that ${name} can still answer`, async () => {
    await using server = await serve(async (body, response) => {
      await stop(body);
      response.writeHead(413).end();
    });
    const upload = request(server.url, { method: "POST", agent: false });
    const status = await new Promise((resolve, reject) => {
      upload.on(
        "response",
        (response) => resolve(response.resume().statusCode),
      );
      upload.on("error", reject).write("the first part");
    });
    upload.destroy();
    assertEquals(status, 413);
  });
}

Deno.test("a pipeline whose sink fails closes the source at once", async () => {
  const { stream, cancelled } = stalling();
  const sink = new Writable({
    objectMode: true,
    write: (_item, _encoding, done) =>
      void setTimeout(done, 5, new Error("disk full")),
  });
  await assertRejects(
    () => pipeline(Readable.from(withIdleTimeout(stream, 3_600_000)), sink),
    Error,
    "disk full",
  );
  await cancelled;
});

Deno.test("leaving before the first next closes a stream, and calls no function", async () => {
  const [returned, thrown] = [stalling(), stalling()];
  await withIdleTimeout(returned.stream, 5000).return();
  await assertRejects(
    () => withIdleTimeout(thrown.stream, 5000).throw(new Error("e")),
    Error,
    "e",
  );
  await Promise.all([returned.cancelled, thrown.cancelled]);
  const items = withIdleTimeout(unreachable, 5000);
  await items.return();
  assertEquals((await items.next()).done, true);
});

Deno.test("leaving during a read does not wait for the close", async () => {
  async function* stuck() {
    yield 1;
    await hang();
  }
  using time = new FakeTime();
  const call = tryMap(
    withIdleTimeout(stuck(), 60_000),
    () => delay(5).then(() => err("e")),
  );
  assertEquals([await finish(time, call), time.now - time.start], [[
    err("e"),
    5,
  ], 5]);
});
