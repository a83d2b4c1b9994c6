// One definition of a comparison serves three ways to run it:
//   deno bench                Deno's own tables
//   <runtime> file --ratios   interleaved rounds, printed as ratios
//   <runtime> file --check    only the answers
import process from "node:process";

/** Does the work `count` times, and gives a number that depends on all of it. */
export type Contender = (count: number) => number | Promise<number>;

export interface Comparison {
  name: string;
  /** Operations in one call of a contender. */
  count: number;
  /** Each has its own loop, so no call site is shared. The first is ours. */
  contenders: Record<string, Contender>;
}

const ROUNDS = 31;
const WARM_UP_MS = 400;
const SAMPLE_MS = 15;

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1]!;
}

/** Nanoseconds for one operation, over at least `ms`. */
async function sample(
  run: Contender,
  count: number,
  ms: number,
): Promise<number> {
  const start = performance.now();
  let calls = 0;
  do {
    await run(count);
    calls++;
  } while (performance.now() - start < ms);
  const ns = (performance.now() - start) * 1e6 / (calls * count);
  // Lets timers that a contender left behind fire outside anyone's sample.
  await new Promise((resolve) => setTimeout(resolve));
  return ns;
}

async function printRatios(
  { name, count, contenders }: Comparison,
): Promise<void> {
  const rows = Object.entries(contenders)
    .map(([label, run]) => ({ label, run, times: [] as number[] }));
  for (const { run } of rows) await sample(run, count, WARM_UP_MS);
  for (let round = 0; round < ROUNDS; round++) {
    for (let turn = 0; turn < rows.length; turn++) {
      const row = rows[(round + turn) % rows.length]!;
      row.times.push(await sample(row.run, count, SAMPLE_MS));
    }
  }
  console.log(name);
  for (const { label, times } of rows) {
    const ratio = median(times.map((ns, round) => rows[0]!.times[round]! / ns));
    const ns = median(times).toFixed(1).padStart(9);
    console.log(
      `  ${label.padEnd(28)}${ns} ns   ours: ${ratio.toPrecision(3)}×`,
    );
  }
}

/** Checks that all contenders give one answer, then times them. */
export async function compare(comparison: Comparison): Promise<void> {
  const { name, count, contenders } = comparison;
  const answers: Record<string, number> = {};
  for (const [label, run] of Object.entries(contenders)) {
    answers[label] = await run(count);
  }
  const distinct = [...new Set(Object.values(answers))];
  if (distinct.length !== 1 || !Number.isFinite(distinct[0])) {
    throw new Error(
      `The answers to "${name}" differ: ${JSON.stringify(answers)}`,
    );
  }

  if (process.argv.includes("--check")) console.log(`${name}: answers agree`);
  else if (process.argv.includes("--ratios")) await printRatios(comparison);
  else {
    const group = `${name}, ${count} times`;
    for (const [index, [label, run]] of Object.entries(contenders).entries()) {
      Deno.bench(label, { group, baseline: index === 0 }, async () => {
        if (await run(count) !== distinct[0]) throw new Error("Wrong answer");
      });
    }
  }
}

export const COUNT = 4096;

/** Whole numbers below 1,000 in a fixed, irregular order. */
export const inputs: number[] = [];
for (let seed = 1; inputs.length < COUNT;) {
  seed = seed * 48271 % 2147483647;
  // As small integers: doubles would make `%` cost more than all the rest.
  inputs.push(seed % 1000 | 0);
}
