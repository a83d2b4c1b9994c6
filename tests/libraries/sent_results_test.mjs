import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import {
  cpSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { test } from "node:test";
import { fileURLToPath } from "node:url";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const marked = readFileSync(here("sent_results.ts"), "utf8").split("\n")
  .flatMap((line, index) =>
    line.endsWith("// sent") ? [[index + 1, "sent"]] : []
  );

for (
  const [compiler, flags] of [["TypeScript 7", []], ["the bundled", [
    "--compiler",
    "bundled",
  ]]]
) {
  test(`the linter finds an Err that Hono, Express or Fastify would send, with ${compiler}`, (t) => {
    const top = mkdtempSync(join(tmpdir(), "fallible-sent-"));
    t.after(() => rmSync(top, { recursive: true }));
    const app = join(top, "app");
    cpSync(here("sent_results.ts"), join(app, "app.mts"));
    // The servers are found in the one, and TypeScript 7 in the other.
    symlinkSync(here("node_modules"), join(app, "node_modules"));
    symlinkSync(here("../../node_modules"), join(top, "node_modules"));
    const compilerOptions = {
      strict: true,
      module: "nodenext",
      types: ["node"],
    };
    writeFileSync(
      join(app, "tsconfig.json"),
      JSON.stringify({ compilerOptions }),
    );
    const { stdout, stderr } = spawnSync(
      process.execPath,
      [here("../../lint/dist/cli.js"), "--format", "json", ...flags],
      { cwd: app, encoding: "utf8" },
    );
    assert.match(stderr, new RegExp(`^1 file checked.* with ${compiler}`));
    assert.deepEqual(
      JSON.parse(stdout).map(({ line, id }) => [line, id]),
      marked,
    );
  });
}
