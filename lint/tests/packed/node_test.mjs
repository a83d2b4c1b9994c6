import assert from "node:assert/strict";
import { join } from "node:path";
import process from "node:process";
import { test } from "node:test";
import {
  assertCannotCheck,
  BUN,
  CASES,
  DENO,
  ONE_MISTAKE,
  placesOf,
  project,
  run,
} from "../support.mjs";
import { assertCommandCases } from "../assert_cases.mjs";
import { MISUSES } from "../cases.mjs";
import { installed, tarballs } from "./tarballs.mjs";
import { app, command, compilerOptions, home, lint } from "./node_home.mjs";

test("the command finds the cases on Node, Bun and Deno, beside TypeScript 7", async () => {
  const folder = app({
    "cases.ts": CASES,
    "tsconfig.json": { compilerOptions },
  });
  assertCommandCases(await run(folder, [process.execPath, command]));
  assertCommandCases(await run(folder, [BUN, command]));
  assertCommandCases(
    await run(folder, [DENO, "run", "-A", "--no-lock", command]),
  );
  assert.equal(
    (await run(folder, ["npx", "tsc", "--noEmit"])).stdout.replace(
      /.*TS(2801|2774|2869).*\n/g,
      "",
    ),
    "",
  );
});

test("the command explains the misuses", async () => {
  const folder = app({
    "cases.ts": MISUSES,
    "tsconfig.json": { compilerOptions },
  });
  assertCommandCases(await lint(folder), MISUSES);
});

test("it takes the options of TypeScript 5.0, without strict too", async () => {
  const old = {
    target: "es2020",
    moduleResolution: "node",
    baseUrl: ".",
    importsNotUsedAsValues: "remove",
    strict: false,
  };
  assertCommandCases(
    await lint(
      app({ "cases.ts": CASES, "tsconfig.json": { compilerOptions: old } }),
    ),
  );
});

test("a clean project, with the peers' Results, exits with 0", async () => {
  const peers =
    `import * as nt from "neverthrow"; import * as myth from "true-myth/result"; import { Err } from "oxide.ts";
    nt.err(1); nt.errAsync(1); myth.err(1); Err(1);`;
  const folder = app({ "a.ts": peers, "tsconfig.json": { compilerOptions } });
  assert.deepEqual(await lint(folder), {
    code: 0,
    stdout: "",
    stderr: "1 file checked, 0 skipped, 0 findings, with TypeScript 7.1.2\n",
  });
});

test("it follows include, paths and references, and takes files and folders", async () => {
  const folder = app({
    "tsconfig.json": {
      files: [],
      references: [{ path: "./tsconfig.app.json" }],
    },
    "tsconfig.app.json": {
      include: ["src"],
      compilerOptions: {
        ...compilerOptions,
        paths: { "#lib": ["./src/lib/lib.ts"] },
      },
    },
    "src/lib/lib.ts": ONE_MISTAKE + 'export const save = () => err("full");',
    "src/main.ts": 'import { save } from "#lib";\nsave();',
    "tools/tool.ts": ONE_MISTAKE,
  });
  assert.deepEqual(placesOf(await lint(folder)).sort(), [
    "src/lib/lib.ts:2:3",
    "src/main.ts:2:1",
  ]);
  assert.deepEqual(placesOf(await lint(folder, "src/lib", "tools")), [
    "src/lib/lib.ts:2:3",
    "tools/tool.ts:2:3",
  ]);
  assert.deepEqual(placesOf(await lint(join(folder, "src"), "main.ts")), [
    "main.ts:2:1",
  ]);
});

test("a folder of packages, or one with no config, is checked too", async () => {
  const packages = installed({
    "a/tsconfig.json": {},
    "a/a.ts": ONE_MISTAKE,
    "b/b.mjs": ONE_MISTAKE,
  }, tarballs.core);
  assert.deepEqual(placesOf(await lint(packages)), ["a/a.ts:2:3"]);
  assert.deepEqual(placesOf(await lint(packages, "b")), ["b/b.mjs:2:3"]);
});

test("it never passes in silence", async () => {
  const config = { "tsconfig.json": {} };
  const cases = [
    [
      project({ ...config, "a.ts": ONE_MISTAKE }),
      /a\.ts:1:21 "@fallible\/core" does not resolve/,
    ],
    [
      project({
        ...config,
        "a.ts": ONE_MISTAKE,
        "any.d.ts": 'declare module "@fallible/core";',
      }),
      /does not resolve/,
    ],
    [app(config), /no files to check/],
    [app({ "tsconfig.json": "{ oops" }), /tsconfig\.json: /],
    [
      app({ "tsconfig.json": { extends: "./gone.json" }, "a.ts": "" }),
      /gone\.json/,
    ],
    [app({ ...config, "a.ts": "function (" }), /a\.ts:1:\d+ /],
  ];
  for (const [folder, reason] of cases) {
    assertCannotCheck(await lint(folder), reason);
  }
  assertCannotCheck(await lint(home, "gone.ts"), /gone\.ts does not exist/);
  assertCannotCheck(await lint(home, "--fix"), /no option --fix/);
  const { stderr } = await lint(
    app({ ...config, "a.ts": 'export { save } from "./gone.js";' }),
  );
  assert.match(stderr, /^Warning: a\.ts:1:22 "\.\/gone\.js"/);
});
