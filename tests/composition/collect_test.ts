import { assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import {
  asyncResult,
  collect,
  collectErrors,
  collectSome,
  err,
  firstOk,
  none,
  noneWith,
  ok,
  partition,
  some,
  traceOf,
} from "../../mod.ts";
import { tracking } from "../support/lines.ts";
import { bad, good, wrong } from "../support/values.ts";

Deno.test("collections keep their shape", () => {
  const key = Symbol("key");
  for (const fn of [collect, collectErrors] as (typeof collect)[]) {
    assertEquals(fn([ok(1), ok("a")]).unwrap(), [1, "a"]);
    assertEquals(fn(new Set([ok(1)])).unwrap(), [1]);
    assertEquals(fn({ a: ok(1), length: ok(2), [key]: ok(3) }).unwrap(), {
      a: 1,
      length: 2,
      [key]: 3,
    });
    assertEquals([fn([]).unwrap(), fn({}).unwrap()], [[], {}]);
  }
  assertEquals(collectSome({ a: some(undefined) }).unwrap(), { a: undefined });
});

Deno.test("a __proto__ key stays data", () => {
  const values = collect({ ["__proto__"]: ok({ admin: true }) }).unwrap();
  assertStrictEquals(Object.getPrototypeOf(values), Object.prototype);
  assertEquals(JSON.stringify(values), '{"__proto__":{"admin":true}}');
});

Deno.test("failures are given first, all or apart", () => {
  const results = [good(1), bad("a"), good(2), bad("b")];
  assertStrictEquals(collect(results), results[1]);
  assertEquals(collectErrors(results), err(["a", "b"]));
  assertEquals(partition(results), [[1, 2], ["a", "b"]]);
  assertEquals([
    firstOk(results.slice(1)),
    firstOk([bad("a"), bad("b")]),
    firstOk([]),
  ], [ok(2), err(["a", "b"]), err([])]);
  assertEquals(firstOk([ok()]), ok());
  assertEquals(traceOf(collectSome([some(1), noneWith("why"), none()])).notes, [
    "why",
  ]);
});

Deno.test("an array of errors has the notes of all, and the first origin", () => {
  using _ = tracking();
  const first = bad("a").context("a1").context("a2");
  const second = err("b").context("b1");
  for (
    const all of [collectErrors([first, second]), firstOk([first, second])]
  ) {
    assertEquals(traceOf(all), {
      notes: ["a2", "a1", "b1"],
      origin: traceOf(first).origin,
    });
  }
});

Deno.test("stopping early reads no further and closes the iterator", () => {
  const log: string[] = [];
  function* source<T>(...items: T[]) {
    try {
      yield* items;
      log.push("read on");
    } finally {
      log.push("closed");
    }
  }
  collect(source(good(1), bad("e")));
  collectSome(source(none()));
  firstOk(source(bad("e"), good(1)));
  assertThrows(() => partition(source(wrong(1))), TypeError);
  collect({
    a: bad("e"),
    get b() {
      return ok(log.push("read on"));
    },
  });
  assertEquals(log, Array(4).fill("closed"));
});

Deno.test("a million items are collected", () => {
  const results = Array.from({ length: 1e6 }, (_, i) => good(i));
  const values = collect(results).unwrap();
  assertEquals([values.length, values.at(-1)], [1e6, 999_999]);
  assertEquals(
    collectErrors(results.map(() => bad("e"))).unwrapErr().length,
    1e6,
  );
});

Deno.test("a wrong item is named by its position", () => {
  assertThrows(
    () => collect([ok(1), wrong(Promise.resolve(ok(2)))]),
    TypeError,
    "results[1]: expected a Result, received Promise {}",
  );
  assertThrows(
    () => collectErrors({ a: err(1), b: wrong(2) }),
    TypeError,
    'results["b"]: expected a Result, received 2',
  );
  assertThrows(
    () => collectSome([wrong(ok(1))]),
    TypeError,
    "options[0]: expected an Option, received Ok(1)",
  );
});

Deno.test("what is no collection does not pass for an empty one", () => {
  for (
    const input of [
      null,
      undefined,
      "",
      1,
      ok([]),
      none(),
      Promise.resolve([]),
      asyncResult(ok([])),
      (async function* () {})(),
    ]
  ) {
    assertThrows(
      () => collect(wrong(input)),
      TypeError,
      "results: expected an iterable or a record",
    );
  }
});
