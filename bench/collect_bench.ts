import { Result } from "neverthrow";
import { collect, ok } from "../mod.ts";
import { compare, inputs } from "./_compare.ts";
import { ntOk } from "./_peers.ts";

const ours = inputs.slice(0, 1000).map((x) => ok(x));
const theirs = inputs.slice(0, 1000).map((x) => ntOk(x));

await compare({
  name: "collect an array of 1,000",
  count: 20,
  contenders: {
    fallible(count) {
      let sum = 0;
      for (let i = 0; i < count; i++) sum += collect(ours).unwrap()[i]!;
      return sum;
    },
    neverthrow(count) {
      let sum = 0;
      for (let i = 0; i < count; i++) {
        sum += Result.combine(theirs)._unsafeUnwrap()[i]!;
      }
      return sum;
    },
  },
});
