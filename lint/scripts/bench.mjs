// Times the command beside `tsc --noEmit` on a generated project. Build both
// packages first: `npm ci` in the repository, and `node scripts/build.mjs` in `lint/`.
import { spawnSync } from "node:child_process";
import {
  cpSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";

const FILES = 200;
const ROUNDS = 5;
const here = (path) => fileURLToPath(new URL("../" + path, import.meta.url));

const app = mkdtempSync(join(tmpdir(), "fallible-lint-bench-"));
for (const part of ["package.json", "dist"]) {
  cpSync(here(`../${part}`), join(app, "node_modules/@fallible/core", part), {
    recursive: true,
  });
}
const cases = readFileSync(here("tests/cases.ts.txt"), "utf8");
for (let i = 0; i < FILES; i++) writeFileSync(join(app, `file${i}.mts`), cases);
const compilerOptions = {
  strict: true,
  module: "nodenext",
  target: "es2022",
  skipLibCheck: true,
};
writeFileSync(join(app, "tsconfig.json"), JSON.stringify({ compilerOptions }));

const contenders = {
  "fallible-lint": [here("dist/cli.js")],
  "tsc, the same TypeScript": [
    here("node_modules/typescript/bin/tsc"),
    "--noEmit",
  ],
  "tsc 7, which is native": [
    here("../node_modules/typescript/bin/tsc"),
    "--noEmit",
  ],
};

/** Each finds something in every file, which shows that it has read them all. */
function secondsOf(args) {
  const start = performance.now();
  const { stdout } = spawnSync(process.execPath, args, {
    cwd: app,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  const seen = new Set(stdout.match(/^file\d+/gm)).size;
  if (seen !== FILES) {
    throw new Error(`${args[0]} spoke of ${seen} of ${FILES} files`);
  }
  return (performance.now() - start) / 1000;
}

try {
  const rounds = Array.from(
    { length: ROUNDS },
    () => Object.values(contenders).map(secondsOf),
  );
  console.log(`${FILES} files, ${FILES * cases.split("\n").length} lines`);
  for (const [index, name] of Object.keys(contenders).entries()) {
    const times = rounds.map((round) => round[index]).sort((a, b) => a - b);
    console.log(`  ${name}: ${times[ROUNDS >> 1].toFixed(2)} s`);
  }
} finally {
  rmSync(app, { recursive: true });
}
