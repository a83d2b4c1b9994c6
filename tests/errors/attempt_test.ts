import {
  assertEquals,
  assertRejects,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import {
  attempt,
  attemptAsync,
  attemptAsyncFn,
  attemptFn,
  err,
  ok,
  Panic,
  panic,
} from "../../mod.ts";
import { unreachable, wrong } from "../support/values.ts";

const throwing = (value: unknown) => (): number => {
  throw value;
};

Deno.test("attempt and attemptAsync keep any thrown value as it is", async () => {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  for (
    const thrown of [
      undefined,
      null,
      "text",
      new Error("e"),
      Promise.resolve(),
      proxy,
    ]
  ) {
    const results = [
      attempt(throwing(thrown)),
      await attemptAsync(throwing(thrown)),
      await attemptAsync(Promise.reject(thrown)),
    ];
    for (const result of results) {
      assertStrictEquals(result.unwrapErr(), thrown);
    }
  }
});

Deno.test("a success is Ok, even if it is a Result, and maps no error", async () => {
  assertEquals(attempt(() => err(1), unreachable), ok(err(1)));
  assertEquals(await attemptAsync(() => 1, unreachable), ok(1));
  assertEquals(await attemptAsync(Promise.resolve(1)), ok(1));
});

Deno.test("mapError maps what was thrown, and its own throw is not caught", async () => {
  assertEquals(attempt(throwing(1), String), err("1"));
  assertEquals(
    await attemptAsync(throwing(1), (e) => Promise.resolve([e])),
    err([1]),
  );
  assertThrows(
    () => attempt(throwing(1), unreachable),
    Error,
    "should not have",
  );
  await assertRejects(
    () => attemptAsync(throwing(1), unreachable),
    Error,
    "should not have",
  );
});

Deno.test("a Panic passes through", async () => {
  assertThrows(() => attempt(() => panic("bug"), unreachable), Panic, "bug");
  await assertRejects(
    () => attemptAsync(() => panic("bug"), unreachable),
    Panic,
    "bug",
  );
});

Deno.test("misuse is a TypeError, never an Err", async () => {
  assertThrows(
    () => attempt((): unknown => Promise.resolve()),
    TypeError,
    "attemptAsync for a promise",
  );
  assertThrows(
    () => attempt(wrong(1)),
    TypeError,
    "fn: expected a function, received 1",
  );
  assertThrows(
    () => attempt(unreachable, wrong(1)),
    TypeError,
    "mapError: expected a function",
  );
  await assertRejects(
    () => attemptAsync(wrong(1)),
    TypeError,
    "task: expected a function or a promise, received 1",
  );
});

Deno.test("attemptFn and attemptAsyncFn keep this and the arguments", async () => {
  function take(this: { left: number }, a: number, b: number) {
    if (a + b > this.left) throw new RangeError("too many");
    return this.left - a - b;
  }
  const stock = {
    left: 5,
    now: attemptFn(take, String),
    later: attemptAsyncFn(take, String),
  };
  for (const name of ["now", "later"] as const) {
    assertEquals(await stock[name](1, 2), ok(2));
    assertEquals(await stock[name](3, 3), err("RangeError: too many"));
  }
});

Deno.test("a wrapped function has the rules of attempt", async () => {
  assertThrows(attemptFn(() => panic("bug"), unreachable), Panic, "bug");
  await assertRejects(
    attemptAsyncFn(() => panic("bug"), unreachable),
    Panic,
    "bug",
  );
  assertThrows(
    attemptFn((): unknown => Promise.reject(1)),
    TypeError,
    "attemptAsyncFn for a promise",
  );
  for (const wrap of [attemptFn, attemptAsyncFn] as (typeof attemptAsyncFn)[]) {
    assertThrows(() => wrap(wrong(1)), TypeError, "fn: expected a function");
    assertThrows(
      () => wrap(unreachable, wrong(1)),
      TypeError,
      "mapError: expected a function",
    );
  }
});
