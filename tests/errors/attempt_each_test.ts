import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { createReadStream, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { PassThrough } from "node:stream";
import {
  attemptEach,
  defineError,
  err,
  ok,
  Panic,
  panic,
  streamMap,
  traceOf,
  trackOrigins,
  tryMap,
  withRollback,
} from "../../mod.ts";
import { runtime, tempDir } from "../support/runtime.ts";
import { serve } from "../support/server.ts";
import { drain, hang } from "../support/tasks.ts";
import { unreachable, wrong } from "../support/values.ts";

class CannotRead extends defineError("CannotRead") {}
const cannotRead = (cause: unknown) => new CannotRead({ cause });
const CANNOT_READ = "Err(CannotRead: CannotRead)";

Deno.test("a file is read as a stream or by lines, and one that is missing is an Err", async () => {
  using dir = tempDir();
  const path = join(dir.path, "rows.txt");
  const sources = [
    () => createReadStream(path, "utf8"),
    () => createInterface({ input: createReadStream(path) }),
  ];
  for (const open of sources) {
    const saved = await tryMap(attemptEach(open, cannotRead), (line) => line);
    assertEquals(Object(saved.unwrapErr().cause).code, "ENOENT");
  }
  writeFileSync(path, "a\nb\n");
  assertEquals(
    await Promise.all(
      sources.map((open) => tryMap(attemptEach(open), (line) => line)),
    ),
    [ok(["a\nb\n"]), ok(["a", "b"])],
  );
});

Deno.test("a response body that breaks off gives its chunks, and then one Err", async () => {
  let breakOff!: () => void;
  await using server = await serve((request, response) => {
    response.writeHead(200, { "content-length": 100 }).write("a");
    breakOff = () => request.socket.destroy();
  });
  const body = async (signal: AbortSignal) =>
    (await fetch(server.url, { signal })).body!;
  assertEquals(await drain(attemptEach(body, cannotRead), () => breakOff()), [
    "Ok(Uint8Array(1) [97])",
    CANNOT_READ,
  ]);
});

Deno.test("a failure to open is an Err, and the mapper may be async or left out", async () => {
  const locked = new ReadableStream();
  locked.getReader();
  for (const source of [unreachable, () => Promise.reject(1), locked]) {
    assertEquals(
      await drain(
        attemptEach(source, (cause) => Promise.resolve(cannotRead(cause))),
      ),
      [CANNOT_READ],
    );
  }
  assertEquals(await drain(attemptEach(() => Promise.reject(undefined))), [
    "Err(undefined)",
  ]);
});

Deno.test("the mapper can read a failed response, whose signal aborts afterwards", async () => {
  let sendBody!: () => void;
  await using server = await serve((_, response) => {
    response.writeHead(429).write("slow ");
    sendBody = () => response.end("down");
  });
  let own: AbortSignal | undefined;
  async function open(signal: AbortSignal): Promise<string[]> {
    own = signal;
    throw await fetch(server.url, { signal });
  }
  function readBody(response: unknown) {
    sendBody();
    return (response as Response).text();
  }
  assertEquals(await drain(attemptEach(open, readBody)), ['Err("slow down")']);
  assert(own?.aborted);
});

Deno.test("the source's signal aborts if the mapper throws, or the consumer leaves during it", async () => {
  let own: AbortSignal | undefined;
  function open(signal: AbortSignal) {
    own = signal;
    return Promise.reject(1);
  }
  await assertRejects(
    () => drain(attemptEach(open, () => panic("bug"))),
    Panic,
  );
  assert(own?.aborted);

  const items = attemptEach(open, () =>
    new Promise((resolve) => {
      own!.onabort = () => resolve("left");
      void items.return();
    })) as AsyncGenerator<unknown, void>;
  assertEquals((await items.next()).value, err("left"));
});

Deno.test("the Err records an origin", async () => {
  // Bun's stack traces stop at an async generator.
  if (runtime === "bun") return;
  trackOrigins(true);
  try {
    for await (const result of attemptEach(unreachable)) {
      assert(traceOf(result).origin?.file.endsWith("attempt_each_test.ts"));
      return;
    }
    unreachable();
  } finally {
    trackOrigins(false);
  }
});

Deno.test("a bug passes through, and so does a rollback", async () => {
  await assertRejects(
    () => drain(attemptEach(() => panic("bug"), unreachable)),
    Panic,
  );
  await assertRejects(
    () => drain(attemptEach(() => wrong(5), unreachable)),
    TypeError,
    "Cannot use source(): expected an iterable",
  );
  const rolledBack = await withRollback(async (rollbackOnErr) => {
    function* rows() {
      yield rollbackOnErr(() => err("declined"))();
    }
    return ok(await drain(attemptEach(rows, unreachable)));
  });
  assertEquals<unknown>(rolledBack, err("declined"));

  const items = attemptEach([1, 2], unreachable);
  await items.next();
  await assertRejects(() => items.throw(new RangeError("mine")), RangeError);
});

Deno.test("wrong arguments are refused at once", () => {
  assertThrows(
    () => attemptEach(wrong(ok([1]))),
    TypeError,
    "Cannot use source",
  );
  assertThrows(
    () => attemptEach([], wrong(1)),
    TypeError,
    "Cannot use mapError",
  );
});

/** Sources that give one item and then stall, each with a test that it was closed. */
function stallingSources(): [
  Parameters<typeof attemptEach>[0],
  () => boolean,
][] {
  let isCancelled = false;
  const web = new ReadableStream({
    start: (stream) => stream.enqueue(1),
    cancel: () => void (isCancelled = true),
  });
  const node = new PassThrough({ objectMode: true });
  node.write(1);
  let own: AbortSignal | undefined;
  async function* generated(signal: AbortSignal) {
    own = signal;
    yield 1;
    await hang();
  }
  return [
    [web, () => isCancelled && !web.locked],
    [node, () => node.destroyed],
    [generated, () => own!.aborted],
  ];
}

Deno.test("a stop in tryMap or streamMap closes a source whose read has stalled", async () => {
  const failLater = () =>
    new Promise((resolve) => setTimeout(resolve, 1)).then(() => err("full"));
  for (const [source, isClosed] of stallingSources()) {
    assertEquals(
      await tryMap(attemptEach(source), failLater, { grace: Infinity }),
      err("full"),
    );
    assert(isClosed());
  }
  for (const [source, isClosed] of stallingSources()) {
    for await (
      const _ of streamMap(attemptEach(source), failLater, { concurrency: 2 })
    ) break;
    assert(isClosed());
  }
});

Deno.test("leaving waits for the close, and closes a source that was never read", async () => {
  const log: string[] = [];
  async function* rows() {
    try {
      yield* [1, 2];
    } finally {
      await new Promise((resolve) => setTimeout(resolve, 1));
      log.push("closed");
    }
  }
  for await (const _ of attemptEach(rows)) break;
  await attemptEach(
    new ReadableStream({ cancel: () => void log.push("unread") }),
  ).return();
  await attemptEach(unreachable).return();
  assertEquals(log, ["closed", "unread"]);
});
