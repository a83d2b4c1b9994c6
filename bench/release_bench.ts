// The calls that wait, beside those of the last release.
import * as today from "../mod.ts";
import { compare, type Contender, inputs } from "./_compare.ts";
import { loadRelease } from "./_release.ts";

const RELEASE = "aa3096c";
const released = await loadRelease(RELEASE);

const COUNT = 1000;
const options = { concurrency: 16 };
const items = inputs.slice(0, COUNT);

async function* slowItems(): AsyncIterable<number> {
  yield* items;
}

async function countOks(
  results: AsyncIterable<{ ok: boolean }>,
): Promise<number> {
  let count = 0;
  for await (const result of results) count += Number(result.ok);
  return count;
}

function repeated(call: () => Promise<{ ok: boolean }>): Contender {
  return async (count) => {
    let oks = 0;
    for (let i = 0; i < count; i++) oks += Number((await call()).ok);
    return oks;
  };
}

function contendersOf(lib: typeof today): Record<string, Contender> {
  const load = () => Promise.resolve(lib.ok(1));
  const tasks = items.map(() => load);
  return {
    withTimeout: repeated(() => lib.withTimeout(load, 5000)),
    "retry with a timeout": repeated(() => lib.retry(load, { timeout: 5000 })),
    "tryJoin of two tasks": repeated(() => lib.tryJoin([load, load])),
    tryJoin: async () => (await lib.tryJoin(tasks, options)).unwrap().length,
    tryMap: async () =>
      (await lib.tryMap(items, load, options)).unwrap().length,
    "tryMap of an async source": async () =>
      (await lib.tryMap(slowItems(), load, options)).unwrap().length,
    streamMap: () => countOks(lib.streamMap(items, load, options)),
    withIdleTimeout: () => countOks(lib.withIdleTimeout(slowItems(), 5000)),
  };
}

const before = contendersOf(released);
for (const [name, fallible] of Object.entries(contendersOf(today))) {
  await compare({
    name: `${name}, beside the last release`,
    count: COUNT,
    contenders: { fallible, [RELEASE]: before[name]! },
  });
}

const load = () => Promise.resolve(today.ok(1));
await compare({
  name: "tryTimeout",
  count: COUNT,
  contenders: {
    fallible: repeated(() => today.tryTimeout(load, 5000)),
    withTimeout: repeated(() => today.withTimeout(load, 5000)),
  },
});
