// Times the plugin in both linters beside the command, and then edits in both language
// servers. Last, it times oxlint on components beside the same scripts in `.ts` files.
// Build both packages first, as for `bench.mjs`. It reads memory from Linux's `/proc`.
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
const COMPONENTS = 500;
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

/**
 * A project with one script for each component, each with a mistake, and a `.ts` file after each tenth.
 *
 * @param {(script: string) => [ending: string, text: string]} wrap
 */
function componentsProject(wrap) {
  const scripts = Array.from({ length: COMPONENTS }, (_, index) => {
    const [ending, text] = wrap(`
import { err, ok, retry } from "@fallible/core";
const save = (id: number) => id > ${index} ? ok(id) : err("full");
const saved = await retry(() => save(1));
if (saved.ok) save(saved.value);
`);
    return [`src/${index}${ending}`, text];
  });
  const between = scripts.filter((_, index) => index % 10 === 0)
    .map((
      [name],
    ) => [
      name.replace(".", "_helper.").replace(".vue", ".ts"),
      "export const one = 1;",
    ]);
  return makeProject([...scripts, ...between, HOSTS.oxlint.config]);
}

function timeComponents() {
  const apps = [
    componentsProject((
      script,
    ) => [
      ".vue",
      `<script setup lang="ts">${script}</script>\n<template>1</template>`,
    ]),
    componentsProject((script) => [".ts", script]),
  ];
  const rounds = Array.from({ length: ROUNDS }, () =>
    apps.map((cwd) => {
      const start = performance.now();
      const { stdout } = spawnSync(OXLINT[0], [OXLINT[1], "--format=unix"], {
        cwd,
        encoding: "utf8",
      });
      assert.equal(stdout.match(/This Result is ignored/g)?.length, COMPONENTS);
      return (performance.now() - start) / 1000;
    }));
  const [vue, plain] = [0, 1].map((index) =>
    median(rounds.map((round) => round[index]))
  );
  console.log(
    `oxlint on ${COMPONENTS} components: ${vue.toFixed(2)} s, ${
      (vue / plain).toFixed(2)
    } times the same scripts in .ts files`,
  );
  for (const app of apps) fs.rmSync(app, { recursive: true });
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
timeComponents();
