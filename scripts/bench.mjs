// Runs each benchmark in a process of its own, outside `deno bench`:
//   node scripts/bench.mjs --ratios|--check [deno|node|node-newest|bun] [--std]
import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import process from "node:process";
import { BUN, DENO } from "./programs.mjs";

const NODE_FLAGS = [
  "--expose-gc",
  "--import",
  "./tests/compat/node_register.mjs",
];

/** @type {Record<string, string[]>} */
const COMMANDS = {
  deno: [DENO, "run", "-A", "--v8-flags=--expose-gc"],
  node: [process.execPath, ...NODE_FLAGS],
  "node-newest": ["tests/hosts/node_modules/node/bin/node", ...NODE_FLAGS],
  bun: [BUN, "--expose-gc"],
};

const args = process.argv.slice(2);
const runtime = args.find((arg) => !arg.startsWith("--")) ?? "deno";
if (!Object.hasOwn(COMMANDS, runtime)) {
  throw new Error(
    `Cannot run on ${runtime}: expected ${Object.keys(COMMANDS).join(", ")}`,
  );
}
const [command, ...flags] = COMMANDS[runtime];
for (
  const name of readdirSync("bench").filter((n) => n.endsWith("_bench.ts"))
) {
  execFileSync(command, [...flags, `bench/${name}`, ...args], {
    stdio: "inherit",
  });
}
