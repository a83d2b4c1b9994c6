import { assert, assertEquals, assertStrictEquals } from "@std/assert";
import { delay } from "@std/async/delay";
import {
  attemptAsync,
  err,
  ok,
  retry,
  tryAny,
  tryJoin,
  tryMap,
  tryScope,
  withIdleTimeout,
  withTimeout,
} from "../../mod.ts";
import { start } from "../support/runtime.ts";
import { serve } from "../support/server.ts";
import { drain } from "../support/tasks.ts";
import { unreachable } from "../support/values.ts";

function latch() {
  let open!: () => void;
  const opened = new Promise<void>((resolve) => open = resolve);
  return { open, opened };
}

Deno.test("the server sees a hanging fetch close", async () => {
  const closed = latch();
  await using server = await serve((_, response) =>
    response.on("close", closed.open)
  );
  const result = await withTimeout(
    (signal) => fetch(server.url, { signal }),
    500,
  );
  assertEquals(result.unwrapErr().name, "TimeoutError");
  assert((await withTimeout(closed.opened, 10_000)).ok);
});

Deno.test("a failed task of tryJoin closes its sibling's connection", async () => {
  const [arrived, closed] = [latch(), latch()];
  await using server = await serve((
    _,
    response,
  ) => (arrived.open(), response.on("close", closed.open)));
  const result = await tryJoin([
    (signal) => attemptAsync(fetch(server.url, { signal })),
    () => arrived.opened.then(() => err("failed")),
  ]);
  assertEquals(result, err("failed"));
  assert((await withTimeout(closed.opened, 10_000)).ok);
});

Deno.test("a body can be read after a success, even once the parent aborts", async () => {
  const rest = latch();
  await using server = await serve((_, response) => {
    response.write("first ");
    rest.opened.then(() => response.end("second"));
  });
  const parent = new AbortController();
  const result = await withTimeout(
    (signal) => fetch(server.url, { signal }),
    10_000,
    { signal: parent.signal },
  );
  parent.abort();
  await delay(10);
  rest.open();
  assertEquals(await result.unwrap().text(), "first second");
});

Deno.test("a child process is killed", async () => {
  let killedBy: Promise<unknown> | undefined;
  const result = await withTimeout((signal) => {
    const child = start("tests/programs/lifetime.ts", ["forever"], signal).on(
      "error",
      () => {},
    );
    child.stdout.resume();
    child.stderr.resume();
    return killedBy = new Promise((resolve) =>
      child.on("close", (_, by) => resolve(by))
    );
  }, 100);
  assertEquals([result.isErr(), await killedBy], [true, "SIGTERM"]);
});

Deno.test("a stream is cancelled with the TimeoutError", async () => {
  const cancelled = latch();
  let reason: unknown;
  const stream = new ReadableStream({
    cancel: (why) => (reason = why, cancelled.open()),
  });
  const result = await withTimeout(
    (signal) => stream.pipeTo(new WritableStream(), { signal }),
    10,
  );
  await cancelled.opened;
  assertStrictEquals(reason, result.unwrapErr());
});

Deno.test("the losers of tryAny have their connections closed", async () => {
  const [arrived, closed] = [latch(), latch()];
  await using slow = await serve((
    _,
    response,
  ) => (arrived.open(), response.on("close", closed.open)));
  await using quick = await serve((_, response) =>
    arrived.opened.then(() => response.end("won"))
  );
  const result = await tryAny(
    [slow, quick].map(({ url }) => (signal: AbortSignal) =>
      attemptAsync(fetch(url, { signal }))
    ),
  );
  assertEquals(await result.unwrap().text(), "won");
  assert((await withTimeout(closed.opened, 10_000)).ok);
});

Deno.test("a slow consumer of a real stream is never timed out", async () => {
  const read = latch();
  await using server = await serve((_, response) => {
    response.write("a");
    read.opened.then(() => response.end("b"));
  });
  const text = (await fetch(server.url)).body!.pipeThrough(
    new TextDecoderStream(),
  );
  const pauses = [600];
  const seen = await drain(
    withIdleTimeout(text, 400),
    () => (read.open(), delay(pauses.pop() ?? 0)),
  );
  assertEquals(seen, ['Ok("a")', 'Ok("b")']);
});

Deno.test("a 429 is waited for as long as Retry-After says", async () => {
  const arrivals: number[] = [];
  await using server = await serve((_, response) => {
    const status = arrivals.push(performance.now()) === 1 ? 429 : 200;
    response.writeHead(status, { "retry-after": "1" }).end("done");
  });
  const result = await retry(async (signal) => {
    const response = await fetch(server.url, { signal });
    const text = await response.text();
    return response.ok
      ? ok(text)
      : err({ retryAfter: Number(response.headers.get("retry-after")) * 1000 });
  }, { delay: (_, error) => error.retryAfter });
  assertEquals([result, arrivals[1]! - arrivals[0]! > 990], [ok("done"), true]);
});

Deno.test("a call that was aborted beforehand starts nothing", async () => {
  const signal = AbortSignal.abort();
  const scope = await tryScope(unreachable, { signal });
  const mapped = await tryMap(unreachable, unreachable, { signal });
  for (const result of [scope, mapped]) {
    assertEquals(String(result), "Err(AbortError: Aborted)");
  }
});
