import { err, ok, type Result } from "../mod.ts";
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
