// Text and hooks that could stall the library. A test here fails by not ending:
// each input would take hours if the work grew faster than its size.
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import process from "node:process";
import { inspect } from "node:util";
import * as v from "valibot";
import { parseFrame } from "../../internal/text/stack_frames.ts";
import { err, ok, report, some, toPlain, validate } from "../../mod.ts";
import { panicOf } from "../support/values.ts";

const PATTERNS = ["@", " (", "a", " ", ":1", "://", "://a:", "@a", " at ("];

Deno.test("a long message takes time in proportion to its length", () => {
  for (const pattern of PATTERNS) {
    const text = pattern.repeat(1_000_000 / pattern.length);
    for (const message of [text, `x\n    at ${text}`, `${text}:1:2)`]) {
      const failure = validate(v.number(), message);
      assertStringIncludes(failure.unwrapErr().message, message);
      const error = Object.assign(new Error(message), {
        message: "other",
        text,
      });
      for (const subject of [failure, error]) {
        assert(report(subject, { stacks: true }).length < 45_000);
      }
      assert(panicOf(() => failure.expect(message)).message.length < 15_000);
    }
  }
});

Deno.test("a toJSON that calls us twice ends, on itself or on a new error", () => {
  for (const describe of [report, (x: Error) => toPlain(err(x))]) {
    for (const isNew of [false, true]) {
      class Loop extends Error {
        toJSON(): object {
          const next = () => describe(isNew ? new Loop("new") : this);
          return { a: typeof next(), b: typeof next(), code: 7 };
        }
      }
      assertStringIncludes(report(new Loop("first")), "field: code: 7");
      assertStringIncludes(
        JSON.stringify(toPlain(ok([new Loop("first")]))),
        '"code"',
      );
    }
  }
});

Deno.test("a toJSON that gives new errors under its own keys ends", () => {
  class Fork extends Error {
    left = null;
    right = null;
    toJSON() {
      return { left: new Fork(), right: new Fork() };
    }
  }
  assert(JSON.stringify(toPlain(ok([new Fork()]))).length < 500);
});

Deno.test("an inspect hook that prints a Result twice ends", () => {
  for (const isNew of [false, true]) {
    class Loop {
      [inspect.custom](): string {
        const next = () => inspect(err(isNew ? new Loop() : this));
        return `Loop ${next().length} ${next().length}`;
      }
    }
    assertStringIncludes(inspect(err(new Loop())), "Err(Loop ");
  }
});

Deno.test("a toString or a getter that reports new instances ends", () => {
  class Text {
    toString(): string {
      return `Text ${report(err(new Text())).length} ${
        report(new Text()).length
      }`;
    }
  }
  class Getter extends Error {
    override get message(): string {
      return `${report(new Getter()).length} ${
        String(err(new Getter())).length
      }`;
    }
  }
  assertStringIncludes(report(err(new Text())), "Err(Text ");
  assertStringIncludes(String(err(new Getter())), "Err(Error: ");
  assertStringIncludes(report(new Getter()), "Error: ");
});

Deno.test("hooks that nest with good reason are all run", () => {
  const box = (inner: unknown) => ({ toString: () => `<${ok(inner)}>` });
  assertEquals(
    String(ok([box(box(1)), box(2)])),
    "Ok([<Ok(<Ok(1)>)>, <Ok(2)>])",
  );
  let list = some<unknown>("end");
  // The stack is smaller on Windows, where Deno cannot print 150 such levels of plain data.
  const levels = process.platform === "linux" ? 200 : 100;
  for (let i = 0; i < levels; i++) list = some({ list });
  assertStringIncludes(inspect(list, { depth: Infinity }), "end");
});

Deno.test("an @ in a function's name is not taken for the start of its file", () => {
  const file = "http://127.0.0.1:80/@fs/a.js";
  for (
    const name of [
      "node_modules/@scope/pkg/index.js",
      ".pnpm/@a+b@1.0.0/b.js/<",
    ]
  ) {
    assertEquals(parseFrame(`${name}@${file}:1:2`), {
      file,
      line: 1,
      column: 2,
    });
  }
});
