import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { err, isResult, ok, Panic, some } from "../../mod.ts";
import { bad, good, panicOf, unreachable, wrong } from "../support/values.ts";

Deno.test("ok and err have exactly two own properties, whatever the payload", () => {
  for (const payload of [undefined, null, 0, false, NaN, {}]) {
    assertEquals({ ...ok(payload) } as object, { ok: true, value: payload });
    assertEquals({ ...err(payload) } as object, { ok: false, error: payload });
  }
  assertEquals(Reflect.ownKeys(ok()), ["ok", "value"]);
  assertEquals(Reflect.ownKeys(err(1).context("note")), ["ok", "error"]);
});

Deno.test("isOk, isErr, isOkAnd and isErrAnd give plain booleans", () => {
  assertEquals([good(1).isOk(), good(1).isErr()], [true, false]);
  assertEquals([bad("e").isOk(), bad("e").isErr()], [false, true]);
  assertEquals([good(1).isOkAnd((x) => x), good(0).isOkAnd((x) => x)], [
    true,
    false,
  ]);
  assertEquals([bad("e").isErrAnd((e) => e), bad("").isErrAnd((e) => e)], [
    true,
    false,
  ]);
  assertEquals([bad("e").isOkAnd(unreachable), good(1).isErrAnd(unreachable)], [
    false,
    false,
  ]);
});

Deno.test("map doubles an Ok, which prints as Ok(20), and skips an Err", () => {
  assertEquals(ok(10).map((x) => x * 2), ok(20));
  assertEquals(String(ok(10).map((x) => x * 2)), "Ok(20)");
  assertEquals(bad("e").map(unreachable), err("e"));
});

Deno.test("mapErr, mapOr and mapOrElse call only the side that applies", () => {
  assertEquals(bad("four").mapErr((e) => e.length), err(4));
  assertEquals(good(1).mapErr(unreachable), ok(1));
  assertEquals(
    [good(1).mapOr(0, (x) => x + 1), bad("e").mapOr(0, unreachable)],
    [2, 0],
  );
  assertEquals(good(1).mapOrElse(unreachable, (x) => x + 1), 2);
  assertEquals(bad("e").mapOrElse((e) => e + "!", unreachable), "e!");
});

Deno.test("inspect and inspectErr show one side and give the same Result", () => {
  const seen: unknown[] = [];
  for (const result of [good(1), bad("e")]) {
    assertStrictEquals(result.inspect((x) => seen.push(["ok", x])), result);
    assertStrictEquals(result.inspectErr((e) => seen.push(["err", e])), result);
  }
  assertEquals(seen, [["ok", 1], ["err", "e"]]);
});

Deno.test("flatten removes one level, and iter gives at most the value", () => {
  assertEquals(ok(ok(ok(1))).flatten(), ok(ok(1)));
  assertEquals(ok(bad("inner")).flatten(), err("inner"));
  assertEquals(err("outer").flatten(), err("outer"));
  assertEquals([[...good(1).iter()], [...bad("e").iter()]], [[1], []]);
});

Deno.test("and, andThen, or and orElse follow Rust's tables", () => {
  assertEquals([
    good(1).and(good(2)),
    good(1).and(bad("b")),
    bad("a").and(bad("b")),
  ], [ok(2), err("b"), err("a")]);
  assertEquals([
    good(1).or(good(2)),
    bad("a").or(good(2)),
    bad("a").or(bad("b")),
  ], [ok(1), ok(2), err("b")]);
  assertEquals(good(1).andThen((x) => good(x + 1)), ok(2));
  assertEquals(bad("a").andThen(unreachable), err("a"));
  assertEquals(bad("a").orElse((e) => bad(e + "b")), err("ab"));
  assertEquals(good(1).orElse(unreachable), ok(1));
});

Deno.test("the extracting methods give the payload or the fallback", () => {
  const one = good(1);
  assertEquals(
    [
      one.unwrap(),
      one.unwrapOr(0),
      one.unwrapOrElse(unreachable),
      one.unwrapOrThrow(),
      ok(1).intoOk(),
    ],
    [1, 1, 1, 1, 1],
  );
  assertEquals(err("x").unwrapOr(0), 0);
  assertEquals(bad("four").unwrapOrElse((e) => e.length), 4);
  assertEquals([bad("e").unwrapErr(), bad("e").expectErr("m")], ["e", "e"]);
  assertEquals(ok(undefined).unwrapOr(1), undefined);
});

Deno.test("unwrapOrThrow throws the payload itself", () => {
  const payload = { code: 7 };
  assertStrictEquals(assertThrows(() => err(payload).unwrapOrThrow()), payload);
});

Deno.test("intoOk panics on an Err that a cast let through", () => {
  const lie: ReturnType<typeof ok<number>> = wrong(err("x"));
  assertEquals(panicOf(() => lie.intoOk()).message, 'Result is an error: "x"');
});

Deno.test("match calls the handler of the variant", () => {
  assertEquals(good(1).match({ ok: (x) => x + 1, err: unreachable }), 2);
  assertEquals(bad("e").match({ ok: unreachable, err: (e) => e + "!" }), "e!");
});

Deno.test("a callback that throws is not turned into an Err or a Panic", () => {
  for (
    const call of [
      () => good(1).map(unreachable),
      () => good(1).andThen(unreachable),
      () => bad("e").mapErr(unreachable),
      () => bad("e").context(unreachable),
      () => bad("e").expect(unreachable),
    ]
  ) assert(!(assertThrows(call, Error, "should not have") instanceof Panic));
});

Deno.test("isResult refuses what only looks like a Result", () => {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  assert(isResult(ok()) && isResult(err(1)));
  const others = [
    null,
    undefined,
    1,
    { ok: true, value: 1 },
    new Response(),
    some(1),
    proxy,
  ];
  assertEquals(others.filter(isResult).length, 0);
});

Deno.test("a wrong argument to a method is named with its value", () => {
  const cases: [() => unknown, string][] = [
    [() => good(1).map(wrong(5)), "fn: expected a function, received 5"],
    [() => good(1).andThen(wrong(5)), "fn: expected a function, received 5"],
    [
      () => bad("e").mapOrElse(wrong(0), String),
      "fallback: expected a function, received 0",
    ],
    [() => good(1).and(wrong(2)), "other: expected a Result, received 2"],
    [
      () => bad("e").or(wrong(some(2))),
      "other: expected a Result, received Some(2)",
    ],
    [
      () => good(1).andThen(() => wrong(Promise.resolve())),
      "the returned value: expected a Result, received Promise {}",
    ],
    [
      () => good(1).andThen(() => wrong(undefined)),
      "the returned value: expected a Result, received undefined",
    ],
    [
      () => bad("e").orElse(() => wrong(null)),
      "the returned value: expected a Result, received null",
    ],
    [() => ok(wrong(1)).flatten(), "value: expected a Result, received 1"],
    [
      () => good(1).match(wrong(undefined)),
      "handlers.ok: expected a function, received undefined",
    ],
    [
      () => bad("e").match(wrong({})),
      "handlers.err: expected a function, received undefined",
    ],
    [() => bad("e").context(wrong(1)), "note: expected a string, received 1"],
  ];
  for (const [call, text] of cases) {
    assertEquals(assertThrows(call, TypeError).message, "Cannot use " + text);
  }
});
