import {
  assertEquals,
  assertInstanceOf,
  assertRejects,
  assertThrows,
} from "@std/assert";
import { type } from "arktype";
import * as v from "valibot";
import { z } from "zod";
import {
  ok,
  type Result,
  traceOf,
  validate,
  validateAsync,
  ValidationError,
} from "../../mod.ts";
import { assertLines, tracking } from "../support/lines.ts";
import { unreachable, wrong } from "../support/values.ts";
import type { typeOf as TypeOf } from "../types/_exact.ts";

// The declaration has no code, and these checks are the compiler's.
const typeOf: typeof TypeOf = () => ({ is() {} });

const zod = z.object({ ports: z.array(z.string().transform(Number)) });
const valibot = v.object({
  ports: v.array(v.pipe(v.string(), v.transform(Number))),
});
const arktype = type({
  ports: type("string").pipe((text) => Number(text)).array(),
});

type Parsed = Result<{ ports: number[] }, ValidationError>;
typeOf(validate(zod, null)).is<Parsed>();
typeOf(validate(valibot, null)).is<Parsed>();
typeOf(validate(arktype, null)).is<Parsed>();

for (const [name, schema] of Object.entries({ zod, valibot, arktype })) {
  Deno.test(`${name}: the output, or issues with plain paths`, async () => {
    for (const check of [validate, validateAsync]) {
      assertEquals(await check(schema, { ports: ["80"] }), ok({ ports: [80] }));
      const error = (await check(schema, { ports: ["80", 443] })).unwrapErr();
      assertInstanceOf(error, ValidationError);
      const { message } = error.issues[0]!;
      assertEquals([error.name, error.message, error.issues], [
        "ValidationError",
        `ports[1]: ${message}`,
        [{ message, path: ["ports", 1] }],
      ]);
      assertEquals((await check(schema, 1)).unwrapErr().issues[0]!.path, []);
    }
  });
}

Deno.test("a path key of another kind becomes text", () => {
  const pathOf = (schema: v.GenericSchema, input: unknown) =>
    validate(schema, input).unwrapErr().issues[0]!.path;
  assertEquals(pathOf(v.map(v.any(), v.string()), new Map([[{ id: 1 }, 2]])), [
    "{ id: 1 }",
  ]);
  assertEquals(pathOf(v.set(v.string()), new Set([1])), []);
});

Deno.test("the message names at most 50 issues", () => {
  const { message, issues } = validate(z.array(z.string()), Array(60).fill(1))
    .unwrapErr();
  assertEquals([issues.length, message.split("; ").at(-1)], [
    60,
    "and 10 more",
  ]);
});

Deno.test("an answer that is a promise needs validateAsync", async () => {
  const slow = z.string().refine(() => Promise.resolve(true));
  const throwing = z.string().transform(unreachable);
  assertThrows(() => validate(slow, "a"), TypeError, "validateAsync");
  assertThrows(() => validate(throwing, "a"), TypeError, "a transform throws");
  assertEquals(await validateAsync(slow, "a"), ok("a"));
  await assertRejects(
    () => validateAsync(throwing, "a"),
    Error,
    "should not have",
  );
});

Deno.test("what is no schema is named", async () => {
  for (
    const schema of [null, {}, {
      "~standard": { version: 2, validate: unreachable },
    }]
  ) {
    assertThrows(
      () => validate(wrong(schema), 1),
      TypeError,
      "schema: expected a Standard Schema",
    );
    await assertRejects(
      () => validateAsync(wrong(schema), 1),
      TypeError,
      "schema: expected",
    );
  }
  const silent = { "~standard": { version: 1, validate() {} } };
  assertThrows(
    () => validate(wrong(silent), 1),
    TypeError,
    "the schema's answer",
  );
});

Deno.test("a failed validation has the caller's line as its origin", async () => {
  using _ = tracking();
  const failures = [
    validate(zod, 1), // made
    await validateAsync(zod, 1), // made
  ];
  assertLines(import.meta.url, "made", failures.map((f) => traceOf(f).origin));
});

Deno.test("a refusal with no issues still has a message", () => {
  const schema = {
    "~standard": { version: 1 as const, validate: () => ({ issues: [] }) },
  };
  const { message, issues } = validate(schema, 1).unwrapErr();
  assertEquals([message, issues], ["The value does not fit its schema", []]);
});

Deno.test("a failure leaves the limit on stacks as it was", () => {
  const { stackTraceLimit } = Error;
  const schema = {
    "~standard": { version: 1 as const, validate: () => ({ issues: [] }) },
  };
  assertEquals(validate(schema, 1).ok, false);
  assertEquals(Error.stackTraceLimit, stackTraceLimit);
});
