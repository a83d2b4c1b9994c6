import {
  assertEquals,
  assertRejects,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { asyncResult, err, ok, traceOf, tryBlock, tryFn } from "../../mod.ts";
import { bad, good, unreachable, wrong } from "../support/values.ts";

Deno.test("yield* gives each value, and leaves with the very Err", () => {
  assertEquals(
    tryBlock(function* () {
      return ok((yield* good(1)) + (yield* good(2)));
    }),
    ok(3),
  );
  const failure = bad("e").context("note");
  assertStrictEquals(
    tryBlock(function* () {
      yield* failure;
      return unreachable();
    }),
    failure,
  );
});

Deno.test("an early exit runs every finally and using, and no catch", () => {
  const log: string[] = [];
  function* helper() {
    using _ = { [Symbol.dispose]: () => void log.push("using") };
    yield* bad("e");
  }
  const result = tryBlock(function* () {
    try {
      yield* helper();
    } catch {
      log.push("catch");
    } finally {
      log.push("finally " + (yield* good(1)));
    }
    return ok();
  });
  assertEquals([result, log], [err("e"), ["using", "finally 1"]]);
});

Deno.test("an async exit waits for async clean-up", async () => {
  const log: string[] = [];
  const later = (text: string) =>
    new Promise((resolve) => setTimeout(resolve)).then(() =>
      void log.push(text)
    );
  const result = await tryBlock(async function* () {
    await using _ = { [Symbol.asyncDispose]: () => later("using") };
    try {
      return ok(yield* asyncResult(bad("e").context("note")));
    } finally {
      await later("finally");
    }
  });
  assertEquals([result, log, traceOf(result).notes], [err("e"), [
    "finally",
    "using",
  ], ["note"]]);
});

Deno.test("a failure in a finally is noted on the first, and outer ones still run", async () => {
  const log: string[] = [];
  function* body() {
    try {
      try {
        return ok(yield* bad("first"));
      } finally {
        yield* bad("second");
        log.push("rest of inner");
      }
    } finally {
      log.push("outer");
    }
  }
  const later = await tryBlock(async function* () {
    return yield* body();
  });
  for (const result of [tryBlock(body), later]) {
    assertEquals([result, traceOf(result).notes], [err("first"), [
      'cleanup failed: "second"',
    ]]);
  }
  assertEquals(log, ["outer", "outer"]);
});

Deno.test("a throw leaves the block as a throw, from a finally too", async () => {
  function* body() {
    try {
      return ok(yield* bad("e"));
    } finally {
      unreachable();
    }
  }
  assertThrows(() => tryBlock(body), Error, "should not have");
  await assertRejects(
    () =>
      tryBlock(async function* () {
        return yield* body();
      }),
    Error,
    "should not have",
  );
});

Deno.test("yield* leaves a payload that is a promise alone", async () => {
  const payload = Promise.resolve(1);
  const result = await tryBlock(async function* () {
    return ok([yield* ok(payload), yield* asyncResult(ok(payload))]);
  });
  assertEquals(result.unwrap().map((x) => x === payload), [true, true]);
});

Deno.test("tryFn keeps this and its arguments, and can recurse", async () => {
  const account = {
    balance: 10,
    take: tryFn(function* (this: { balance: number }, a: number, b: number) {
      return ok(this.balance - (yield* good(a + b)));
    }),
  };
  assertEquals([account.take(1, 2), account.take(3, 4)], [ok(7), ok(3)]);
  const sum: (n: number) => Promise<ReturnType<typeof good>> = tryFn(
    async function* (n: number) {
      return n === 0 ? good(0) : ok(n + (yield* await sum(n - 1)));
    },
  );
  assertEquals(await sum(100), ok(5050));
});

Deno.test("a bare yield is a TypeError, after the block is closed", () => {
  const log: string[] = [];
  function* body() {
    try {
      try {
        yield wrong(ok(1));
      } finally {
        yield* bad("e");
      }
    } finally {
      log.push("closed");
    }
    return ok();
  }
  assertThrows(() => tryBlock(body), TypeError, "yield*");
  assertEquals(log, ["closed"]);
});

Deno.test("a body that is no generator or gives no Result is a TypeError", () => {
  assertThrows(
    () => tryFn(wrong(1)),
    TypeError,
    "body: expected a function, received 1",
  );
  assertThrows(
    () => tryBlock(wrong(() => ok(1))),
    TypeError,
    "expected a generator, received Ok(1)",
  );
  assertThrows(
    () => tryBlock(wrong(() => {})),
    TypeError,
    "expected a generator, received undefined",
  );
  assertThrows(
    () =>
      tryBlock(function* () {
        return wrong(yield* good(1));
      }),
    TypeError,
    "expected a Result, received 1",
  );
});
