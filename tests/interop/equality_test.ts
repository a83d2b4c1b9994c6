import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { reactive } from "@vue/reactivity";
import * as chai from "chai";
import nodeAssert from "node:assert";
import { inspect } from "node:util";
import { err, none, noneWith, ok, some, traceOf } from "../../mod.ts";
import { expect } from "../support/jest_expect.ts";
import { panicOf } from "../support/values.ts";

const tools: Record<string, (a: unknown, b: unknown) => void> = {
  "@std/assert": assertEquals,
  "node:assert": (a, b) => nodeAssert.deepStrictEqual(a, b),
  "Jest's toEqual": (a, b) => expect(a).toEqual(b),
  "Jest's toStrictEqual": (a, b) => expect(a).toStrictEqual(b),
  chai: (a, b) => void chai.expect(a).to.eql(b),
};

for (const [name, equal] of Object.entries(tools)) {
  Deno.test(`${name} compares payloads and ignores notes`, () => {
    const make = () => [
      ok(1),
      ok(2),
      ok(),
      ok(ok(1)),
      ok(ok(2)),
      ok(new Set([1])),
      ok(new Set([2])),
      err(1),
      err(2),
      err(new Map([[1, 1]])),
      err(new Map([[1, 2]])),
      err({ a: 1 }),
      err({ a: 2 }),
      some(1),
      some(undefined),
      none(),
    ];
    for (const [i, a] of make().entries()) {
      for (const [j, b] of make().entries()) {
        if (i === j) equal(a, b);
        else assertThrows(() => equal(a, b));
      }
    }
    equal(err({ a: 1 }).context("note"), err({ a: 1 }));
    equal(noneWith("reason"), none());
  });
}

Deno.test("failures print Ok(1), or the class and value where a tool has no hook", () => {
  for (const [name, equal] of Object.entries(tools)) {
    const { message } = assertThrows(() => equal(ok(1), ok(2)), Error);
    const hookless = name.startsWith("Jest") || name === "node:assert";
    assertStringIncludes(message, hookless ? "value" : "Ok(1)");
    assertStringIncludes(message, "Ok");
  }
});

Deno.test("String and console.log's inspector print as Rust does", () => {
  const values = [ok(20), err("boom"), ok(some(1)), some("a"), none()];
  const texts = ["Ok(20)", 'Err("boom")', "Ok(Some(1))", 'Some("a")', "None"];
  assertEquals(values.map(String), texts);
  assertEquals(values.map((x) => inspect(x)), texts);
});

Deno.test("iterating or spreading a Result ends", () => {
  const items: unknown[] = [...ok(1), ...err("e")];
  assertEquals(items, [{ ok: true, value: 1 }, { ok: false, error: "e" }]);
  function* resumed() {
    yield* ok(1);
    yield* err("e");
  }
  assertEquals([...resumed()], [err("e")]);
});

Deno.test("methods work on frozen values and behind a Proxy", () => {
  for (
    const wrap of [
      Object.freeze,
      (x: object) => new Proxy(x, {}),
      reactive,
    ] as (<T>(x: T) => T)[]
  ) {
    assertEquals(wrap(ok(1)).map((x) => x + 1), ok(2));
    assertEquals(wrap(some(1)).okOr("e"), ok(1));
    assertEquals(
      String(wrap(err("e").context("old")).mapErr((e) => e + "!")),
      'Err("e!")',
    );
    assertEquals(panicOf(() => wrap(none()).context("new").unwrap()).notes, [
      "new",
    ]);
  }
});

Deno.test("notes survive freezing and Vue's reactive state", () => {
  const failure = err("e").context("note");
  assertEquals(traceOf(reactive({ failure }).failure).notes, ["note"]);
  assertEquals(traceOf(Object.freeze(failure)).notes, ["note"]);
});
