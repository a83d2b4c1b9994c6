// Both commands and the plugin, on a small Deno project and a small Node one. The workflow
// runs this file on Windows and macOS too, so it uses nothing that only Linux has.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import process from "node:process";
import { describe, test } from "node:test";
import { DENO, npmCommand, placesOf, project, root, run } from "../support.mjs";
import {
  denoLint,
  oxlint,
  OXLINTRC,
  placesIn,
  WITH_PLUGIN,
} from "./plugin_hosts.mjs";
import { newEnvironment, serveOnNpm } from "./registry.mjs";
import { installed, tarballs } from "./tarballs.mjs";

const crlf = (...lines) => lines.map((line) => `${line}\r\n`).join("");

const FILES = {
  "src/lib/save.ts": crlf(
    'import { err } from "@fallible/core";',
    'export const save = () => err("full");',
  ),
  "src/my é/a.ts": crlf('import { save } from "@/lib/save.ts";', "save();"),
  "src/old.ts": crlf(
    'import { ok } from "neverthrow";',
    "export const text = ok(1).match(String, String);",
  ),
  "out/b.ts": crlf('import { save } from "@/lib/save.ts";', "save();"),
};
const FOUND = ["src/my é/a.ts:2:1"];

async function assertLints(lint) {
  for (const paths of [[], [join("src", "my é")], ["src/**/*.ts"]]) {
    const { stdout, stderr } = await lint(
      "--strict",
      "--format=json",
      ...paths,
    );
    assert.match(stderr, /^\d files? checked/m);
    const findings = JSON.parse(stdout).map((finding) => ({
      ...finding,
      file: finding.file.replaceAll("\\", "/"),
    }));
    assert.deepEqual(placesIn(findings), FOUND, stderr);
  }
}

async function assertMigrates(folder, migrate) {
  assert.match((await migrate("--dry-run")).stdout, /^--- a\/src\/old\.ts/);
  const outcome = await migrate("--strict");
  assert.deepEqual([outcome.code, placesOf(outcome)], [0, []], outcome.stderr);
  assert.equal(
    readFileSync(join(folder, "src/old.ts"), "utf8"),
    crlf(
      'import { ok } from "@fallible/core";',
      "export const text = ok(1).match({ ok: String, err: String });",
    ),
  );
}

const nodeProject = installed(
  {
    ...FILES,
    ".oxlintrc.json": { ...OXLINTRC, ignorePatterns: ["out", "node_modules"] },
    "tsconfig.json": {
      compilerOptions: {
        strict: true,
        module: "preserve",
        allowImportingTsExtensions: true,
        paths: { "@/*": ["./src/*"] },
      },
      exclude: ["out", "node_modules"],
    },
  },
  tarballs.core,
  tarballs.lint,
  "neverthrow@8.2.0",
);

describe("a Node project", () => {
  const npx = (name) => (...args) =>
    run(nodeProject, npmCommand("npx", [name, ...args]).flat());
  test("the linter", () => assertLints(npx("fallible-lint")));
  test("the plugin", async () =>
    assert.deepEqual(placesIn(await oxlint(nodeProject)), FOUND));
  test("the codemod", () =>
    assertMigrates(nodeProject, npx("fallible-migrate")));
});

describe("a Deno project", () => {
  serveOnNpm(join(root, "node_modules/neverthrow"));
  const imports = {
    "@fallible/core": "jsr:@fallible/core",
    neverthrow: "npm:neverthrow",
    "@/": "./src/",
  };
  const folder = project({
    ...FILES,
    "deno.json": { ...WITH_PLUGIN, imports, exclude: ["out"] },
  });
  const env = newEnvironment();
  const fromJsr = (entry) => (...args) =>
    run(folder, [DENO, "run", "-A", "--no-config", entry, ...args], env);

  test("the linter", () => assertLints(fromJsr("jsr:@fallible/lint")));
  test("the linter on Node, with the deno that npm has installed", () => {
    const cli = join(nodeProject, "node_modules/@fallible/lint/dist/cli.js");
    // Windows spells the name `Path`, and a child must not be given both.
    const key = Object.keys(process.env).find((name) => /^path$/i.test(name));
    const path = join(root, "node_modules/.bin") + delimiter + process.env[key];
    return assertLints((...args) =>
      run(folder, [process.execPath, cli, ...args], { ...env, [key]: path })
    );
  });
  test("the plugin", async () =>
    assert.deepEqual(placesIn(await denoLint(folder, { env })), FOUND));
  test("the codemod", () =>
    assertMigrates(folder, fromJsr("jsr:@fallible/lint/migrate")));
});
