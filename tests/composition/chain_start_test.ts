import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import * as nt from "neverthrow";
import {
  asyncResult,
  collect,
  err,
  errAsync,
  fromPromise,
  ok,
  okAsync,
  Panic,
  panic,
  traceOf,
  tryBlock,
  tryJoin,
} from "../../mod.ts";
import { assertLines, tracking } from "../support/lines.ts";
import { wrong } from "../support/values.ts";

Deno.test("okAsync and errAsync hold what they are given, a promise too", async () => {
  const promise = Promise.resolve(1);
  assertEquals([await okAsync(), await errAsync()], [ok(), err()]);
  assert((await okAsync(promise)).unwrap() === promise);
  assertEquals(await okAsync(1).andThen((x) => errAsync(x + 1)), err(2));
});

Deno.test("errAsync records its caller as the origin", async () => {
  using _ = tracking();
  const failure = await errAsync("e"); // made
  assertLines(import.meta.url, "made", [traceOf(failure).origin]);
});

Deno.test("fromPromise has the rules of attemptAsync", async () => {
  assertEquals(await fromPromise(Promise.resolve(1)).map(String), ok("1"));
  assertEquals(await fromPromise(Promise.reject("e")), err("e"));
  assertEquals(
    await fromPromise(() => JSON.parse("{"), () => Promise.resolve("bad")),
    err("bad"),
  );
  await assertRejects(() => fromPromise(() => panic("bug")), Panic, "bug");
  await assertRejects(
    () => fromPromise(wrong(1)),
    TypeError,
    "a function or a promise",
  );
});

Deno.test("a chain ends with unwrapErr, expectErr or unwrapOrThrow", async () => {
  const [good, bad] = [okAsync(1), errAsync("e")];
  assertEquals([
    await bad.unwrapErr(),
    await bad.expectErr("m"),
    await good.unwrapOrThrow(),
  ], ["e", "e", 1]);
  assertEquals(await assertRejects(() => bad.unwrapOrThrow()), "e");
  await assertRejects(
    () => good.unwrapErr(),
    Panic,
    "Result is not an error: 1",
  );
  await assertRejects(() => good.expectErr("m"), Panic, "m: 1");
  await assertRejects(() => good.expectErr`m ${2}`, Panic, "m 2: 1");
  await assertRejects(
    () => good.expectErr((x) => Promise.resolve(`got ${x}`)),
    Panic,
    "got 1",
  );
});

Deno.test("a chain on a Result spends no turn on checking it", async () => {
  const log: string[] = [];
  const chains = [asyncResult(ok()), okAsync()].map((chain) =>
    chain.map(() => log.push("step"))
  );
  await Promise.resolve().then(() => log.push("one turn"));
  await Promise.all(chains);
  assertEquals(log, ["step", "step", "one turn"]);
});

Deno.test("a neverthrow value is called another library's, with the way to convert it", async () => {
  const advice = "another library's Result: convert it with match(ok, err)";
  const theirs = wrong(nt.err("e"));
  const calls = [
    () => ok(1).andThen(() => theirs),
    () => ok(1).andThen(() => wrong(nt.okAsync(1))),
    () => collect([theirs]),
    () => collect({ theirs }),
    () => collect(wrong(nt.ok([]))),
    () =>
      tryBlock(function* () {
        return ok(yield* (theirs as Iterable<never>));
      }),
  ];
  for (const call of calls) assertThrows(call, TypeError, advice);
  await assertRejects(
    () => okAsync(1).andThen(() => theirs),
    TypeError,
    advice,
  );
  await assertRejects(() => tryJoin([() => theirs]), TypeError, advice);
  assertEquals(nt.err("e").match(ok, err), err("e"));
});
