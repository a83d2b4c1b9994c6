// Programs keep working: each release's tests and samples pass on today's source.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { test } from "node:test";
import { RELEASES } from "./releases.mjs";
import { testsIn, wholeTextOf } from "./same_tests.mjs";
import { root, scratch, withTodaysSource } from "./support.mjs";

const ARGS = "test -A --doc --import-map tests/compat/import_map.json";

/** The tests that `npm test` runs, and those of each release that has passed here. */
const alreadyRun = new Set();

function noteAsRun(folder) {
  for (const file of testsIn(folder)) alreadyRun.add(wholeTextOf(folder, file));
  alreadyRun.delete(undefined);
}

noteAsRun(root);

for (const release of RELEASES.toReversed()) {
  test(`the tests of ${release.commit} pass`, (t) => {
    const cwd = withTodaysSource(t, release);
    const all = testsIn(cwd);
    const left = all.filter((file) => !alreadyRun.has(wholeTextOf(cwd, file)));
    const { status, stdout, stderr } = spawnSync(
      join(root, "node_modules/.bin/deno"),
      [...ARGS.split(" "), ...left, "README.md", "docs"],
      { cwd, env: { ...process.env, NO_COLOR: "1" }, encoding: "utf8" },
    );
    assert.equal(
      status,
      0,
      stdout.replace(/^.* \.\.\. ok .*\n/gm, "") + stderr,
    );
    assert(all.length > 20, `Only ${all.length} test files were found`);
    for (const file of left) assert(stdout.includes(`from ./${file}`), file);
    noteAsRun(cwd);
    t.diagnostic(
      `${left.length} of ${all.length} files had not been run before`,
    );
  });
}

test("a test is the same only with the same helpers, and if it reads no file", (t) => {
  function textOf(helper) {
    const folder = scratch(t);
    mkdirSync(join(folder, "tests"));
    writeFileSync(join(folder, "tests/a_test.ts"), 'import "./helper.ts";');
    writeFileSync(join(folder, "tests/helper.ts"), helper);
    return wholeTextOf(folder, "tests/a_test.ts");
  }
  assert.equal(textOf("1;"), textOf("1;"));
  assert.notEqual(textOf("1;"), textOf("2;"));
  assert.equal(textOf('import "node:fs";'), undefined);
});
