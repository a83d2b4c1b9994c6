// Runs the behaviour tests on Node and Bun, against what those get from JSR.
import { spawnSync } from "node:child_process";
import {
  cpSync,
  mkdirSync,
  readdirSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import process from "node:process";
import { packForJsr } from "./jsr_build.mjs";
import { BUN } from "./programs.mjs";

/** These list or copy the source files, which the package does not hold. */
const OF_THE_SOURCE = [
  "project/",
  "types/",
  "interop/second_copy_test.ts",
  "panics/callback_location_test.ts",
];

/** The files that tests import. Each is replaced by one that gives its build. */
const IMPORTED = ["mod", "internal/text/stack_frames"];

const cwd = dirname(packForJsr());
for (const name of ["tests", "docs", "package.json"]) {
  cpSync(name, join(cwd, name), {
    recursive: true,
    filter: (path) => !path.endsWith("node_modules"),
  });
}
symlinkSync(resolve("node_modules"), join(cwd, "node_modules"));
for (const name of IMPORTED) {
  const path = join(cwd, `${name}.ts`);
  const built = JSON.stringify(join(cwd, "package", `${name}.js`));
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, `export * from ${built};\n`);
}

const files = readdirSync(join(cwd, "tests"), {
  recursive: true,
  encoding: "utf8",
})
  .filter((path) => path.endsWith("_test.ts"))
  .filter((path) => !OF_THE_SOURCE.some((start) => path.startsWith(start)))
  .map((path) => `./tests/${path}`);

const RUNNERS = [
  [
    process.execPath,
    "--import ./tests/compat/node_preload.mjs --test --test-reporter=tap",
  ],
  [BUN, "test --preload ./tests/compat/bun_preload.mjs"],
];
for (const [command, flags] of RUNNERS) {
  const args = [...flags.split(" "), ...files];
  const { status } = spawnSync(command, args, { cwd, stdio: "inherit" });
  if (status !== 0) process.exitCode = 1;
}
