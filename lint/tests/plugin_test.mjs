// The plugin's rule in this process. `packed/` has it in the real linters.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import plugin from "../dist/plugin.js";
import { carriedSource, TARGET } from "../scripts/carry_core.mjs";
import { CASE_FILES } from "./cases.mjs";
import { onBundled } from "./homes.mjs";
import { CASES, MESSAGES, ONE_MISTAKE, project } from "./support.mjs";
import { assertCases } from "./assert_cases.mjs";

function problemsIn(folder, name, text) {
  const problems = [];
  plugin.rules["must-use"].create({
    filename: join(folder, name),
    sourceCode: { text },
    report: (problem) => problems.push(problem),
  }).Program();
  return problems;
}

/** Each finding as its line and its message. */
function lint(folder, name, text = readFileSync(join(folder, name), "utf8")) {
  return problemsIn(folder, name, text).map((
    { range: [start], message },
  ) => [text.slice(0, start).split("\n").length, message]);
}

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

test("each suggestion for an Option or a signal gives the mended code", () => {
  const mended = {
    "if (!find()) log();": "if (!find().some) log();",
    "log(find() === undefined);": "log(!find().some);",
    "log(null != find());": "log(find().some);",
    "log(find() ?? 0);": "log(find().unwrapOr(0));",
    "log(find().isSome);": "log(find().isSome());",
    'void withTimeout(() => fetch(""), 9);':
      'void withTimeout((signal) => fetch("", { signal }), 9);',
    'void withTimeout(fetch(""), 9);':
      'void withTimeout((signal) => fetch("", { signal }), 9);',
    'void withTimeout(async (s) => await fetch("", { body: "" }), 9);':
      'void withTimeout(async (s) => await fetch("", { body: "", signal: s }), 9);',
    "void retry(() => call(), { timeout: 9 });":
      "void retry((signal) => call(signal), { timeout: 9 });",
    "void retry(() => call(AbortSignal.abort()), { timeout: 9 });": undefined,
    "log(find() ?? save());": undefined,
  };
  const folder = onBundled({ "tsconfig.json": {} });
  const given = CASE_FILES["unused_signal.ts"].split("export function")[0];
  for (const [code, expected] of Object.entries(mended)) {
    const text = given + code;
    const [{ suggest: [suggestion] }] = problemsIn(folder, "a.ts", text);
    const after = suggestion?.fix().reverse().reduce(
      (each, { range, text }) =>
        each.slice(0, range[0]) + text + each.slice(range[1]),
      text,
    );
    assert.equal(after?.slice(given.length), expected);
  }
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
