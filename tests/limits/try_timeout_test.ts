import {
  assert,
  assertEquals,
  assertInstanceOf,
  assertRejects,
} from "@std/assert";
import { delay } from "@std/async/delay";
import {
  AbortError,
  err,
  ok,
  retry,
  TimeoutError,
  tryTimeout,
  withTimeout,
} from "../../mod.ts";
import { wrong } from "../support/values.ts";

Deno.test("tryTimeout gives the task's very Result", async () => {
  for (const result of [ok(1), err("declined"), ok(err("inner"))]) {
    assert(await tryTimeout(() => result, 1000) === result);
    assert(await tryTimeout(Promise.resolve(result), 1000) === result);
  }
});

Deno.test("tryTimeout aborts its task at the limit or the signal", async () => {
  const late: unknown[] = [];
  const slow = (signal: AbortSignal) =>
    delay(9000, { signal }).then(ok, () => err("stopped"));
  const timedOut = await tryTimeout(slow, 1, {
    grace: 1000,
    onLate: (outcome) => late.push(outcome),
  });
  assertInstanceOf(timedOut.unwrapErr(), TimeoutError);
  assertEquals(late, [ok(err("stopped"))]);
  const aborted = await tryTimeout(slow, 9000, {
    signal: AbortSignal.abort("quit"),
  });
  assertInstanceOf(aborted.unwrapErr(), AbortError);
});

Deno.test("retry sees the Err under tryTimeout", async () => {
  let attempts = 0;
  const charge = () => ++attempts < 3 ? err("declined") : ok("paid");
  assertEquals(
    await retry((signal) => tryTimeout(charge, 1000, { signal }), { delay: 0 }),
    ok("paid"),
  );
});

Deno.test("after a task's Err, the grace waits for what is nested under it", async () => {
  let isClean = false;
  const cleansUp = (signal: AbortSignal) =>
    delay(9000, { signal }).catch(() => delay(10)).then(() => isClean = true);
  const result = await tryTimeout(
    (signal) => withTimeout(cleansUp, 1, { signal }),
    9000,
    { grace: 9000 },
  );
  assertEquals([result.ok, isClean], [false, true]);
});

Deno.test("tryTimeout refuses what is no Result, and passes a throw on", async () => {
  await assertRejects(
    () => tryTimeout(() => wrong(1), 5),
    TypeError,
    "task(): expected a Result, received 1",
  );
  await assertRejects(() => tryTimeout(() => ok(), NaN), RangeError, "limit");
  await assertRejects(
    () => tryTimeout(() => Promise.reject(new RangeError("bug")), 5),
    RangeError,
    "bug",
  );
});
