import pMap, { pMapIterable } from "p-map";
import PQueue from "p-queue";
import { ok, streamMap, tryJoin, tryMap, tryScope } from "../mod.ts";
import { compare, type Contender, inputs } from "./_compare.ts";

const COUNT = 1000;
const options = { concurrency: 16 };
const items = inputs.slice(0, COUNT);
const tasks = items.map((x) => () => Promise.resolve(ok(x)));
const total = (values: number[]) => values.reduce((sum, x) => sum + x, 0);
const withSignal = (x: number, signal: AbortSignal) =>
  Promise.resolve(signal.aborted ? 0 : x);

// Ours make a signal for each task, and p-map does not.
const peers: Record<string, Contender> = {
  "p-map": async () =>
    total(await pMap(items, (x) => Promise.resolve(x), options)),
  "p-map, with a signal each": async () =>
    total(
      await pMap(items, (x) =>
        withSignal(x, new AbortController().signal), options),
    ),
};

await compare({
  name: "tryJoin at concurrency 16, for each task",
  count: COUNT,
  contenders: {
    fallible: async () => total((await tryJoin(tasks, options)).unwrap()),
    ...peers,
  },
});

await compare({
  name: "tryMap at concurrency 16, for each item",
  count: COUNT,
  contenders: {
    fallible: async () =>
      total(
        (await tryMap(items, (x) => Promise.resolve(ok(x)), options)).unwrap(),
      ),
    ...peers,
  },
});

await compare({
  name: "streamMap at concurrency 16, for each item",
  count: COUNT,
  contenders: {
    async fallible() {
      let sum = 0;
      const load = (x: number) => Promise.resolve(ok(x));
      for await (const result of streamMap(items, load, options)) {
        sum += result.unwrap();
      }
      return sum;
    },
    async pMapIterable() {
      let sum = 0;
      const load = (x: number) => Promise.resolve(x);
      for await (const value of pMapIterable(items, load, options)) {
        sum += value;
      }
      return sum;
    },
  },
});

await compare({
  name: "tryScope at concurrency 16, for each task",
  count: COUNT,
  contenders: {
    async fallible() {
      let sum = 0;
      await tryScope((scope) => {
        for (const x of items) scope.spawn(() => Promise.resolve(ok(sum += x)));
        return ok();
      }, options);
      return sum;
    },
    async "p-queue"() {
      let sum = 0;
      const queue = new PQueue(options);
      for (const x of items) queue.add(() => Promise.resolve(sum += x));
      await queue.onIdle();
      return sum;
    },
  },
});
