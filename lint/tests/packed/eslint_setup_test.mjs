// The rule in the set-ups that the manual shows, with the real parsers.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ONE_MISTAKE, project, root, run } from "../support.mjs";
import { installed, tarballs } from "./tarballs.mjs";

/** The code block of the manual that opens with this comment. */
function sampleOf(comment) {
  const blocks = readFileSync(join(root, "docs/lint.md"), "utf8").split(
    /^```.*\n/m,
  );
  const sample = blocks.find((block) => block.startsWith(`// ${comment}`));
  assert(sample, `The manual has no sample for ${comment}`);
  return sample;
}

const SAVE = 'import { save } from "./save.js";';
const app = installed(
  {
    "tsconfig.json": {
      compilerOptions: {
        strict: true,
        module: "preserve",
        target: "es2022",
        jsx: "preserve",
      },
      include: ["*.ts", "*.tsx", "*.mts", "*.cts", "*.vue", "*.svelte"],
    },
    "save.ts": `import type { Result } from "@fallible/core";
      export declare function save(): Result<number, "full">;
      export declare function saveLater(): Promise<Result<number, "full">>;`,
    "a.tsx": ONE_MISTAKE,
    "b.mts": ONE_MISTAKE,
    "c.cts": ONE_MISTAKE,
    "plain.js": "export const one = 1;",
    "Late.vue":
      `<template>\n  <p>{{ shown.ok }}</p>\n</template>\n\n<script setup lang="ts">\n${SAVE}\nconst shown = save();\n  save();\n</script>\n`,
    "Bare.vue": "<template><p /></template>\n",
    "Late.svelte":
      `<p>{shown.ok} {save()}</p>\n\n<script lang="ts">\n${SAVE}\nconst shown = save();\n  save();\n</script>\n`,
    "Bare.svelte": "<p>text</p>\n",
  },
  tarballs.core,
  tarballs.lint,
  "eslint@10.17.0",
  "typescript@6.0.3",
  "typescript-eslint@8.76.0",
  "vue-eslint-parser@10.5.1",
  "svelte-eslint-parser@1.13.0",
  "svelte@5.63.0",
);

async function resultsOf(config, ...files) {
  project(config, app);
  const args = [
    "--format",
    "json",
    "--config",
    Object.keys(config)[0],
    ...files,
  ];
  const { stdout, stderr } = await run(app, [
    "node",
    "node_modules/eslint/bin/eslint.js",
    ...args,
  ]);
  assert(stdout, stderr);
  return JSON.parse(stdout);
}

async function placesIn(config, ...files) {
  return (await resultsOf(config, ...files)).flatMap(({ filePath, messages }) =>
    messages.map(({ line, column, messageId, message }) =>
      `${filePath.slice(app.length + 1)}:${line}:${column} ${
        messageId ?? message
      }`
    )
  );
}

const recommended = () => ({
  "eslint.config.js": sampleOf("eslint.config.js"),
});

test("the manual's config takes every kind of TypeScript file, and passes over JavaScript", async () => {
  assert.deepEqual(
    await placesIn(recommended(), "a.tsx", "b.mts", "c.cts", "plain.js"),
    [
      "a.tsx:2:3 noReturn",
      "b.mts:2:3 noReturn",
      "c.cts:2:3 noReturn",
    ],
  );
});

test("a CommonJS config finds the plugin, with its version", async () => {
  const { version } = JSON.parse(readFileSync(join(root, "lint/package.json")));
  const config = `
    const fallible = require("@fallible/lint/eslint");
    const { parser } = require("typescript-eslint");
    require("node:assert").equal(fallible.meta.version, "${version}");
    module.exports = [
      { files: ["**/*.mts"], languageOptions: { parser, parserOptions: { projectService: true } } },
      { plugins: { fallible } },
      fallible.configs.recommended,
    ];`;
  assert.deepEqual(await placesIn({ "common.cjs": config }, "b.mts"), [
    "b.mts:2:3 noReturn",
  ]);
});

test("in Vue and Svelte files it reports the right lines, and knows what the markup reads", async () => {
  const config = {
    "components.js": sampleOf("eslint.config.js, for Vue and Svelte"),
  };
  assert.deepEqual(
    await placesIn(
      config,
      "Bare.svelte",
      "Bare.vue",
      "Late.svelte",
      "Late.vue",
    ),
    [
      "Late.svelte:6:3 ignored",
      "Late.vue:8:3 ignored",
    ],
  );
});

test("the manual's way to discard passes strictTypeChecked too", async () => {
  const config = {
    "strict.js": `import { configs } from "typescript-eslint";
      import ours from "./eslint.config.js";
      export default [...configs.strictTypeChecked, ...ours];`,
    ...recommended(),
    "discard.ts": `import { saveLater as save } from "./save.js";\n${
      sampleOf("fallible-ignore")
    }`,
    "kept.ts": 'import { saveLater as save } from "./save.js";\nawait save();',
  };
  assert.deepEqual(await placesIn(config, "discard.ts", "kept.ts"), [
    "kept.ts:2:7 ignored",
  ]);
});

test("each suggestion gives the mended code", async () => {
  const mended = {
    'function a() { err("full"); }': 'function a() { return err("full"); }',
    "async function b() { await saveLater(); }":
      "async function b() { return await saveLater(); }",
    "function* c() { save(); }": "function* c() { yield* save(); }",
    "async function* d() { saveLater(); }":
      "async function* d() { yield* await saveLater(); }",
    "if (!save()) throw 1;": "if (!save().ok) throw 1;",
    "if (await saveLater()) throw 2;": "if ((await saveLater()).ok) throw 2;",
    "if (saveLater()) throw 3;": "if ((await saveLater()).ok) throw 3;",
    "if (save().isOk) throw 4;": "if (save().isOk()) throw 4;",
    "if ((await withTimeout(saveLater, 5)).ok) throw 5;":
      "if (((await withTimeout(saveLater, 5)).flatten()).ok) throw 5;",
    "void retry(() => fallible.withTimeout(saveLater, 5));":
      "void retry(() => fallible.tryTimeout(saveLater, 5));",
    "void retry(() => fallible.attemptAsync(saveLater));":
      "void retry(() => fallible.attemptAsync(saveLater).then((result) => result.flatten()));",
    "void retry(() => save().map(save));":
      "void retry(() => save().andThen(save));",
    "void fallible.tryBlock(function* () { const id = save(); return fallible.ok({ id }); });":
      "void fallible.tryBlock(function* () { const id = yield* save(); return fallible.ok({ id }); });",
    "await fallible.tryFn(function* () { return save(); });":
      "await fallible.tryFn(function* () { return save(); })();",
  };
  const text = [
    'import { err, retry, withTimeout } from "@fallible/core"; import * as fallible from "@fallible/core"; import { save, saveLater } from "./save.js";',
    ...Object.keys(mended),
  ].join("\n");
  const [{ messages }] = await resultsOf(
    { ...recommended(), "mend.ts": text },
    "mend.ts",
  );
  const lines = messages.map((
    { line, suggestions: [{ fix: { range, text: edit } }] },
  ) =>
    (text.slice(0, range[0]) + edit + text.slice(range[1])).split(
      "\n",
    )[line - 1]
  );
  assert.deepEqual(lines, Object.values(mended));
});

test("the suggestion of tryTimeout imports that too", async () => {
  const text =
    'import { retry, withTimeout } from "@fallible/core"; import { save } from "./save.js";\nvoid retry(() => withTimeout(save, 5));';
  const [{ messages }] = await resultsOf(
    { ...recommended(), "limit.ts": text },
    "limit.ts",
  );
  const { range, text: edit } = messages[0].suggestions[0].fix;
  assert.equal(
    text.slice(0, range[0]) + edit + text.slice(range[1]),
    text.replace("withTimeout }", "tryTimeout, withTimeout }").replace(
      "withTimeout(",
      "tryTimeout(",
    ),
  );
});

test("under the user's own noUnusedLocals, the old import makes way", async () => {
  const text =
    'import { retry, withTimeout } from "@fallible/core"; import { save } from "../save.js";\nvoid retry(() => withTimeout(save, 5));';
  const [{ messages }] = await resultsOf({
    ...recommended(),
    "tidy/tsconfig.json": {
      extends: "../tsconfig.json",
      compilerOptions: { noUnusedLocals: true },
      include: ["."],
    },
    "tidy/limit.ts": text,
  }, "tidy/limit.ts");
  const { range, text: edit } = messages[0].suggestions[0].fix;
  assert.equal(
    text.slice(0, range[0]) + edit + text.slice(range[1]),
    text.replaceAll("withTimeout", "tryTimeout"),
  );
});
