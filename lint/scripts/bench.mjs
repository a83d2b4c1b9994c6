// Times the commands beside `tsc --noEmit` on generated projects. Build both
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

const TSC = "node_modules/typescript/bin/tsc";

/** The file that each project is made of, and the commands that are timed on it. */
const PROJECTS = {
  "tests/cases.ts.txt": {
    "fallible-lint": [here("dist/cli.js")],
    "tsc, the same TypeScript": [here(TSC), "--noEmit"],
    "tsc 7, which is native": [here(`../${TSC}`), "--noEmit"],
  },
  "tests/programs/everyday.ts.txt": {
    "fallible-lint": [here("dist/cli.js")],
    "fallible-migrate --dry-run": [here("dist/migrate.js"), "--dry-run"],
  },
};

function makeProject(text) {
  const app = mkdtempSync(join(tmpdir(), "fallible-lint-bench-"));
  const install = (from, to) =>
    cpSync(here(from), join(app, "node_modules", to), { recursive: true });
  install("../package.json", "@fallible/core/package.json");
  install("../dist", "@fallible/core/dist");
  install("../node_modules/neverthrow", "neverthrow");
  for (let i = 0; i < FILES; i++) {
    writeFileSync(join(app, `file${i}.mts`), text);
  }
  const compilerOptions = {
    strict: true,
    module: "nodenext",
    target: "es2022",
    skipLibCheck: true,
  };
  writeFileSync(
    join(app, "tsconfig.json"),
    JSON.stringify({ compilerOptions }),
  );
  return app;
}

/** Each names every file, or counts them, which shows that it has read them all. */
function secondsOf(app, args) {
  const start = performance.now();
  const { stdout, stderr } = spawnSync(process.execPath, args, {
    cwd: app,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  const seconds = (performance.now() - start) / 1000;
  const named = new Set(stdout.match(/^file\d+/gm)).size;
  if (named !== FILES && !new RegExp(`^${FILES} files`, "m").test(stderr)) {
    throw new Error(`${args[0]} spoke of ${named} of ${FILES} files`);
  }
  return seconds;
}

for (const [source, contenders] of Object.entries(PROJECTS)) {
  const text = readFileSync(here(source), "utf8");
  const app = makeProject(text);
  try {
    const rounds = Array.from(
      { length: ROUNDS },
      () => Object.values(contenders).map((args) => secondsOf(app, args)),
    );
    console.log(
      `${FILES} copies of ${source}, ${FILES * text.split("\n").length} lines`,
    );
    for (const [index, name] of Object.keys(contenders).entries()) {
      const times = rounds.map((round) => round[index]).sort((a, b) => a - b);
      console.log(`  ${name}: ${times[ROUNDS >> 1].toFixed(2)} s`);
    }
  } finally {
    rmSync(app, { recursive: true });
  }
}
