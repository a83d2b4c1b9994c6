import { timeout, TimeoutStrategy } from "cockatiel";
import process from "node:process";
import pTimeout from "p-timeout";
import { withTimeout } from "../mod.ts";
import { compare, type Contender, inputs } from "./_compare.ts";

const LIMIT = 1000;
const policy = timeout(LIMIT, TimeoutStrategy.Aggressive);

/** The real `deadline`, with `--std`. The name is computed, so that runs without JSR never resolve it. */
async function std(): Promise<Record<string, Contender>> {
  if (!process.argv.includes("--std")) return {};
  const { deadline } = await import(["@std/async", "deadline"].join("/"));
  return {
    async "@std/async deadline"(count) {
      let sum = 0;
      for (let i = 0; i < count; i++) {
        sum += await deadline(Promise.resolve(inputs[i]!), LIMIT);
      }
      return sum;
    },
  };
}

// Only the function form and cockatiel make a signal for the task.
await compare({
  name: "withTimeout, a task that finishes",
  count: 500,
  contenders: {
    async "fallible, a function"(count) {
      let sum = 0;
      for (let i = 0; i < count; i++) {
        sum += (await withTimeout(() => Promise.resolve(inputs[i]!), LIMIT))
          .unwrap();
      }
      return sum;
    },
    async "fallible, a promise"(count) {
      let sum = 0;
      for (let i = 0; i < count; i++) {
        sum += (await withTimeout(Promise.resolve(inputs[i]!), LIMIT)).unwrap();
      }
      return sum;
    },
    async "p-timeout"(count) {
      let sum = 0;
      for (let i = 0; i < count; i++) {
        sum += await pTimeout(Promise.resolve(inputs[i]!), {
          milliseconds: LIMIT,
        });
      }
      return sum;
    },
    async cockatiel(count) {
      let sum = 0;
      for (let i = 0; i < count; i++) {
        sum += await policy.execute(() => Promise.resolve(inputs[i]!));
      }
      return sum;
    },
    // The least that any timeout which clears its timer has to do.
    async "a timer, set and cleared"(count) {
      let sum = 0;
      for (let i = 0; i < count; i++) {
        const timer = setTimeout(() => {}, LIMIT);
        sum += await Promise.resolve(inputs[i]!);
        clearTimeout(timer);
      }
      return sum;
    },
    ...await std(),
  },
});

const hang = () => new Promise<never>(() => {});

await compare({
  name: "withTimeout, 10,000 limits that fire, for each",
  count: 10_000,
  contenders: {
    async fallible(length) {
      const calls = Array.from({ length }, () => withTimeout(hang, 1));
      return (await Promise.all(calls)).filter((result) => !result.ok).length;
    },
    async "p-timeout"(length) {
      const calls = Array.from(
        { length },
        () => pTimeout(hang(), { milliseconds: 1 }).catch(() => "timed out"),
      );
      return (await Promise.all(calls)).length;
    },
  },
});
