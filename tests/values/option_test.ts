import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import {
  err,
  errToOption,
  fromNullable,
  isOption,
  none,
  noneWith,
  ok,
  some,
  toOption,
  transposeResult,
} from "../../mod.ts";
import {
  bad,
  empty,
  full,
  good,
  unreachable,
  wrong,
} from "../support/values.ts";

Deno.test("some holds any value, and none is one frozen object", () => {
  assertEquals({ ...some(undefined) } as object, {
    some: true,
    value: undefined,
  });
  assertEquals(Reflect.ownKeys(noneWith("why")), ["some"]);
  assertStrictEquals(none(), none());
  assert(Object.isFrozen(none()));
});

Deno.test("fromNullable is None for null and undefined alone", () => {
  assertEquals([null, undefined].map(fromNullable), [none(), none()]);
  for (const x of [0, "", false, NaN]) assertEquals(fromNullable(x), some(x));
});

Deno.test("the tests of an Option give plain booleans", () => {
  const odd = (x: number) => x % 2;
  const table = [full(1), full(2), empty()]
    .map((o) => [o.isSome(), o.isNone(), o.isSomeAnd(odd), o.isNoneOr(odd)]);
  assertEquals(table, [
    [true, false, true, true],
    [true, false, false, false],
    [false, true, false, true],
  ]);
  assertEquals([some(1), none(), ok(1), { some: false }, null].map(isOption), [
    true,
    true,
    false,
    false,
    false,
  ]);
});

Deno.test("the transforms act on a Some", () => {
  const seen: number[] = [];
  assertEquals(full(1).map(() => undefined), some(undefined));
  assertEquals([
    full(1).mapOr(0, (x) => x + 1),
    full(1).mapOrElse(unreachable, (x) => x + 2),
  ], [2, 3]);
  assertEquals(full(1).inspect((x) => seen.push(x)), some(1));
  assertEquals(seen, [1]);
  assertEquals([full(1).filter((x) => x > 0), full(1).filter((x) => x > 1)], [
    some(1),
    none(),
  ]);
  assertEquals(some(some(some(1))).flatten(), some(some(1)));
  assertEquals([...full(1).iter()], [1]);
});

Deno.test("the transforms pass a None on", () => {
  const nothing = empty();
  for (
    const next of [
      nothing.map(unreachable),
      nothing.inspect(unreachable),
      nothing.filter(unreachable),
      nothing.andThen(unreachable),
      none().flatten(),
    ]
  ) {
    assertStrictEquals(next, nothing);
  }
  assertEquals([
    nothing.mapOr(0, unreachable),
    nothing.mapOrElse(() => 1, unreachable),
  ], [0, 1]);
  assertEquals([...nothing.iter()], []);
});

Deno.test("and, or, xor and zip follow Rust's tables", () => {
  const [a, b, _] = [full(1), full(2), empty()];
  const pairs = [[a, b], [a, _], [_, b], [_, _]] as const;
  assertEquals(pairs.map(([x, y]) => x.and(y)), [b, _, _, _]);
  assertEquals(pairs.map(([x, y]) => x.andThen(() => y)), [b, _, _, _]);
  assertEquals(pairs.map(([x, y]) => x.or(y)), [a, a, b, _]);
  assertEquals(pairs.map(([x, y]) => x.orElse(() => y)), [a, a, b, _]);
  assertEquals(pairs.map(([x, y]) => x.xor(y)), [_, a, b, _]);
  assertEquals(pairs.map(([x, y]) => `${x.zip(y)}`), [
    "Some([1, 2])",
    "None",
    "None",
    "None",
  ]);
  assertEquals(pairs.map(([x, y]) => x.zip(y).unzip()), [
    [a, b],
    [_, _],
    [_, _],
    [_, _],
  ]);
});

Deno.test("an Option gives up its value or the fallback", () => {
  const one = full(1);
  assertEquals([
    one.unwrap(),
    one.unwrapOr(0),
    one.unwrapOrElse(unreachable),
    one.toNullable(),
    one.toUndefined(),
  ], [1, 1, 1, 1, 1]);
  const nothing = empty();
  assertEquals([
    nothing.unwrapOr(0),
    nothing.unwrapOrElse(() => 2),
    nothing.toNullable(),
    nothing.toUndefined(),
  ], [0, 2, null, undefined]);
  assertEquals(one.match({ some: (x) => x + 1, none: unreachable }), 2);
  assertEquals(nothing.match({ some: unreachable, none: () => 3 }), 3);
});

Deno.test("Options and Results convert both ways", () => {
  assertEquals([full(1).okOr("e"), full(1).okOrElse(unreachable)], [
    ok(1),
    ok(1),
  ]);
  assertEquals([empty().okOr("e"), empty().okOrElse(() => "f")], [
    err("e"),
    err("f"),
  ]);
  assertEquals([toOption(good(1)), toOption(bad("e"))], [some(1), none()]);
  assertEquals([errToOption(good(1)), errToOption(bad("e"))], [
    none(),
    some("e"),
  ]);
  const options = [some(good(1)), some(bad("e")), none()];
  const results = [ok(some(1)), err("e"), ok(none())];
  assertEquals(options.map((option) => option.transpose()), results);
  assertEquals(results.map(transposeResult), options);
});

Deno.test("a wrong argument around an Option is named with its value", () => {
  const cases: [() => unknown, string][] = [
    [() => full(1).zip(wrong(2)), "other: expected an Option, received 2"],
    [
      () => full(1).andThen(() => wrong(ok(1))),
      "the returned value: expected an Option, received Ok(1)",
    ],
    [() => some(wrong(1)).unzip(), "value: expected a pair, received 1"],
    [
      () => noneWith(wrong(undefined)),
      "reason: expected a string, received undefined",
    ],
    [() => toOption(wrong(null)), "result: expected a Result, received null"],
    [
      () => transposeResult(ok(wrong(1))),
      "value: expected an Option, received 1",
    ],
  ];
  for (const [call, text] of cases) assertThrows(call, TypeError, text);
});
