// The plugin's rule in this process. `packed/` has it in the real linters.
import assert from "node:assert/strict";
import { readFileSync, statSync, utimesSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { test } from "node:test";
import { carriedSource, TARGET } from "../scripts/carry_core.mjs";
import { CASE_FILES } from "./cases.mjs";
import { onBundled } from "./homes.mjs";
import { lint } from "./plugin_host.mjs";
import { CASES, MESSAGES, ONE_MISTAKE, project, run } from "./support.mjs";
import { assertCases } from "./assert_cases.mjs";

const LOST = [[2, MESSAGES.noReturn]];

test("the declarations that it carries are current", () => {
  assert(
    readFileSync(TARGET, "utf8") === carriedSource(),
    "Run node scripts/carry_core.mjs in lint/",
  );
});

test("those declarations give every finding", () => {
  const imports = { "@fallible/core": "jsr:@fallible/core@0.0.0" };
  assertCases(
    lint(project({ "deno.json": { imports }, "a.ts": CASES }), "a.ts"),
  );
});

test("a finding about an Option is worded for one", () => {
  const text = CASE_FILES["options.ts"];
  const about = lint(onBundled({ "tsconfig.json": {} }), "a.ts", text)
    .filter(([, message]) => /Option/.test(message)).map(([line]) => line);
  const marked = text.split("\n").flatMap((line, index) =>
    /\/\/ (condition|nullish|uncalled|nested)$/.test(line) ? [index + 1] : []
  );
  assert.deepEqual(about, marked);
});

test("a change to a config, or to one that it extends, is followed", () => {
  const base = (target) => ({
    "base.json": {
      compilerOptions: { module: "preserve", paths: { save: [target] } },
    },
  });
  const folder = onBundled({
    ...base("./sure.ts"),
    "tsconfig.json": { extends: "./base.json" },
    "sure.ts": "export const save = () => 1;",
    "failing.ts": 'export { err as save } from "@fallible/core";',
    "a.ts": 'import { save } from "save";\nsave(1);',
  });
  assert.deepEqual(lint(folder, "a.ts"), []);
  project(base("./failing.ts"), folder);
  assert.deepEqual(lint(folder, "a.ts"), LOST);
});

test("scopes and links of a deno.json are followed", () => {
  const top = project({
    "app/deno.json": {
      links: ["../db"],
      scopes: { "./old/": { results: "jsr:@fallible/core" } },
    },
    "app/old/a.ts": ONE_MISTAKE.replace("@fallible/core", "results"),
    "app/b.ts": ONE_MISTAKE.replace("@fallible/core", "jsr:@shop/db@1"),
    "db/deno.json": { name: "@shop/db", exports: "./mod.ts" },
    "db/mod.ts": 'export * from "npm:@fallible/core@0.0.0";',
  });
  assert.deepEqual([lint(top, "app/old/a.ts"), lint(top, "app/b.ts")], [
    LOST,
    LOST,
  ]);
});

test("a file that is on no disk, or under no config, is checked", () => {
  assert.deepEqual(
    lint(onBundled({ "tsconfig.json": {} }), "new/a.ts", ONE_MISTAKE),
    LOST,
  );
  assert.deepEqual(lint(onBundled({ "a.ts": ONE_MISTAKE }), "a.ts"), LOST);
  assert.deepEqual(lint(onBundled({}), "A.vue", ONE_MISTAKE), LOST);
});

test("a throw becomes a finding", () => {
  const folder = project({
    "deno.json": { imports: { a: 1 } },
    "a.ts": 'import "a/b";',
  });
  const [[line, message]] = lint(folder, "a.ts");
  assert.match(`${line} ${message}`, /^1 Cannot check Results: TypeError/);
});

const SAVE = 'export { err as save } from "@fallible/core";';
const USING_SAVE = 'import { save } from "@/save";\nsave(1);';
const ALIASED = { module: "preserve", paths: { "@/*": ["./src/*"] } };

/** Asserts that each of `names` gets one finding, which says that it cannot be checked. */
function assertSpoiled(folder, names, reason) {
  for (const name of names) {
    const [[, message], ...others] = lint(folder, name);
    assert.match(message, /^Cannot check Results: /);
    assert.match(message, reason);
    assert.deepEqual(others, []);
  }
}

const BROKEN = {
  "has a typo": [{ "app.json": "{ oops" }, /app\.json: /],
  "is missing": [{}, /app\.json/],
  "extends what is not installed": [{
    "app.json": { extends: "base/tsconfig.json", include: ["src"] },
  }, /base\/tsconfig\.json/],
  "extends a file with a typo": [{
    "app.json": { extends: "./base.json", include: ["src"] },
    "base.json": "{ oops",
  }, /base\.json: /],
};
for (const [fault, [files, reason]] of Object.entries(BROKEN)) {
  test(`a referenced config that ${fault} is told on each file that it spoils, until it is mended`, () => {
    const folder = onBundled({
      "tsconfig.json": {
        files: [],
        references: [{ path: "./tools.json" }, { path: "./app.json" }],
      },
      "tools.json": { files: ["tool.ts"] },
      "tool.ts": ONE_MISTAKE,
      "src/save.ts": SAVE,
      "src/a.ts": USING_SAVE,
      "src/b.ts": USING_SAVE,
      "src/c.ts": USING_SAVE,
      "src/D.vue": `<script>${USING_SAVE}</script>`,
      ...files,
    });
    assert.deepEqual(lint(folder, "tool.ts"), LOST);
    assertSpoiled(folder, ["src/a.ts", "src/D.vue", "src/b.ts"], reason);
    const base = {
      compilerOptions: {
        module: "preserve",
        paths: { "@/*": ["${configDir}/src/*"] },
      },
    };
    project(
      files["app.json"]?.extends
        ? { "base.json": base, "node_modules/base/tsconfig.json": base }
        : { "app.json": { ...base, include: ["src"] } },
      folder,
    );
    assert.deepEqual([lint(folder, "src/c.ts"), lint(folder, "src/a.ts")], [
      LOST,
      LOST,
    ]);
  });
}

test("a broken config is told though one further up includes the file", () => {
  const folder = onBundled({
    "tsconfig.json": { compilerOptions: ALIASED },
    "a.ts": ONE_MISTAKE,
    "shop/tsconfig.json": { extends: "./gone.json" },
    "shop/b.ts": USING_SAVE,
  });
  assertSpoiled(folder, ["shop/b.ts"], /gone\.json/);
  assert.deepEqual(lint(folder, "a.ts"), LOST);
});

test("an edit on disk is seen though it keeps the file's size and its time of change", () => {
  const folder = onBundled({
    "tsconfig.json": { compilerOptions: ALIASED },
    "src/save.ts": SAVE.replace("err", " ok"),
    "a.ts": USING_SAVE,
  });
  const path = join(folder, "src/save.ts");
  utimesSync(path, 1000, 1000);
  const { size } = statSync(path);
  assert.deepEqual(lint(folder, "a.ts"), []);
  project({ "src/save.ts": SAVE }, folder);
  utimesSync(path, 1000, 1000);
  assert.equal(statSync(path).size, size);
  assert.deepEqual(lint(folder, "a.ts"), LOST);
});

test("an unsaved text is forgotten once another file is checked", () => {
  const folder = onBundled({
    "tsconfig.json": { compilerOptions: ALIASED },
    "src/save.ts": SAVE,
    "a.ts": USING_SAVE,
  });
  assert.deepEqual(lint(folder, "a.ts"), LOST);
  lint(folder, "src/save.ts", "export const save = () => 1;");
  assert.deepEqual(lint(folder, "a.ts"), LOST);
});

test("a new file that nothing imports is seen", () => {
  const folder = onBundled({
    "tsconfig.json": { compilerOptions: ALIASED },
    "a.ts": "export {};\nsave(1);",
  });
  assert.deepEqual(lint(folder, "a.ts"), []);
  project({
    "globals.d.ts": 'declare const save: typeof import("@fallible/core").err;',
  }, folder);
  assert.deepEqual(lint(folder, "a.ts"), LOST);
});

test("a finding that rests on an any is held back only while an import does not resolve", () => {
  const text =
    `import { err } from "@fallible/core";\ndeclare const db: any; db.transaction(() => err(1));`;
  const folder = onBundled({ "tsconfig.json": {}, "a.ts": text });
  const found = [[2, MESSAGES.transaction]];
  assert.deepEqual(lint(folder, "a.ts"), found);
  assert.deepEqual(
    lint(folder, "a.ts", text + '\nimport logo from "./logo.svg";'),
    found,
  );
  assert.deepEqual(
    lint(folder, "a.ts", text + '\nimport { gone } from "gone";'),
    [],
  );
});

test("an unsaved import in one block of a component counts in the other", () => {
  const [first, second] = ["\nexport default {};\n", "\nsave(1);\n"];
  const folder = onBundled({
    "tsconfig.json": { compilerOptions: ALIASED },
    "src/save.ts": SAVE,
    "A.vue": `<script>${first}</script><script setup>${second}</script>`,
  });
  const lintBoth = (
    one,
    other,
  ) => [lint(folder, "A.vue", one), lint(folder, "A.vue", other)];
  const edited = first + 'import { save } from "@/save";';
  assert.deepEqual(lintBoth(first, second), [[], []]);
  assert.deepEqual(lintBoth(edited, second), [[], LOST]);
  assert.deepEqual(lintBoth(edited, second + "1;"), [[], LOST]);
  assert.deepEqual(lintBoth(first, second), [[], []]);
});

test("no keystroke of a function is reported, and the rest of the file stays checked", () => {
  const folder = onBundled({ "tsconfig.json": {}, "a.ts": ONE_MISTAKE });
  const typed =
    "export async function load<T>(id: T) {\n  if (!id) return err(`no ${id}`);\n  return err({ at: [id] });\n}";
  for (let length = 0; length <= typed.length; length++) {
    assert.deepEqual(
      lint(folder, "a.ts", ONE_MISTAKE + typed.slice(0, length)),
      LOST,
      typed.slice(0, length),
    );
  }
  assert.deepEqual(lint(folder, "a.ts", `let a = ; ${ONE_MISTAKE}`), LOST);
});

test("a notebook shows the last expression of a cell, and its other cells may read a variable", () => {
  const folder = onBundled({ "tsconfig.json": {} });
  const cell = `${ONE_MISTAKE}const kept = err(1);\nerr("shown")\n`;
  assert.deepEqual(lint(folder, "a.ipynb", cell), LOST);
});

const LINKS = Array.from(
  { length: 60 },
  (_, index) => `const a${index + 1} = a${index}${".trim()".repeat(150)};`,
);
const DEEP = {
  parser: `export const deep = ${"[".repeat(9000)}${"]".repeat(9000)};`,
  binder: `export const deep = ""${".trim()".repeat(20_000)};`,
  // Each statement is shallow enough for the binder, but the checker follows them all at once.
  checker: `const a0 = "";\n${LINKS.join("\n")}\nexport const deep = a60;`,
};
for (const [part, text] of Object.entries(DEEP)) {
  test(`a file that is too deep for the ${part} fails no other file`, () => {
    const folder = onBundled({
      "tsconfig.json": {},
      "a.ts": ONE_MISTAKE + 'import { deep } from "./deep"; deep.trim();',
      "b.ts": ONE_MISTAKE,
      "deep.ts": text,
      "long.ts": `${ONE_MISTAKE}export const sum = 1${" + 1".repeat(30_000)};`,
    });
    assert.deepEqual(
      ["a.ts", "b.ts", "long.ts"].map((name) => lint(folder, name)),
      [LOST, LOST, LOST],
    );
    assertSpoiled(folder, ["deep.ts"], /nests too deeply/);
    assert.deepEqual(lint(folder, "deep.ts", ONE_MISTAKE), LOST);
  });
}

test("the trees of renamed files are freed", async () => {
  const filler = Array.from(
    { length: 3000 },
    (_, index) => `export const a${index} = [${index}];`,
  ).join("\n");
  const folder = onBundled({
    "tsconfig.json": { compilerOptions: { lib: ["es2022"] } },
    "0.ts": filler,
    "a.ts": ONE_MISTAKE,
  });
  const script = `
    import { renameSync } from "node:fs";
    import { lint } from ${
    JSON.stringify(import.meta.resolve("./plugin_host.mjs"))
  };
    for (let count = 1; count <= 30; count++) {
      renameSync(count - 1 + ".ts", count + ".ts");
      if (lint(process.cwd(), "a.ts").length !== 1) throw new Error("It found nothing");
      if (count % 10 === 0) gc(), console.log(process.memoryUsage().heapUsed / 2 ** 20);
    }`;
  const { stdout, stderr } = await run(folder, [
    process.execPath,
    "--expose-gc",
    "--input-type=module",
    "-e",
    script,
  ]);
  const [first, , last] = stdout.split("\n").map(Number);
  // Each tree takes some 3 MB.
  assert(last - first < 10, stdout + stderr);
});

test("a finding is worded for the shape that it is about", () => {
  const folder = onBundled({ "tsconfig.json": {} });
  const messageFor = (name, code) => {
    const lines = CASE_FILES[name].split("\n");
    return lint(folder, "a.ts", CASE_FILES[name]).find(([line]) =>
      lines[line - 1].includes(code)
    )[1];
  };
  assert.match(
    messageFor("nested.ts", "all.map(save)"),
    /^[^`]*`andThen\(collect\)`\.$/,
  );
  assert.match(messageFor("sent.ts", "Status.Created"), /with a 2xx status/);
  assert.doesNotMatch(messageFor("sent.ts", "channels.loose"), /status/);
  assert.match(messageFor("stringified.ts", "+ find()"), /the Option itself/);
  assert.match(messageFor("stringified.ts", "${saveLater()}"), /await it/);
});
