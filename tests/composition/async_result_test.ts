import { assertEquals, assertRejects, assertStrictEquals } from "@std/assert";
import {
  asyncResult,
  attempt,
  attemptAsync,
  collectErrors,
  err,
  firstOk,
  fromPlain,
  ok,
  Panic,
  retry,
  traceOf,
  tryJoin,
  withTimeout,
} from "../../mod.ts";
import { assertLines, tracking } from "../support/lines.ts";
import { runtime } from "../support/runtime.ts";
import { hang } from "../support/tasks.ts";
import { bad, good, unreachable, wrong } from "../support/values.ts";

const soon = <T>(value: T) =>
  new Promise<T>((resolve) => setTimeout(resolve, 0, value));

Deno.test("an Ok goes through sync and async steps in order", async () => {
  const log: unknown[] = [];
  const result = await asyncResult(soon(good(1)))
    .map((x) => soon(x + 1))
    .inspect(async (x) => log.push(await soon(x)))
    .andThen((x) => asyncResult(good(x * 10)))
    .map((x) => (log.push(x), x))
    .mapErr(unreachable).orElse(unreachable).inspectErr(unreachable).context(
      unreachable,
    );
  assertEquals([result, log], [ok(20), [2, 20]]);
});

Deno.test("an Err skips the Ok steps, and keeps its notes until it is handled", async () => {
  const log: unknown[] = [];
  const chain = asyncResult(bad("e").context("a"))
    .map(unreachable).andThen(unreachable).inspect(unreachable)
    .context("b")
    .mapErr((e) => soon(e + "!"))
    .inspectErr((e) => log.push(e))
    .context((e) => soon("c " + e));
  assertEquals([await chain, traceOf(await chain).notes, log], [err("e!"), [
    "c e!",
    "b",
    "a",
  ], ["e!"]]);
  assertEquals(await chain.orElse((e) => soon(ok(e.length))), ok(2));
});

Deno.test("a chain ends in a value, a fallback or a Panic", async () => {
  const [one, failed] = [
    asyncResult(good(1)),
    new Proxy(asyncResult(bad("e")), {}),
  ];
  assertEquals(
    await Promise.all([
      one.unwrap(),
      one.expect(unreachable),
      one.unwrapOr(0),
      one.unwrapOrElse(unreachable),
      one.match({ ok: soon, err: unreachable }),
    ]),
    [1, 1, 1, 1, 1],
  );
  assertEquals(
    await Promise.all([
      failed.unwrapOr(0),
      failed.unwrapOrElse(soon),
      failed.match({ ok: unreachable, err: soon }),
    ]),
    [0, "e", "e"],
  );
  const panics = [
    () => failed.unwrap(),
    () => failed.expect("m"),
    () => failed.expect`m ${1}`,
    () => failed.expect((e) => soon("bad " + e)),
  ];
  const messages = [];
  for (const call of panics) {
    messages.push((await assertRejects(call, Panic)).message);
  }
  assertEquals(messages, [
    'Result is an error: "e"',
    "m: e",
    "m 1: e",
    "bad e",
  ]);
});

Deno.test("a callback that throws or rejects rejects the chain", async () => {
  for (const fn of [unreachable, () => soon(0).then(unreachable)]) {
    const [one, failed] = [asyncResult(good(1)), asyncResult(bad("e"))];
    for (
      const step of [
        () => one.map(fn),
        () => one.andThen(fn),
        () => one.inspect(fn),
        () => failed.mapErr(fn),
        () => failed.orElse(fn),
        () => failed.inspectErr(fn),
        () => failed.context(fn),
      ]
    ) {
      await assertRejects(() => step().unwrapOr(0), Error, "should not have");
    }
  }
});

Deno.test("a promise that is the payload is left alone", async () => {
  const payload = hang();
  assertStrictEquals(
    (await asyncResult(ok(payload)).inspect(() => {})).unwrap(),
    payload,
  );
  assertEquals(
    await asyncResult(ok(payload)).map((p) => p === payload),
    ok(true),
  );
  assertStrictEquals(
    (await asyncResult(err(payload)).context("n")).unwrapErr(),
    payload,
  );
});

Deno.test("what is no Result rejects the chain with a TypeError", async () => {
  await assertRejects(
    () => asyncResult(wrong(soon(1))),
    TypeError,
    "result: expected a Result, received 1",
  );
  await assertRejects(
    () => asyncResult(good(1)).andThen(wrong(soon)),
    TypeError,
    "expected a Result, received 1",
  );
});

Deno.test("an async panic is located at the line that awaits it", async () => {
  const failed = asyncResult(soon(bad("e")));
  const panics = [
    await assertRejects(async () => void await failed.unwrap(), Panic), // panics
    await assertRejects(async () => void await failed.expect("m"), Panic), // panics
  ];
  assertLines(import.meta.url, "panics", panics.map((p) => p.location));
});

Deno.test("an Err that the package makes has the caller's line as its origin", async () => {
  const [early, signal] = [bad("e"), AbortSignal.abort()];
  using _ = tracking();
  const failures = [
    attempt(unreachable), // made
    await attemptAsync(() => soon(0).then(unreachable)), // made
    await withTimeout(hang, 1), // made
    await retry(hang, { attempts: 1, timeout: 1 }), // made
    await tryJoin([hang], { signal }), // made
    collectErrors([early]), // made
    firstOk([]), // made
    fromPlain(null), // made
  ];
  assertLines(import.meta.url, "made", failures.map((f) => traceOf(f).origin));
});

Deno.test("flatten and finally go on with the chain, and catch leaves it", async () => {
  const log: string[] = [];
  const done = () => soon(0).then(() => log.push("finally"));
  const inner = bad("e").context("note");
  assertStrictEquals(
    await asyncResult(ok(inner)).finally(done).flatten().inspectErr((e) =>
      log.push(e)
    ),
    inner,
  );
  const caught = asyncResult(good(1)).map(unreachable).finally(done).catch(() =>
    "caught"
  );
  assertEquals([caught instanceof Promise, await caught, log], [
    true,
    "caught",
    ["finally", "e", "finally"],
  ]);
  assertEquals(await asyncResult(bad("e")).catch(unreachable), err("e"));
  await assertRejects(
    () => asyncResult(good(1)).finally(unreachable),
    Error,
    "should not have",
  );
  await assertRejects(
    () => asyncResult(ok<never>(wrong(1))).flatten(),
    TypeError,
    "value: expected a Result",
  );
});

Deno.test("what one of our functions awaits is located at the user's line", async () => {
  const [failed, reject] = [
    asyncResult(soon(bad("e"))),
    () => soon(0).then(unreachable),
  ];
  const thrown = await assertRejects(async () => {
    await attemptAsync(() => withTimeout(() => failed.unwrap(), 9000)); // awaits
  }, Panic);
  using _ = tracking();
  const failure = await retry(() => attemptAsync(reject), { attempts: 1 }); // awaits
  const places = [thrown.location, traceOf(failure).origin];
  // Bun cannot start a stack below an async frame.
  if (runtime === "bun") {
    assertEquals(
      places.filter((at) => at && !at.file.endsWith("_test.ts")),
      [],
    );
  } else assertLines(import.meta.url, "awaits", places);
});
