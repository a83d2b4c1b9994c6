// The command and the plugin must agree on each layout. On Deno the command asks
// `deno info`, so this holds the plugin's resolver to Deno's own.
import assert from "node:assert/strict";
import { sep } from "node:path";
import { test } from "node:test";
import { DENO, project, run } from "../support.mjs";
import { env } from "./dependencies.mjs";
import { DENO_LAYOUTS, NODE_LAYOUTS } from "./layouts.mjs";
import { app, lint } from "./node_home.mjs";
import {
  denoLint,
  linesOf,
  markedIn,
  oxlint,
  OXLINTRC,
  WITH_PLUGIN,
} from "./plugin_hosts.mjs";

function findingsOf({ stdout, stderr }) {
  assert.doesNotMatch(stderr, /Warning|Cannot check/);
  return JSON.parse(stdout)
    .map(({ file, line, column, message }) => ({
      file: file.replaceAll(sep, "/"),
      line,
      column,
      message,
    }))
    .sort((a, b) => a.file.localeCompare(b.file) || a.line - b.line);
}

for (const [name, layout] of Object.entries(DENO_LAYOUTS)) {
  test(`the command and deno lint agree on ${name}`, async () => {
    const config = layout["deno.json"];
    const folder = project({
      ...layout,
      "deno.json": { ...config, ...WITH_PLUGIN },
    });
    // The command downloads what the plugin then reads.
    const ofCommand = findingsOf(
      await run(folder, [
        DENO,
        "run",
        "-A",
        "--no-config",
        "jsr:@fallible/lint",
        "--format=json",
      ], env),
    );
    assert.deepEqual(linesOf(ofCommand), markedIn(layout));
    if (config.vendor) {
      const { code, stderr } = await run(folder, [
        DENO,
        "check",
        "--allow-import",
      ], env);
      assert.equal(code, 0, stderr);
    }
    assert.deepEqual(
      await denoLint(folder, config.vendor ? {} : { env }),
      ofCommand,
    );
  });
}

for (const [name, layout] of Object.entries(NODE_LAYOUTS)) {
  test(`the command and oxlint agree on ${name}`, async () => {
    const folder = app({ ...layout, ".oxlintrc.json": OXLINTRC });
    const [outcome, ofPlugin] = await Promise.all([
      lint(folder, "--format=json"),
      oxlint(folder),
    ]);
    assert.deepEqual(linesOf(ofPlugin), markedIn(layout));
    // The command skips components.
    assert.deepEqual(
      ofPlugin.filter(({ file }) => /\.c?[jt]s$/.test(file)),
      findingsOf(outcome),
    );
  });
}
