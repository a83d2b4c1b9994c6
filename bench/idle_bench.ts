import pTimeout from "p-timeout";
import { withIdleTimeout } from "../mod.ts";
import { compare, inputs } from "./_compare.ts";

const LIMIT = 1000;

async function* source(count: number) {
  for (let i = 0; i < count; i++) yield inputs[i]!;
}

await compare({
  name: "withIdleTimeout, for each item",
  count: 500,
  contenders: {
    async fallible(count) {
      let sum = 0;
      for await (const item of withIdleTimeout(source(count), LIMIT)) {
        sum += item.unwrap();
      }
      return sum;
    },
    async "p-timeout around next()"(count) {
      let sum = 0;
      const items = source(count);
      while (true) {
        const step = await pTimeout(items.next(), { milliseconds: LIMIT });
        if (step.done) return sum;
        sum += step.value;
      }
    },
  },
});
