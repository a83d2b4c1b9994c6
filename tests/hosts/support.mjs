// Builds the shared checks for a host, and runs what they need.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

export const here = fileURLToPath(new URL(".", import.meta.url));
export const root = join(here, "../..");

/** A program that `tests/hosts/package.json` installs. */
export const bin = (name) => join(here, "node_modules/.bin", name);

/** A folder with `files` in it, which goes when the test `t` ends. */
export function scratch(t, files = {}) {
  const path = mkdtempSync(join(tmpdir(), "fallible-host-"));
  t.after(() => rmSync(path, { recursive: true, force: true, maxRetries: 9 }));
  for (const [name, text] of Object.entries(files)) {
    writeFileSync(join(path, name), text);
  }
  return path;
}

/** Gives what a command prints, given that it succeeds and ends by itself. */
export function run(cwd, command, ...args) {
  // The runner's own variable would make a nested `node --test` report to it.
  const env = { ...process.env, NO_COLOR: "1", NODE_TEST_CONTEXT: undefined };
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    cwd,
    env,
    encoding: "utf8",
    timeout: 120_000,
    killSignal: "SIGKILL",
  });
  assert.equal(status, 0, `${error ?? ""}${stdout}${stderr}`);
  return stdout + stderr;
}

/** Bundles `contents` with the source of the package. */
export function bundle(contents, options = {}) {
  return buildSync({
    stdin: { contents, resolveDir: here },
    alias: { "@fallible/core": join(root, "mod.ts") },
    bundle: true,
    format: "esm",
    write: false,
    ...options,
  }).outputFiles[0].text;
}

/** The start of a program in which `outcomes()` runs some groups of checks. */
export function checksOf(...groups) {
  return `
    import { ${groups} } from "./behaviour.mjs";
    import { runChecks } from "./expectations.mjs";
    const outcomes = () => runChecks({ ${groups.map((name) => "..." + name)} });
  `;
}

/** Ends a program from {@linkcode checksOf} by printing the outcomes. */
export const PRINT =
  "outcomes().then((all) => console.log(JSON.stringify(all)));";

/** Makes a subtest of each outcome in the JSON that `output` holds. */
export async function assertOutcomes(t, output) {
  const outcomes = Object.entries(JSON.parse(/\{.*\}/.exec(output)[0]));
  assert(outcomes.length > 0, "No check ran");
  for (const [name, outcome] of outcomes) {
    await t.test(name, () => assert.equal(outcome, "passed"));
  }
}
