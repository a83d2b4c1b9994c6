// Times the plugin in both linters beside the command, and then edits in both language
// servers. Build both packages first, as for `bench.mjs`. It reads memory from Linux's `/proc`.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { setTimeout as sleep } from "node:timers/promises";
import { DENO } from "../../scripts/programs.mjs";
import { LanguageClient } from "../tests/packed/language_client.mjs";
import {
  copies,
  here,
  linesIn,
  makeProject,
  median,
  ownSource,
} from "./bench_projects.mjs";

const ROUNDS = 5;
const EDITS = 500;
const OXLINT = [process.execPath, here("node_modules/oxlint/bin/oxlint")];

const EDITED = "copy0/retry.ts";
const MISTAKE = '\nimport { err as lose } from "./result.ts";\nlose(1);\n';
const files = copies(5, ownSource).map((
  [name, text],
) => [name, name === EDITED ? text + MISTAKE : text]);

const HOSTS = {
  oxlint: {
    config: [
      ".oxlintrc.json",
      JSON.stringify({
        jsPlugins: [here("dist/plugin.js")],
        rules: { "fallible/must-use": "error" },
        ignorePatterns: ["node_modules"],
      }),
    ],
    command: [process.execPath, here("dist/cli.js")],
    lint: OXLINT,
    server: [...OXLINT, "--lsp"],
  },
  "deno lint": {
    config: [
      "deno.json",
      JSON.stringify({
        lint: { plugins: [here("plugin.ts")] },
        lock: false,
      }),
    ],
    command: [DENO, "run", "-A", here("cli.ts")],
    lint: [DENO, "lint"],
    server: [DENO, "lsp"],
  },
};

/**
 * Finding the one mistake shows that it has read the types.
 *
 * @param {string} app
 * @param {string[]} commandLine
 */
function secondsFor(app, [command, ...args]) {
  // Deno would otherwise skip the files that had no finding last time.
  for (const [name, text] of files) {
    fs.writeFileSync(join(app, name), `${text}// ${performance.now()}\n`);
  }
  const start = performance.now();
  const { stdout, stderr } = spawnSync(command, args, {
    cwd: app,
    encoding: "utf8",
  });
  assert.match(stdout + stderr, /This Err goes nowhere/);
  return (performance.now() - start) / 1000;
}

/** @param {number | undefined} pid */
function megabytesOf(pid) {
  const status = fs.readFileSync(`/proc/${pid}/status`, "utf8");
  return Number(/VmRSS:\s+(\d+)/.exec(status)?.[1]) / 1024;
}

/**
 * @param {string} app
 * @param {string[]} server
 */
async function timeEdits(app, server) {
  const client = await LanguageClient.start(app, server);
  const text = fs.readFileSync(join(app, EDITED), "utf8");
  const times = [];
  const memory = [];
  try {
    while ((await client.edit(EDITED, text)).length === 0) await sleep(100);
    for (let edit = 1; edit <= EDITS; edit++) {
      const start = performance.now();
      const findings = await client.edit(EDITED, `${text}lose(${edit});\n`);
      times.push(performance.now() - start);
      assert.equal(findings.length, 2);
      if (edit % 100 === 0) memory.push(megabytesOf(client.pid).toFixed());
    }
  } finally {
    client.stop();
  }
  console.log(
    `  an edit: ${median(times).toFixed()} ms, and at worst ${
      Math.max(...times).toFixed()
    } ms`,
  );
  console.log(`  memory after each 100 edits: ${memory.join(", ")} MB`);
}

console.log(`${files.length} files, ${linesIn(files)} lines`);
for (const [name, { config, command, lint, server }] of Object.entries(HOSTS)) {
  const app = makeProject([...files, config]);
  try {
    const rounds = Array.from(
      { length: ROUNDS },
      () => [secondsFor(app, lint), secondsFor(app, command)],
    );
    const [plugin, own] = [0, 1].map((index) =>
      median(rounds.map((round) => round[index]))
    );
    console.log(
      `${name}: ${plugin.toFixed(2)} s, ${
        (plugin / own).toFixed(2)
      } times the command on the same runtime`,
    );
    await timeEdits(app, server);
  } finally {
    fs.rmSync(app, { recursive: true });
  }
}
