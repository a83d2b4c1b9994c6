// Fails if the core's tests cover less than the floor. It reads lcov from standard input.
import process from "node:process";
import { text } from "node:stream/consumers";

/** The floor is in percent. `found` and `hit` are lcov's keys for how many there are and how many ran. */
const FLOORS = {
  lines: { floor: 98, found: "LF", hit: "LH" },
  branches: { floor: 97, found: "BRF", hit: "BRH" },
};

const lcov = await text(process.stdin);
/** @param {string} key */
const sumOf = (key) =>
  [...lcov.matchAll(new RegExp(`^${key}:(\\d+)$`, "gm"))]
    .reduce((sum, [, count]) => sum + Number(count), 0);

for (const [name, { floor, found, hit }] of Object.entries(FLOORS)) {
  const percent = 100 * sumOf(hit) / (sumOf(found) || 1);
  console.log(`${percent.toFixed(1)}% of ${name} ran. The floor is ${floor}%.`);
  if (percent < floor) process.exitCode = 1;
}
