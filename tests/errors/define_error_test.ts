import {
  assert,
  assertEquals,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { defineError, err, fromPlain, report, toPlain } from "../../mod.ts";
import { wrong } from "../support/values.ts";

class NotFound
  extends defineError("NotFound", (f: { id: number }) => `No item ${f.id}`) {}
class Busy extends defineError("Busy") {}

Deno.test("a defined error has its name, message, fields and cause", () => {
  const error = new NotFound({ id: 7, cause: "no row" });
  assert(
    error instanceof Error && error instanceof NotFound &&
      !(error instanceof Busy),
  );
  assertEquals([error.message, error.cause, { ...error } as object], [
    "No item 7",
    "no row",
    { name: "NotFound", id: 7 },
  ]);
  assertEquals([String(new Busy()), "cause" in new Busy()], [
    "Busy: Busy",
    false,
  ]);
  assertEquals(new (defineError("Full", "No room"))().message, "No room");
  assertEquals(
    report(fromPlain(toPlain(err(error))).unwrap()),
    report(err(error)),
  );
});

Deno.test("its stack has its name, and starts at the new", () => {
  function lookUp() {
    return [new NotFound({ id: 7 })];
  }
  const [header, top] = lookUp()[0]!.stack!.split("\n");
  assertEquals(header, "NotFound: No item 7");
  assertStringIncludes(top!, "lookUp");
});

Deno.test("a field named __proto__ stays data", () => {
  const error = new Busy(JSON.parse('{ "__proto__": { "admin": true } }'));
  assertEquals([error instanceof Busy, "admin" in error], [true, false]);
});

Deno.test("defineError and its classes name a wrong argument", () => {
  const cases: [() => unknown, string][] = [
    [() => defineError(wrong(1)), "name: expected a string, received 1"],
    [
      () => defineError("E", wrong(1)),
      "message: expected a string or a function",
    ],
    [
      () => new (defineError("E", () => wrong(1)))(),
      "expected a string, received 1",
    ],
    [
      () => new NotFound(wrong("text")),
      'fields: expected an object, received "text"',
    ],
    ...["name", "message", "stack"].map((key): [() => unknown, string] => [
      () => new Busy(wrong({ [key]: "x" })),
      `no field called "${key}"`,
    ]),
  ];
  for (const [call, text] of cases) assertThrows(call, TypeError, text);
});

Deno.test("without a message function, a class takes what Error takes", () => {
  const cause = new RangeError("no row");
  const parts = (
    error: Error,
  ) => [String(error), error.cause, Object.keys(error)];
  assertEquals(parts(new Busy("later")), ["Busy: later", undefined, ["name"]]);
  assertEquals(parts(new Busy("later", { cause })), ["Busy: later", cause, [
    "name",
  ]]);
  assertEquals(parts(new Busy(undefined, { cause })), ["Busy: Busy", cause, [
    "name",
  ]]);
  assertEquals(parts(new Busy(cause)), ["Busy: Busy", cause, ["name"]]);
  assertEquals([new Busy("").message, "cause" in new Busy("later", {})], [
    "",
    false,
  ]);
  assertThrows(
    () => new Busy(wrong(7)),
    TypeError,
    "fields: expected an object",
  );
  assertThrows(() => new NotFound(wrong(cause)), TypeError, "no field called");
});

Deno.test("an error is the cause even if it has no message or stack of its own", () => {
  // Bun's DOMException is like that, and so is Firefox's `new Error()`.
  const bare = new Error();
  delete bare.stack;
  for (const cause of [new DOMException("full"), bare]) {
    assert(new Busy(cause).cause === cause);
    assert(new Busy("try later", cause).cause === cause);
  }
});

Deno.test("a field is the error's own, in order, also where a subclass has a setter", () => {
  class Base extends defineError<"Base", { a: number; b: number }>("Base") {}
  class Guarded extends Base {}
  Object.defineProperty(Guarded.prototype, "a", { set() {} });
  assertEquals(Object.entries(new Guarded({ a: 1, b: 2 })).slice(-3), [
    ["name", "Base"],
    ["a", 1],
    ["b", 2],
  ]);
});
