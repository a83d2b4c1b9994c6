import {
  assert,
  assertEquals,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { Decimal } from "decimal.js";
import { inspect } from "node:util";
import {
  err,
  none,
  noneWith,
  ok,
  panic,
  report,
  setPanicHook,
  some,
} from "../../mod.ts";
import { httpError } from "../support/real_errors.ts";
import { run, runtime } from "../support/runtime.ts";
import { serve } from "../support/server.ts";
import { panicOf, unreachable } from "../support/values.ts";

Deno.test("the inspector shows a payload as it would bare, and the notes", () => {
  const error = httpError();
  for (const options of [{}, { colors: true }, { depth: 0 }]) {
    assertEquals(
      inspect(err(error).context("loading"), options),
      `Err(${inspect(error, options)}, notes: ["loading"])`,
    );
  }
  assertEquals(inspect(noneWith("no user")), 'None(notes: ["no user"])');
});

Deno.test("the inspector ends at a cycle through a Result, at any depth", () => {
  const cycle: Record<string, unknown> = {};
  cycle["self"] = ok(cycle);
  assertEquals(
    inspect(cycle["self"], { depth: Infinity }),
    "Ok({ self: [Circular] })",
  );
});

Deno.test("a failed assertEquals shows a late difference", () => {
  const rows = Object.fromEntries(
    Array.from({ length: 500 }, (_, i) => [`k${i}`, i]),
  );
  for (
    const make of [
      (z: string) => ({ ...rows, z }),
      (z: string) => "x".repeat(3000) + z,
    ]
  ) {
    const { message } = assertThrows(
      () => assertEquals(ok(make("LEFT")), ok(make("RIGHT"))),
      Error,
    );
    assert(message.includes("LEFT") && message.includes("RIGHT"));
  }
});

Deno.test("the inspector's limit on items reaches a payload", () => {
  const items = new Set(Array(300).keys());
  assertStringIncludes(inspect(ok(items), { maxArrayLength: Infinity }), "299");
  if (runtime !== "deno") return;
  assertStringIncludes(
    Deno.inspect(ok(items), { iterableLimit: Infinity }),
    "299",
  );
});

Deno.test("a class's toString is used, but not an Error's or a collection's", () => {
  const price = new Decimal("5.10");
  assertEquals(
    panicOf(() => none().expect`price ${price}`).message,
    "price 5.1",
  );
  assertEquals(String(err({ price })), "Err({ price: 5.1 })");
  const toString = () => "\n  note: custom";
  assertEquals(
    [{}, new Error("e"), [1], new Set()].map((x) =>
      String(some(Object.assign(x, { toString })))
    ),
    [
      "Some(\\n  note: custom)",
      "Some(Error: e)",
      "Some([1])",
      "Some(Set(0) {})",
    ],
  );
});

Deno.test("a toString that throws, panics or formats itself is harmless", () => {
  const heard: string[] = [];
  const previous = setPanicHook(({ message }) => heard.push(message));
  try {
    for (
      const fail of [
        unreachable,
        () => panic("inner"),
        (self: unknown) => err(self).unwrap(),
      ]
    ) {
      class Money {
        cents = 5;
        toString() {
          return fail(this);
        }
      }
      assertEquals(report(new Money()), "Money { cents: 5 }");
      panicOf(() => err(new Money()).expect("m"));
    }
  } finally {
    setPanicHook(previous);
  }
  assertEquals(heard, Array(3).fill("m: Money { cents: 5 }"));
});

Deno.test("a Response shows its status and URL", async () => {
  await using server = await serve((_, response) =>
    response.writeHead(503).end()
  );
  const response = await fetch(server.url);
  await response.text();
  const { message } = panicOf(() => err(response).unwrap());
  assertStringIncludes(message, "status: 503");
  assertStringIncludes(message, `url: "${server.url}"`);
});

Deno.test("an uncaught panic prints its note once, and no unknown origin", async () => {
  for (const way of ["method", "by name"]) {
    const { code, stderr } = await run("tests/programs/uncaught.ts", way);
    assertEquals([code, stderr.split("note: saving").length - 1], [1, 1]);
    assertEquals(
      stderr.match(/origin: undefined|internal.result_classes/),
      null,
    );
  }
});
