import { compare, COUNT, inputs } from "./_compare.ts";
import {
  betterCheck,
  mythCheck,
  ntCheck,
  oursCheck,
  oxideCheck,
} from "./_steps.ts";

const plainCheck = (x: number) =>
  x % 10 === 0
    ? { ok: false as const, error: "round" }
    : { ok: true as const, value: x };

await compare({
  name: "map, andThen, map, unwrapOr",
  count: COUNT,
  contenders: {
    fallible(count) {
      let sum = 0;
      for (let i = 0; i < count; i++) {
        sum += oursCheck(inputs[i]!).map((x) => x + 3).andThen(oursCheck).map((
          x,
        ) => x * 2).unwrapOr(0);
      }
      return sum;
    },
    neverthrow(count) {
      let sum = 0;
      for (let i = 0; i < count; i++) {
        sum += ntCheck(inputs[i]!).map((x) => x + 3).andThen(ntCheck).map((x) =>
          x * 2
        ).unwrapOr(0);
      }
      return sum;
    },
    "oxide.ts"(count) {
      let sum = 0;
      for (let i = 0; i < count; i++) {
        sum += oxideCheck(inputs[i]!).map((x) => x + 3).andThen(oxideCheck).map(
          (x) => x * 2,
        ).unwrapOr(0);
      }
      return sum;
    },
    "better-result"(count) {
      let sum = 0;
      for (let i = 0; i < count; i++) {
        sum += betterCheck(inputs[i]!).map((x) => x + 3).andThen(betterCheck)
          .map((x) => x * 2).unwrapOr(0);
      }
      return sum;
    },
    "true-myth"(count) {
      let sum = 0;
      for (let i = 0; i < count; i++) {
        sum += mythCheck(inputs[i]!).map((x) => x + 3).andThen(mythCheck).map((
          x,
        ) => x * 2).unwrapOr(0);
      }
      return sum;
    },
    "hand-written ifs"(count) {
      let sum = 0;
      for (let i = 0; i < count; i++) {
        const first = plainCheck(inputs[i]!);
        if (!first.ok) continue;
        const second = plainCheck(first.value + 3);
        if (second.ok) sum += second.value * 2;
      }
      return sum;
    },
  },
});
