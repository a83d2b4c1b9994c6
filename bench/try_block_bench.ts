import { ok, tryBlock } from "../mod.ts";
import { compare, COUNT, inputs } from "./_compare.ts";
import { betterGen, betterOk, ntOk, safeTry } from "./_peers.ts";
import { betterCheck, ntCheck, oursCheck } from "./_steps.ts";

await compare({
  name: "tryBlock, three steps",
  count: COUNT,
  contenders: {
    fallible(count) {
      let sum = 0;
      for (let i = 0; i < count; i++) {
        const x = inputs[i]!;
        sum += tryBlock(function* () {
          const a = yield* oursCheck(x);
          const b = yield* oursCheck(a + 3);
          return ok(yield* oursCheck(b + 4));
        }).unwrapOr(0);
      }
      return sum;
    },
    neverthrow(count) {
      let sum = 0;
      for (let i = 0; i < count; i++) {
        const x = inputs[i]!;
        sum += safeTry(function* () {
          const a = yield* ntCheck(x);
          const b = yield* ntCheck(a + 3);
          return ntOk(yield* ntCheck(b + 4));
        }).unwrapOr(0);
      }
      return sum;
    },
    "better-result"(count) {
      let sum = 0;
      for (let i = 0; i < count; i++) {
        const x = inputs[i]!;
        sum += betterGen(function* () {
          const a = yield* betterCheck(x);
          const b = yield* betterCheck(a + 3);
          return betterOk(yield* betterCheck(b + 4));
        }).unwrapOr(0);
      }
      return sum;
    },
  },
});
