// In each of these layouts, the command either checks a file or says that it did not.
import assert from "node:assert/strict";
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { app, compilerOptions, lint } from "./node_home.mjs";
import { assertCannotCheck, ONE_MISTAKE, placesOf } from "./support.mjs";

const SAVE =
  'import { err } from "@fallible/core";\nexport const save = () => err("full");';
const usingSave = (specifier) =>
  `import { save } from "${specifier}";\nsave();`;
const bundled = { strict: true, module: "preserve" };

/** Asserts a warning, which changes the exit code only under `--strict`. */
async function assertWarns(folder, warning) {
  const { code, stderr } = await lint(folder);
  assert.match(stderr, warning);
  assert.equal(code, 0);
  assertCannotCheck(await lint(folder, "--strict"), warning);
}

async function assertFinds(folder, places) {
  const outcome = await lint(folder, "--strict");
  assert.deepEqual(placesOf(outcome).sort(), places, outcome.stderr);
  assert.equal(outcome.code, 1, outcome.stderr);
}

test("an alias that does not resolve is warned of", async () => {
  const paths = { "@app/*": ["./gone/*"] };
  const folder = app({
    "tsconfig.json": { compilerOptions: { ...bundled, paths } },
    "a.ts": usingSave("@app/save"),
    "b.ts": usingSave("~/save"),
    "c.ts": usingSave("@/save"),
  });
  await assertWarns(
    folder,
    /a\.ts:1:22 "@app\/save".*\n.*b\.ts:1:22 "~\/save".*\n.*c\.ts:1:22 "@\/save"/,
  );
});

test("a workspace package that is not built is warned of, linked or not", async () => {
  const folder = app({
    "package.json": { workspaces: ["packages/*"] },
    "packages/db/package.json": { name: "@shop/db", types: "dist/index.d.ts" },
    "packages/api/tsconfig.json": { compilerOptions },
    "packages/api/a.ts": usingSave("@shop/db"),
  });
  const warning =
    /Warning: packages\/api\/a\.ts:1:22 "@shop\/db" does not resolve/;
  await assertWarns(folder, warning);
  mkdirSync(join(folder, "node_modules/@shop"), { recursive: true });
  symlinkSync(
    join(folder, "packages/db"),
    join(folder, "node_modules/@shop/db"),
  );
  await assertWarns(folder, warning);
});

test("a package is checked by its own config, whatever the root includes", async () => {
  const own = {
    compilerOptions: { ...bundled, paths: { "@/*": ["./src/*"] } },
  };
  await assertFinds(
    app({
      "tsconfig.json": { compilerOptions: bundled, include: ["listed"] },
      "listed/tsconfig.json": own,
      "listed/src/save.ts": SAVE,
      "listed/src/a.ts": usingSave("@/save"),
      "omitted/tsconfig.json": own,
      "omitted/src/b.ts": ONE_MISTAKE,
    }),
    ["listed/src/a.ts:2:1", "omitted/src/b.ts:2:3"],
  );
});

test("a file that is only imported by an entry of files is checked", async () => {
  await assertFinds(
    app({
      "tsconfig.json": { compilerOptions: bundled, files: ["main.ts"] },
      "main.ts": 'import "./deep/a";',
      "deep/a.ts": ONE_MISTAKE,
    }),
    ["deep/a.ts:2:3"],
  );
});

test("a jsconfig.json is followed, alone or under a tsconfig.json", async () => {
  const web = {
    "web/jsconfig.json": {
      compilerOptions: { ...bundled, paths: { "@/*": ["./src/*"] } },
    },
    "web/src/save.js": SAVE,
    "web/src/a.js": usingSave("@/save"),
  };
  await assertFinds(join(app(web), "web"), ["src/a.js:2:1"]);
  await assertFinds(app({ ...web, "tsconfig.json": {}, "b.ts": "" }), [
    "web/src/a.js:2:1",
  ]);
});

test("a lib or target newer than its TypeScript knows is taken as the newest", async () => {
  await assertFinds(
    app({
      "tsconfig.json": {
        compilerOptions: {
          ...bundled,
          target: "es2040",
          lib: ["es2040", "dom"],
        },
      },
      "save.ts": SAVE.replace("() =>", "async () =>"),
      "a.ts": usingSave("./save").replace("save();", "await save();"),
    }),
    ["a.ts:2:7"],
  );
});

test("a file that no config includes is warned of, if it may hold Results", async () => {
  const files = {
    "tsconfig.json": { compilerOptions: bundled, exclude: ["old"] },
    "save.ts": SAVE,
    "old/a.ts": ONE_MISTAKE,
    ".config/other.ts": 'import "node:fs";',
  };
  assert.deepEqual(await lint(app(files), "--strict"), {
    code: 0,
    stdout: "",
    stderr: "1 file checked, 2 skipped, 0 findings\n",
  });
  for (const text of [ONE_MISTAKE, usingSave("../save")]) {
    await assertWarns(
      app({ ...files, ".well-known/b.ts": text }),
      /^Warning: \.well-known\/b\.ts is not checked/,
    );
  }
});

test("components count as skipped, and are no warning", async () => {
  const folder = app({
    "tsconfig.json": {},
    "a.ts": "",
    "A.vue": "",
    "B.svelte": "",
    "C.astro": "",
  });
  const { code, stderr } = await lint(folder, "--strict");
  assert.match(
    stderr,
    /A\.vue, B\.svelte, C\.astro.*ESLint rule.*\n1 file checked, 3 skipped, 0 findings\n$/,
  );
  assert.equal(code, 0);
});
