import { ok } from "../mod.ts";
import { compare, COUNT, inputs } from "./_compare.ts";

const results = inputs.map((x) => ok(x));
const ids = inputs.map((x) => ({ id: x }));

await compare({
  name: "expect on an Ok",
  count: COUNT,
  contenders: {
    "expect with a template"(count) {
      let sum = 0;
      for (let i = 0; i < count; i++) {
        sum += results[i]!.expect`item ${ids[i]} should parse`;
      }
      return sum;
    },
    unwrap(count) {
      let sum = 0;
      for (let i = 0; i < count; i++) {
        sum += results[i]!.unwrap();
      }
      return sum;
    },
    "expect, eager message"(count) {
      let sum = 0;
      for (let i = 0; i < count; i++) {
        sum += results[i]!.expect(
          `item ${JSON.stringify(ids[i])} should parse`,
        );
      }
      return sum;
    },
  },
});
