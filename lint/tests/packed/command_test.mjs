// The command's arguments, and what it prints.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { test } from "node:test";
import { app, compilerOptions, home, lint } from "./node_home.mjs";
import {
  assertCannotCheck,
  BUN,
  DENO,
  MESSAGES,
  ONE_MISTAKE,
  placesOf,
  root,
  run,
} from "../support.mjs";
import { brokenLinks } from "../../../tests/support/manual.mjs";

const folder = app({
  "tsconfig.json": { compilerOptions },
  "src/a.ts": ONE_MISTAKE,
  "src/[id]/b.tsx": ONE_MISTAKE,
  "src/env.d.ts": "declare const env: string;",
  "styled.ts": 'import styles from "./fallible/s.css";\nexport { styles };',
});

test("--version gives the version of both manifests", async () => {
  const { code, stdout } = await lint(folder, "--version");
  for (const name of ["package.json", "deno.json"]) {
    const { version } = JSON.parse(readFileSync(join(root, "lint", name)));
    assert.deepEqual([code, stdout], [0, version + "\n"]);
  }
});

test("it takes a quoted glob, and a path that only looks like one", async () => {
  assert.deepEqual(placesOf(await lint(folder, "src/**/*.{ts,tsx}")).sort(), [
    "src/[id]/b.tsx:2:3",
    "src/a.ts:2:3",
  ]);
  assert.deepEqual(placesOf(await lint(folder, "src/[id]")), [
    "src/[id]/b.tsx:2:3",
  ]);
  assertCannotCheck(
    await lint(folder, "lib/*.ts"),
    /lib\/\*\.ts matches no file/,
  );
});

test("a lone declaration file and a style sheet of our name are no fault", async () => {
  const summaries = {
    "src/env.d.ts": "0 files checked, 1 skipped, 0 findings\n",
    "styled.ts":
      "1 file checked, 0 skipped, 0 findings, with TypeScript 7.1.2\n",
  };
  for (const [file, stderr] of Object.entries(summaries)) {
    assert.deepEqual(await lint(folder, "--strict", file), {
      code: 0,
      stdout: "",
      stderr,
    });
  }
});

test("it prints JSON, and annotations for GitHub", async () => {
  const json = await lint(folder, "src/a.ts", "--format", "json");
  assert.deepEqual(JSON.parse(json.stdout), [
    {
      file: "src/a.ts",
      line: 2,
      column: 3,
      endLine: 2,
      endColumn: 14,
      id: "noReturn",
      message: MESSAGES.noReturn,
    },
  ]);
  assert.equal(json.code, 1);
  assert.equal(
    (await lint(folder, "--format=json", "styled.ts")).stdout,
    "[]\n",
  );
  assert.equal(
    (await lint(folder, "src/a.ts", "--format", "github")).stdout,
    `::error file=src/a.ts,line=2,col=3,endLine=2,endColumn=14,title=noReturn::${MESSAGES.noReturn}\n`,
  );
});

test("a run that fails ends with the summary too", async () => {
  assertCannotCheck(
    await lint(folder, "--format", "xml"),
    /takes text, json, github, and not "xml"\n0 files checked, 0 skipped, 0 findings\n$/,
  );
});

test("importing the package runs no command", async () => {
  const script = join(
    app({
      "main.mjs": 'import "@fallible/lint";\nimport "@fallible/lint/migrate";',
    }),
    "main.mjs",
  );
  for (
    const runtime of [[process.execPath], [BUN], [
      DENO,
      "run",
      "-A",
      "--no-lock",
    ]]
  ) {
    assert.deepEqual(await run(home, [...runtime, script]), {
      code: 0,
      stdout: "",
      stderr: "",
    });
  }
});

test("the manual lists every id", () => {
  const manual = readFileSync(join(root, "docs/lint.md"), "utf8");
  assert.deepEqual(
    Object.keys(MESSAGES).filter((id) => !manual.includes(`| \`${id}\``)),
    [],
  );
});

test("the package ships the pages that its README names, with no broken link", () => {
  const installed = join(home, "node_modules/@fallible/lint");
  const named = readFileSync(join(installed, "README.md"), "utf8").match(
    /docs\/\w+\.md/g,
  );
  assert.ok(named.length > 0);
  for (const page of named) {
    assert.match(readFileSync(join(installed, page), "utf8"), /^# /);
  }
  assert.deepEqual(brokenLinks(installed), []);
});
