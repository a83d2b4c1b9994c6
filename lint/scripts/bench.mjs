// Times the commands beside `tsc --noEmit` on generated projects. Build both
// packages first: `npm ci` in the repository, and `node scripts/build.mjs` in `lint/`.
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { CASES } from "../tests/cases.mjs";
import {
  copies,
  here,
  linesIn,
  makeProject,
  median,
  ownSource,
  read,
} from "./bench_projects.mjs";

const ROUNDS = 3;

/** Has Node say how much memory it took at its peak, which its heap is a part of. */
const TELL_MEMORY =
  "--import=data:text/javascript,process.on('exit',()=>console.error('kB',process.resourceUsage().maxRSS))";

/**
 * @typedef {object} Contender
 * @property {string} name
 * @property {string[]} args
 * @property {boolean} [hasTypeScript] The project has TypeScript 7 installed.
 * @property {RegExp} says Finds the number of files in what it prints.
 */

/** @type {Record<string, Contender>} */
const CONTENDERS = {
  native: {
    name: "fallible-lint, with TypeScript 7",
    args: [here("dist/cli.js")],
    hasTypeScript: true,
    says: /^(\d+) files checked.*with TypeScript 7/m,
  },
  bundled: {
    name: "fallible-lint, with its own TypeScript",
    args: [here("dist/cli.js")],
    says: /^(\d+) files checked.*bundled/m,
  },
  tsc: {
    name: "tsc 7",
    args: [here("../node_modules/typescript/bin/tsc"), "--extendedDiagnostics"],
    says: /^Files: +(\d+)/m,
  },
  migrate: {
    name: "fallible-migrate --dry-run",
    args: [here("dist/migrate.js"), "--dry-run"],
    says: /^(\d+) files would change/m,
  },
};

const PROJECTS = [
  {
    name: "Code that uses zod",
    files: copies(300, [["orders.ts", read("tests/programs/schemas.ts.txt")]]),
    contenders: ["native", "bundled", "tsc"],
  },
  {
    name: "Real code, as copies of the core's source",
    files: copies(6, ownSource),
    contenders: ["native", "bundled", "tsc"],
  },
  {
    name: "Dense with Results, as copies of the checks' cases",
    files: copies(100, [["cases.ts", CASES]]),
    contenders: ["native", "bundled", "tsc"],
  },
  {
    name: "Code that uses neverthrow",
    files: copies(200, [["shop.ts", read("tests/programs/everyday.ts.txt")]]),
    contenders: ["bundled", "migrate"],
  },
];

/**
 * Each contender counts its files, which shows that it has read them all.
 *
 * @param {string} app
 * @param {Contender} contender
 * @param {number} fileCount
 */
function measure(app, { name, args, hasTypeScript, says }, fileCount) {
  const link = join(app, "node_modules/typescript");
  if (hasTypeScript) fs.symlinkSync(here("../node_modules/typescript"), link);
  const start = performance.now();
  const { stdout, stderr } = spawnSync(process.execPath, [
    TELL_MEMORY,
    ...args,
  ], { cwd: app, encoding: "utf8", maxBuffer: 2 ** 28 });
  const seconds = (performance.now() - start) / 1000;
  if (hasTypeScript) fs.unlinkSync(link);
  const counted = Number(says.exec(stderr + stdout)?.[1] ?? 0);
  if (counted < fileCount) {
    throw new Error(`${name} read ${counted} of ${fileCount} files: ${stderr}`);
  }
  return { seconds, megabytes: Number(/^kB (\d+)/m.exec(stderr)?.[1]) / 1024 };
}

for (const { name, files, contenders } of PROJECTS) {
  const app = makeProject(files);
  try {
    const rounds = Array.from(
      { length: ROUNDS },
      () => contenders.map((id) => measure(app, CONTENDERS[id], files.length)),
    );
    console.log(`${name}: ${files.length} files, ${linesIn(files)} lines`);
    for (const [index, id] of contenders.entries()) {
      /** @param {"seconds" | "megabytes"} key */
      const of = (key) => median(rounds.map((round) => round[index][key]));
      const memory = id === "tsc" ? "" : `, ${of("megabytes").toFixed()} MB`;
      console.log(
        `  ${CONTENDERS[id].name}: ${of("seconds").toFixed(2)} s${memory}`,
      );
    }
  } finally {
    fs.rmSync(app, { recursive: true });
  }
}
