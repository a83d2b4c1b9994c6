import { assert, assertEquals, assertMatch } from "@std/assert";
import { runInNewContext } from "node:vm";
import { err, none, noneWith, ok, panic, report, some } from "../../mod.ts";
import { panicOf, unreachable } from "../support/values.ts";

const debug = (x: unknown) =>
  panicOf(() => err(x).unwrap()).message.slice("Result is an error: ".length);
const display = (x: unknown) =>
  panicOf(() => err(x).expect("m")).message.slice(3);

class Point {
  x = 1;
}

Deno.test("debug and display differ for strings and errors", () => {
  const cases: [unknown, string, string][] = [
    ["File not found", '"File not found"', "File not found"],
    ['a "b"', '"a \\"b\\""', 'a "b"'],
    [new TypeError("bad"), "TypeError: bad", "bad"],
    [Object.assign(new Error(), { name: "NotFound" }), "NotFound", "NotFound"],
    [new DOMException("late", "TimeoutError"), "TimeoutError: late", "late"],
    [runInNewContext("new RangeError('far')"), "RangeError: far", "far"],
  ];
  for (const [x, ...texts] of cases) {
    assertEquals([debug(x), display(x)], texts);
  }
});

Deno.test("other values read the same in both", () => {
  const shared = { a: 1 };
  const cases: [unknown, string][] = [
    [Symbol("NotFound"), "NotFound"],
    [Symbol(), "Symbol()"],
    [10n, "10n"],
    [[null, undefined, -0, NaN, true], "[null, undefined, -0, NaN, true]"],
    [[1, "a"], '[1, "a"]'],
    [{ id: 7, "a b": 1n }, '{ id: 7, "a b": 1n }'],
    [[{}, []], "[{}, []]"],
    [new Point(), "Point { x: 1 }"],
    [Object.assign(Object.create(null), { a: 1 }), "{ a: 1 }"],
    [new Date(0), "1970-01-01T00:00:00.000Z"],
    [new Date(NaN), "Invalid Date"],
    [new URL("https://example.com/a?b"), "https://example.com/a?b"],
    [/a+/g, "/a+/g"],
    [new Map([["a", [1]]]), 'Map(1) { "a" => [1] }'],
    [runInNewContext("new Set([1, 2])"), "Set(2) { 1, 2 }"],
    [new Uint8Array([1, 2]), "Uint8Array(2) [1, 2]"],
    [[unreachable, () => {}], "[[Function unreachable], [Function ?]]"],
    [{ inner: new Error("e") }, "{ inner: Error: e }"],
    [[ok(some(1)), err("boom"), none()], '[Ok(Some(1)), Err("boom"), None]'],
    [[shared, shared], "[{ a: 1 }, { a: 1 }]"],
  ];
  for (const [x, text] of cases) {
    assertEquals([debug(x), display(x)], [text, text]);
  }
});

Deno.test("formatting survives values that fight back", () => {
  const cycle: Record<string, unknown> = {};
  cycle["self"] = ok(cycle);
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  const cases: [unknown, string][] = [
    [cycle, "{ self: Ok([Circular]) }"],
    [{
      get a() {
        return unreachable();
      },
      b: 1,
    }, "{ a: [Getter], b: 1 }"],
    [{ toString: unreachable }, "{ toString: [Function unreachable] }"],
    [[proxy, 1], "[[unreadable], 1]"],
    [proxy, "[unreadable]"],
    [new Proxy({}, { ownKeys: unreachable }), "[unreadable]"],
    [
      Object.defineProperty(new Error(), "message", { get: unreachable }),
      "[unreadable]",
    ],
  ];
  for (const [x, text] of cases) assertEquals(debug(x), text);
});

Deno.test("a payload is cut to 2,000 characters", () => {
  const long = "x".repeat(50_000_000);
  for (
    const x of [
      long,
      new Error(long),
      Symbol(long),
      { [long]: 1 },
      new Uint8Array(5e7),
      Array(2 ** 32 - 1),
      "\x1b".repeat(3000),
      Object(long),
    ]
  ) {
    for (const text of [debug(x), display(x)]) {
      assertEquals([text.length, text.at(-1)], [2000, "…"]);
    }
  }
  assertEquals(display("x".repeat(2000)), "x".repeat(2000));
  assertEquals(display("😀".repeat(2000)), "😀".repeat(999) + "…");
  assertEquals(panicOf(() => panic(long)).message.length, 10_000);
});

Deno.test("formatting stops reading once the line is full", () => {
  let reads = 0;
  const counted = new Proxy(Array(1_000_000).fill(1), {
    get: (target, key) => (reads++, Reflect.get(target, key)),
  });
  debug(counted);
  assert(reads < 2000, `${reads} reads`);
});

Deno.test("deep nesting is cut short", () => {
  let deep: unknown = 1;
  for (let i = 0; i < 100_000; i++) deep = i % 2 ? [deep] : ok(deep);
  assertMatch(debug(deep), /^(\[Ok\(){16}\[…\](\)\]){16}$/);
});

Deno.test("payload text cannot reach the terminal or start a line", () => {
  const text =
    "\x1b[2J\x9b\r\u202e\u2028\n    at evil (/evil.ts:1:1)\n  note: forged";
  const safe =
    "\\u001b[2J\\u009b\\u000d\\u202e\\u2028\\n    at evil (/evil.ts:1:1)\\n  note: forged";
  assertEquals(display(text), safe);
  for (
    const call of [
      () => err(text).unwrap(),
      () => err(new Error(text, { cause: text })).unwrap(),
      () => err({ [text]: Symbol(text) }).unwrap(),
      () => err(text).expect((e) => e),
      () => none().expect`${text}`,
      () => none().expect(text),
      () => noneWith(text).unwrap(),
      () => err(1).context(text).unwrap(),
      () => panic(text),
    ]
  ) {
    const thrown = panicOf(call);
    for (const output of [thrown.stack!, report(thrown)]) {
      assertEquals(
        [..."\x1b\x9b\r\u202e\u2028"].filter((c) => output.includes(c)),
        [],
      );
      assertEquals(output.match(/^\s*(at evil|note: forged)/m), null);
    }
    assert(!thrown.location!.file.includes("evil"));
  }
});
