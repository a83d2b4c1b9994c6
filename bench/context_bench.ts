import { err } from "../mod.ts";
import { compare, COUNT, inputs } from "./_compare.ts";
import { ntErr } from "./_peers.ts";

// Every value is stored, so that each is really allocated.
const kept: object[] = Array.from(inputs, () => ({}));

await compare({
  name: "add a note to an Err",
  count: COUNT,
  contenders: {
    "context"(count) {
      let sum = 0;
      for (let i = 0; i < count; i++) {
        const noted = err(inputs[i]!).context("loading");
        kept[i] = noted;
        sum += noted.unwrapErr();
      }
      return sum;
    },
    "neverthrow, wrapping"(count) {
      let sum = 0;
      for (let i = 0; i < count; i++) {
        const noted = ntErr(inputs[i]!).mapErr((cause) => ({
          note: "loading",
          cause,
        }));
        kept[i] = noted;
        sum += noted._unsafeUnwrapErr().cause;
      }
      return sum;
    },
  },
});

// A program that has used notes, as this one has by now, and passes them on.
for (const x of inputs) kept[0] = err(x).context("loading").mapErr(String);

await compare({
  name: "mapErr, with notes in use elsewhere",
  count: COUNT,
  contenders: {
    fallible(count) {
      let sum = 0;
      for (let i = 0; i < count; i++) {
        const mapped = err(inputs[i]!).mapErr((x) => x + 1);
        kept[i] = mapped;
        sum += mapped.unwrapErr();
      }
      return sum;
    },
    neverthrow(count) {
      let sum = 0;
      for (let i = 0; i < count; i++) {
        const mapped = ntErr(inputs[i]!).mapErr((x) => x + 1);
        kept[i] = mapped;
        sum += mapped._unsafeUnwrapErr();
      }
      return sum;
    },
  },
});
