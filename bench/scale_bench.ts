// Time and memory for each item, which should not grow with the number of items.
import process from "node:process";
import { collect, ok, tryJoin, withTimeout } from "../mod.ts";
import { median } from "./_compare.ts";

/** Does the work for `size` items, calls `atPeak` while most is held, and counts them. */
type Work = (size: number, atPeak: () => void) => number | Promise<number>;

const works: Record<string, Work> = {
  collect(size, atPeak) {
    const results = Array.from({ length: size }, (_, i) => ok(i));
    const values = collect(results).unwrap();
    atPeak();
    return Math.min(values.length, results.length);
  },
  async tryJoin(size, atPeak) {
    const joined = tryJoin(
      Array.from({ length: size }, (_, i) => () => Promise.resolve(ok(i))),
    );
    atPeak();
    return (await joined).unwrap().length;
  },
  async "tryJoin at concurrency 16"(size, atPeak) {
    const joined = tryJoin(
      Array.from({ length: size }, (_, i) => () => Promise.resolve(ok(i))),
      { concurrency: 16 },
    );
    atPeak();
    return (await joined).unwrap().length;
  },
  // Shows how much of any growth is the garbage collector's.
  async "Promise.all, for comparison"(size, atPeak) {
    const joined = Promise.all(
      Array.from({ length: size }, (_, i) => Promise.resolve(ok(i))),
    );
    atPeak();
    return (await joined).length;
  },
  // And how much is that of the signals, which every task must have.
  async "Promise.all, with a signal each"(size, atPeak) {
    const joined = Promise.all(Array.from({ length: size }, async (_, i) => {
      const { signal } = new AbortController();
      const result = await Promise.resolve(ok(i));
      return signal.aborted ? undefined : result;
    }));
    atPeak();
    return (await joined).length;
  },
  async "pending timeouts, then one abort"(size, atPeak) {
    const parent = new AbortController();
    const calls = Array.from(
      { length: size },
      () =>
        withTimeout(() => new Promise(() => {}), 600_000, {
          signal: parent.signal,
        }),
    );
    atPeak();
    parent.abort();
    return (await Promise.all(calls)).filter((result) => !result.ok).length;
  },
};

async function run(work: Work, size: number, atPeak = () => {}): Promise<void> {
  const done = await work(size, atPeak);
  if (done !== size) throw new Error(`Only ${done} of ${size} items were done`);
}

function heap(): number {
  (globalThis as unknown as { gc(): void }).gc();
  return process.memoryUsage().heapUsed;
}

async function measure(
  work: Work,
  size: number,
): Promise<[ns: number, bytes: number]> {
  const before = heap();
  let held = 0;
  await run(work, size, () => held = heap() - before);
  // The same number of items at each size, so that each pays for its garbage.
  const start = performance.now();
  for (let done = 0; done < 100_000; done += size) await run(work, size);
  return [(performance.now() - start) * 10, held / size];
}

const SIZES = [10_000, 100_000];

for (const [name, work] of Object.entries(works)) {
  if (process.argv.includes("--check")) {
    await run(work, 1000);
    console.log(`${name}: every item is done`);
  } else if (process.argv.includes("--ratios")) {
    const rounds = [];
    for (let round = 0; round < 5; round++) {
      rounds.push([
        await measure(work, SIZES[0]!),
        await measure(work, SIZES[1]!),
      ]);
    }
    console.log(`${name}, for each item`);
    for (const [index, size] of SIZES.entries()) {
      const ns = median(rounds.map((round) => round[index]![0]));
      const bytes = median(rounds.map((round) => round[index]![1]));
      console.log(`  at ${size}: ${ns.toFixed(0)} ns, ${bytes.toFixed(0)} B`);
    }
  } else {
    for (const size of SIZES) {
      Deno.bench(`${size} items`, { group: name }, () => run(work, size));
    }
  }
}
