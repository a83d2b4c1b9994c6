import pRetry from "p-retry";
import { ok, retry } from "../mod.ts";
import { compare, inputs } from "./_compare.ts";

const withSignal = (x: number, signal: AbortSignal) =>
  Promise.resolve(signal.aborted ? 0 : x);

// Ours makes a signal for each attempt, and p-retry does not.
await compare({
  name: "retry that succeeds at once",
  count: 500,
  contenders: {
    async fallible(count) {
      let sum = 0;
      for (let i = 0; i < count; i++) {
        sum += (await retry(() => Promise.resolve(ok(inputs[i]!)))).unwrap();
      }
      return sum;
    },
    async "p-retry"(count) {
      let sum = 0;
      for (let i = 0; i < count; i++) {
        sum += await pRetry(() => Promise.resolve(inputs[i]!));
      }
      return sum;
    },
    async "p-retry, with a signal each"(count) {
      let sum = 0;
      for (let i = 0; i < count; i++) {
        sum += await pRetry(() =>
          withSignal(inputs[i]!, new AbortController().signal)
        );
      }
      return sum;
    },
  },
});
