// The packed plugin in oxlint, beside TypeScript 7.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { CASES, ONE_MISTAKE } from "../support.mjs";
import { assertCases } from "../assert_cases.mjs";
import { MISUSES } from "../cases.mjs";
import { app as bare, compilerOptions, home } from "./node_home.mjs";
import { oxlint, OXLINTRC, placesIn } from "./plugin_hosts.mjs";

const app = (files) =>
  bare({
    ".oxlintrc.json": OXLINTRC,
    "tsconfig.json": { compilerOptions },
    ...files,
  });
const SAVE =
  'import { err, ok } from "@fallible/core";\nexport const save = () => Date.now() ? ok(1) : err("full");';

test("oxlint finds the cases", async () => {
  const findings = await oxlint(app({ "cases.ts": CASES }));
  assertCases(findings.map(({ line, message }) => [line, message]));
});

test("oxlint explains the misuses", async () => {
  const findings = await oxlint(app({ "cases.ts": MISUSES }));
  assertCases(findings.map(({ line, message }) => [line, message]), MISUSES);
});

test("installing the plugin adds no types to the user's programs", () => {
  assert(!existsSync(join(home, "node_modules/@types/deno")));
});

test("each file has the config that the command gives it, listed or not", async () => {
  const bundled = (paths) => ({ module: "preserve", paths });
  const using = (name) => `import { save } from "${name}";\nsave();`;
  const folder = app({
    "tsconfig.json": {
      compilerOptions: bundled({ shop: ["./shop/src/index.ts"] }),
      include: ["*/e2e"],
    },
    "shop/tsconfig.json": {
      compilerOptions: bundled({ own: ["./src/index.ts"] }),
      include: ["src"],
    },
    "shop/src/index.ts": SAVE,
    "shop/tests/a.ts": using("own"),
    "shop/tests/b.js": using("own"),
    "shop/e2e/c.ts": using("shop"),
  });
  assert.deepEqual(placesIn(await oxlint(folder)), [
    "shop/e2e/c.ts:2:1",
    "shop/tests/a.ts:2:1",
    "shop/tests/b.js:2:1",
  ]);
});

test("the scripts of components are checked, and their markup may read a variable", async () => {
  const script = `import { save } from "./save.js";
const shown = save();
function submit() { const forgotten = save(); }
save();`;
  const folder = app({
    "tsconfig.json": { compilerOptions: { module: "preserve" } },
    "save.ts": SAVE,
    "A.vue":
      `<template>{{ shown }}</template>\n<script lang="ts">export default {};</script>\n<script setup lang="ts">\n${script}\n</script>`,
    "B.svelte": `<script>\n${script}\n</script>\n{shown}`,
    "C.vue":
      `<script setup lang="tsx">\n${script}\nconst tag = <b>1</b>;\n</script>`,
  });
  assert.deepEqual(placesIn(await oxlint(folder)), [
    "A.vue:6:27",
    "A.vue:7:1",
    "B.svelte:4:27",
    "B.svelte:5:1",
    "C.vue:4:27",
    "C.vue:5:1",
  ]);
});

test("a suggestion is applied only when that is asked for", async () => {
  const text =
    `${SAVE}\nexport const is = () => save() ? 1 : 0;\n// oxlint-disable-next-line fallible/must-use\nsave();\n`;
  const folder = app({ "a.ts": text });
  const read = () => readFileSync(join(folder, "a.ts"), "utf8");
  assert.deepEqual(placesIn(await oxlint(folder, "--fix")), ["a.ts:3:25"]);
  assert.equal(read(), text);
  await oxlint(folder, "--fix-suggestions");
  assert.equal(read(), text.replace("save() ?", "save().ok ?"));
});

test("oxlint says why when it cannot work", async () => {
  const cases = [
    [{ "tsconfig.json": "{ oops", "a.ts": ONE_MISTAKE }, /tsconfig\.json: /],
    [{
      "node_modules/@fallible/core/package.json": {},
      "a.ts": 'export * from "@fallible/core/gone";',
    }, /does not resolve/],
  ];
  for (const [files, reason] of cases) {
    const [{ message }] = await oxlint(app(files));
    assert.match(message, /^Cannot check Results: /);
    assert.match(message, reason);
  }
});
