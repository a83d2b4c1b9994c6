import { Result } from "neverthrow";
import { collect, err, ok } from "../mod.ts";
import { compare, inputs } from "./_compare.ts";
import { ntErr, ntOk } from "./_peers.ts";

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

const many = Array.from({ length: 1e6 }, (_, i) => i);
const oursFailing = [err(1), ...many.map((x) => ok(x))];
const theirsFailing = [ntErr(1), ...many.map((x) => ntOk(x))];
const oursShort = oursFailing.slice(0, 10);

await compare({
  name: "collect an Err and a million Oks",
  count: 20,
  contenders: {
    fallible(count) {
      let sum = 0;
      for (let i = 0; i < count; i++) sum += collect(oursFailing).unwrapErr();
      return sum;
    },
    "fallible, with nine Oks"(count) {
      let sum = 0;
      for (let i = 0; i < count; i++) sum += collect(oursShort).unwrapErr();
      return sum;
    },
    neverthrow(count) {
      let sum = 0;
      for (let i = 0; i < count; i++) {
        sum += Result.combine(theirsFailing)._unsafeUnwrapErr();
      }
      return sum;
    },
  },
});
