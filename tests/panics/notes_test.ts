import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import {
  err,
  none,
  noneWith,
  ok,
  some,
  toOption,
  traceOf,
  transposeResult,
} from "../../mod.ts";
import { panicOf, unreachable, wrong } from "../support/values.ts";

Deno.test("a panic lists the notes under its first line, newest first", () => {
  const thrown = panicOf(() =>
    err("x").context("reading").context((e) => `loading ${e}`).unwrap()
  );
  assertEquals(
    thrown.message,
    'Result is an error: "x"\n  note: loading x\n  note: reading',
  );
  assertEquals(thrown.notes, ["loading x", "reading"]);
});

Deno.test("context leaves a success, the payload and the original alone", () => {
  const payload = new Error("e");
  const original = err(payload).context("base");
  const [a, b] = [original.context("a"), original.context("b")];
  assertStrictEquals(a.unwrapErr(), payload);
  assertEquals([original, a, b].map((r) => traceOf(r).notes), [["base"], [
    "a",
    "base",
  ], ["b", "base"]]);
  assertEquals(traceOf(none().context(() => "mine")).notes, ["mine"]);
  assertEquals(traceOf(none()).notes, []);
  for (
    const success of [ok(1).context(unreachable), some(1).context(unreachable)]
  ) {
    assertEquals(traceOf(success), { notes: [], origin: undefined });
  }
  assertEquals(
    JSON.stringify([err(1).context("n"), noneWith("r")]),
    '[{"ok":false,"error":1},{"some":false}]',
  );
});

Deno.test("notes follow a failure that is passed on or converted", () => {
  const e = err(1).context("n");
  const o = none().context("n");
  const passed = [
    e.map(unreachable),
    e.mapErr(String),
    e.andThen(unreachable),
    e.and(ok(1)),
    e.inspectErr(String),
    ok(e).flatten(),
    toOption(e),
    transposeResult(e).unwrap(),
    some(e).transpose(),
    o.map(unreachable),
    o.filter(unreachable),
    o.okOr(1),
    o.okOrElse(() => 1),
    o.zip(some(1)),
    some(1).zip(o),
    o.xor(none()),
    ...o.unzip(),
    o.transpose().unwrap(),
    transposeResult(ok(o)),
  ];
  assertEquals(passed.map((f) => traceOf(f).notes), passed.map(() => ["n"]));
  assertEquals(traceOf(e.orElse(() => err(2))).notes, []);
});

Deno.test("a noneWith reason is the headline of a None and a note of an Err", () => {
  const nothing = noneWith("no user").map(unreachable).context("login");
  const message = (fn: () => unknown) =>
    panicOf(fn).message.split("\n  note: ");
  assertEquals(message(() => nothing.unwrap()), [
    "Option is none: no user",
    "login",
  ]);
  assertEquals(message(() => nothing.expect("m")), ["m", "login"]);
  assertEquals(message(() => nothing.okOr(1).expect("m")), [
    "m: 1",
    "login",
    "no user",
  ]);
  assertEquals(message(() => toOption(nothing.okOr(1)).unwrap()), [
    "Option is none",
    "login",
    "no user",
  ]);
  assertEquals(traceOf(nothing).notes, ["login", "no user"]);
});

Deno.test("100,000 notes are all kept, and the message stays bounded", () => {
  let failure = err(1).context("0");
  for (let i = 1; i < 100_000; i++) failure = failure.context(String(i));
  const { notes, message } = panicOf(() => failure.unwrap());
  assertEquals([notes.length, notes[0], notes.at(-1)], [100_000, "99999", "0"]);
  assert(message.length < 5000);
  const lines = message.split("\n");
  assertEquals(
    lines.at(-1),
    `  note: … and ${100_000 - (lines.length - 2)} more`,
  );
});

Deno.test("traceOf refuses what is no Result or Option", () => {
  assertThrows(
    () => traceOf(wrong(new Error("e"))),
    TypeError,
    "failure: expected a Result or an Option, received Error: e",
  );
});
