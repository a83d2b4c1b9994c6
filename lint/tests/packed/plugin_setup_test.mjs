// Each row of the manual's table sets the plugin up, in each kind of Deno project.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { DENO, ONE_MISTAKE, project, root, run } from "../support.mjs";
import { denoLint, placesIn, WITH_PLUGIN } from "./plugin_hosts.mjs";
import { files, newEnvironment } from "./registry.mjs";

const manual = readFileSync(join(root, "docs/lint.md"), "utf8");
const imports = { "@fallible/core": "jsr:@fallible/core@^0.1.0" };

/** The arguments of each `deno` command in the row that starts with `words`. */
function commandsOf(words) {
  const row = manual.split("\n").find((line) => line.startsWith(`| ${words}`));
  return row.match(/(?<=`deno )[^`]+/g).map((command) => command.split(" "));
}

async function assertSetsUp(commands, config, more = {}) {
  const folder = project({
    "deno.json": { imports, ...config },
    "a.ts": ONE_MISTAKE,
    ...more,
  });
  const env = newEnvironment();
  for (const args of [["install", "--frozen=false"], ...commands]) {
    const { code, stderr } = await run(folder, [DENO, ...args], env);
    assert.equal(code, 0, stderr);
  }
  const written = JSON.parse(readFileSync(join(folder, "deno.json"), "utf8"));
  project({ "deno.json": { ...written, ...WITH_PLUGIN } }, folder);
  assert.deepEqual(placesIn(await denoLint(folder, { env })), ["a.ts:2:3"]);
}

const MANUAL_MODULES = { nodeModulesDir: "manual" };
const KINDS = {
  "a plain project": [{}],
  "Fresh's settings": [MANUAL_MODULES],
  "a vendor folder": [{ vendor: true }],
  "a package.json": [{}, { "package.json": {} }],
  "a workspace": [{ workspace: ["./api"] }, { "api/deno.json": {} }],
};
for (const [name, [config, more]] of Object.entries(KINDS)) {
  test(`the plugin is set up with ${name}`, () =>
    assertSetsUp(commandsOf("Any"), config, more));
}

test("the plugin is set up with a frozen lockfile", async () => {
  // The lockfile must still be whole afterwards.
  const commands = [...commandsOf("With a frozen"), ["install"]];
  for (const config of [{}, MANUAL_MODULES]) {
    await assertSetsUp(commands, { ...config, lock: { frozen: true } });
  }
});

test("the plugin is set up on the day of its release", async (t) => {
  const path = "/jsr/@fallible/lint/meta.json";
  const listing = files[path];
  t.after(() => files[path] = listing);
  const [latest] = Object.keys(JSON.parse(listing).versions);
  const versions = { [latest]: { createdAt: new Date() } };
  files[path] = JSON.stringify({ latest, versions });

  await assert.rejects(assertSetsUp([], {}), /minimum dependency/);
  await assertSetsUp(commandsOf("On the day"), {});
  await assertSetsUp([], { lock: false, minimumDependencyAge: 0 });
});
