// Runs each benchmark in a process of its own, outside `deno bench`:
//   node scripts/bench.mjs --ratios|--check [deno|node|bun] [--std]
import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import process from "node:process";

const COMMANDS = {
  deno: ["deno", "run", "-A", "--v8-flags=--expose-gc"],
  node: [
    process.execPath,
    "--expose-gc",
    "--import",
    "./tests/compat/node_register.mjs",
  ],
  bun: ["bun", "--expose-gc"],
};

const args = process.argv.slice(2);
const runtime = args.find((arg) => !arg.startsWith("--")) ?? "deno";
if (!Object.hasOwn(COMMANDS, runtime)) {
  throw new Error(`Cannot run on ${runtime}: expected deno, node or bun`);
}
const [command, ...flags] = COMMANDS[runtime];
for (
  const name of readdirSync("bench").filter((n) => n.endsWith("_bench.ts"))
) {
  execFileSync(command, [...flags, `bench/${name}`, ...args], {
    stdio: "inherit",
  });
}
