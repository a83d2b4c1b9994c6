import { ok, tryFn } from "../mod.ts";
import { compare, COUNT, inputs } from "./_compare.ts";
import { betterGen, betterOk, ntOk, safeTry } from "./_peers.ts";
import { betterCheck, ntCheck, oursCheck } from "./_steps.ts";

const ours = tryFn(function* (x: number) {
  const a = yield* oursCheck(x);
  const b = yield* oursCheck(a + 3);
  return ok(yield* oursCheck(b + 4));
});

// The peers have no such function, so their generator functions are hoisted.
function* ntSteps(x: number) {
  const a = yield* ntCheck(x);
  const b = yield* ntCheck(a + 3);
  return ntOk(yield* ntCheck(b + 4));
}

function* betterSteps(x: number) {
  const a = yield* betterCheck(x);
  const b = yield* betterCheck(a + 3);
  return betterOk(yield* betterCheck(b + 4));
}

await compare({
  name: "tryFn, three steps",
  count: COUNT,
  contenders: {
    fallible(count) {
      let sum = 0;
      for (let i = 0; i < count; i++) {
        sum += ours(inputs[i]!).unwrapOr(0);
      }
      return sum;
    },
    neverthrow(count) {
      let sum = 0;
      for (let i = 0; i < count; i++) {
        sum += safeTry(() => ntSteps(inputs[i]!)).unwrapOr(0);
      }
      return sum;
    },
    "better-result"(count) {
      let sum = 0;
      for (let i = 0; i < count; i++) {
        sum += betterGen(() => betterSteps(inputs[i]!)).unwrapOr(0);
      }
      return sum;
    },
  },
});
