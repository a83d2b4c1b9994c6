// Programs keep working: each release's tests and samples pass on today's source.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import process from "node:process";
import { test } from "node:test";
import { RELEASES } from "./releases.mjs";
import { root, withTodaysSource } from "./support.mjs";

const ARGS =
  "test -A --doc --import-map tests/compat/import_map.json tests README.md docs";

for (const release of RELEASES) {
  test(`the tests of ${release.commit} pass`, (t) => {
    const { status, stdout, stderr } = spawnSync(
      join(root, "node_modules/.bin/deno"),
      ARGS.split(" "),
      {
        cwd: withTodaysSource(t, release),
        env: { ...process.env, NO_COLOR: "1" },
        encoding: "utf8",
      },
    );
    assert.equal(
      status,
      0,
      stdout.replace(/^.* \.\.\. ok .*\n/gm, "") + stderr,
    );
    const [, passed] = /^ok \| (\d+) passed/m.exec(stdout);
    assert(passed > 150, `Only ${passed} tests ran`);
    t.diagnostic(`${passed} passed`);
  });
}
