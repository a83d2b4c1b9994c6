import { TaggedError } from "better-result";
import { z } from "zod";
import { defineError, err, ok, type Result, validate } from "../mod.ts";
import { compare, COUNT, inputs } from "./_compare.ts";

function returning(depth: number, x: number): Result<number, { id: number }> {
  if (depth === 1) return err({ id: x });
  const inner = returning(depth - 1, x);
  return inner.ok ? ok(inner.value + 1) : inner;
}

function throwing(depth: number, x: number): number {
  if (depth === 1) throw Object.assign(new Error("not found"), { id: x });
  return throwing(depth - 1, x) + 1;
}

await compare({
  name: "fail through five frames",
  count: COUNT,
  contenders: {
    "return an Err"(count) {
      let sum = 0;
      for (let i = 0; i < count; i++) {
        sum += returning(5, inputs[i]!).unwrapErr().id;
      }
      return sum;
    },
    "throw an Error"(count) {
      let sum = 0;
      for (let i = 0; i < count; i++) {
        try {
          sum += throwing(5, inputs[i]!);
        } catch (error) {
          sum += (error as { id: number }).id;
        }
      }
      return sum;
    },
  },
});

const Row = z.object({
  id: z.number(),
  name: z.string(),
  price: z.number().min(0),
});
const badRows = inputs.map((id) => ({ id, name: "tea", price: -1 - id }));

await compare({
  name: "validate a bad row",
  count: 500,
  contenders: {
    fallible(count) {
      let issues = 0;
      for (let i = 0; i < count; i++) {
        issues += validate(Row, badRows[i]).unwrapErr().issues.length;
      }
      return issues;
    },
    "zod's safeParse"(count) {
      let issues = 0;
      for (let i = 0; i < count; i++) {
        issues += Row.safeParse(badRows[i]).error!.issues.length;
      }
      return issues;
    },
  },
});

class NotFound
  extends defineError("NotFound", (f: { id: number }) => `No item ${f.id}`) {}
class TaggedNotFound
  extends TaggedError("NotFound")<{ id: number; message: string }> {}

await compare({
  name: "make an error with a field",
  count: 500,
  contenders: {
    defineError(count) {
      let sum = 0;
      for (let i = 0; i < count; i++) {
        sum += new NotFound({ id: inputs[i]! }).id;
      }
      return sum;
    },
    "better-result's TaggedError"(count) {
      let sum = 0;
      for (let i = 0; i < count; i++) {
        const id = inputs[i]!;
        sum += new TaggedNotFound({ id, message: `No item ${id}` }).id;
      }
      return sum;
    },
  },
});

const failures = inputs.map((id) => err(id));

await compare({
  name: "unwrap an Err, and catch the panic",
  count: 100,
  contenders: {
    unwrap(count) {
      let sum = 0;
      for (let i = 0; i < count; i++) {
        try {
          failures[i]!.unwrap();
        } catch (thrown) {
          sum += (thrown as Error).cause as number;
        }
      }
      return sum;
    },
    "a plain throw"(count) {
      let sum = 0;
      for (let i = 0; i < count; i++) {
        try {
          throw new Error("Result is an error", { cause: inputs[i] });
        } catch (thrown) {
          sum += (thrown as Error).cause as number;
        }
      }
      return sum;
    },
  },
});
