import assert from "node:assert/strict";
import { join } from "node:path";
import process from "node:process";
import { test } from "node:test";
import {
  assertCannotCheck,
  assertCommandCases,
  bin,
  CASES,
  installed,
  ONE_MISTAKE,
  placesOf,
  project,
  run,
  tarballs,
} from "./support.mjs";

const compilerOptions = { strict: true, module: "nodenext", target: "es2022" };
const home = installed(
  {
    "cases.ts": CASES,
    "tsconfig.json": { compilerOptions, files: ["cases.ts"] },
  },
  tarballs.core,
  tarballs.lint,
  "typescript@7.1.2",
  "neverthrow@8.2.0",
  "true-myth@9.4.0",
  "oxide.ts@1.1.0",
);
const command = join(home, "node_modules/.bin/fallible-lint");
let count = 0;
/** A project of its own, which finds the packages one folder up. */
const app = (files) => project(files, join(home, `app${++count}`));
const lint = (cwd, ...args) => run(cwd, [command, ...args]);

test("the command finds the cases on Node and Bun, beside TypeScript 7", async () => {
  assertCommandCases(await run(home, [process.execPath, command]));
  assertCommandCases(await run(home, [bin("bun"), command]));
  assert.equal(
    (await run(home, ["npx", "tsc", "--noEmit"])).stdout.replace(
      /.*TS2801.*\n/g,
      "",
    ),
    "",
  );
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

test("a clean project, with the peers' Results, exits with 0 in silence", async () => {
  const peers =
    `import * as nt from "neverthrow"; import * as myth from "true-myth/result"; import { Err } from "oxide.ts";
    nt.err(1); nt.errAsync(1); myth.err(1); Err(1);`;
  const folder = app({ "a.ts": peers, "tsconfig.json": { compilerOptions } });
  assert.deepEqual(await lint(folder), { code: 0, stdout: "", stderr: "" });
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
