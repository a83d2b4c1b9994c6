import { None, Option, Some } from "oxide.ts";
import { fromNullable, none, some } from "../mod.ts";
import { compare, COUNT, inputs } from "./_compare.ts";

// A tenth are missing, and a tenth of the rest fail the step.
const maybes = inputs.map((x) => x < 100 ? undefined : x);
const { nonNull } = Option;
const oursStep = (x: number) => x % 10 === 0 ? none() : some(x);
const oxideStep = (x: number): Option<number> => x % 10 === 0 ? None : Some(x);

await compare({
  name: "Option: fromNullable, map, andThen, unwrapOr",
  count: COUNT,
  contenders: {
    fallible(count) {
      let sum = 0;
      for (let i = 0; i < count; i++) {
        sum += fromNullable(maybes[i]).map((x) => x + 3).andThen(oursStep)
          .unwrapOr(0);
      }
      return sum;
    },
    "oxide.ts"(count) {
      let sum = 0;
      for (let i = 0; i < count; i++) {
        sum += nonNull(maybes[i]).map((x) => x + 3).andThen(oxideStep).unwrapOr(
          0,
        );
      }
      return sum;
    },
  },
});
