// Each suggestion is applied by itself, and the compiler must take the outcome.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import ts from "typescript";
import { CASE_FILES } from "./cases.mjs";
import { compilerOptions, onBundled } from "./homes.mjs";
import { mended, problemsIn } from "./plugin_host.mjs";
import { project } from "./support.mjs";

const GIVEN = CASE_FILES["unused_signal.ts"].split("export function")[0] + `
declare function urlOf(): Promise<string>;
declare function post(options?: { method: string; signal?: AbortSignal }): Promise<number>;
declare function expect(value: unknown): { toBeDefined(): void; toBeTruthy(): void };
declare const pending: Promise<number>;
declare const page: { next?: string };
`;

/** Code with one finding, and what its suggestion makes of it. `undefined` stands for no suggestion. */
const MENDED = {
  "if (!find()) log();": "if (!find().some) log();",
  "log(find() === undefined);": "log(!find().some);",
  "log(null != find());": "log(find().some);",
  "log(find() ?? 0);": "log(find().unwrapOr(0));",
  "log(find() ?? { ids, at: -1 });": "log(find().unwrapOr({ ids, at: -1 }));",
  "log(find() ?? save());": undefined,
  "log(find() ?? await pending);": undefined,
  "log(find() ?? new Date());": undefined,
  "let n = 0; log(find() ?? n++);": undefined,
  "let n = 0; log(find() ?? (n = 1));": undefined,
  "log(find().isSome);": "log(find().isSome());",
  "onClick(find().isSome);": undefined,

  'void withTimeout(() => fetch(""), 9);':
    'void withTimeout((signal) => fetch("", { signal }), 9);',
  'void withTimeout(fetch(""), 9);':
    'void withTimeout((signal) => fetch("", { signal }), 9);',
  'void withTimeout(async (s) => await fetch("", { body: "" }), 9);':
    'void withTimeout(async (s) => await fetch("", { body: "", signal: s }), 9);',
  "void retry(() => call(), { timeout: 9 });":
    "void retry((signal) => call(signal), { timeout: 9 });",
  'void withTimeout(function (this: void) { return fetch(""); }, 9);':
    'void withTimeout(function (this: void, signal) { return fetch("", { signal }); }, 9);',
  "void tryTimeout(tryFn(async function* () { return await call(); }), 9);":
    "void tryTimeout(tryFn(async function* (signal: AbortSignal) { return await call(signal); }), 9);",
  "void retry(() => call(AbortSignal.abort()), { timeout: 9 });": undefined,
  "void withTimeout(fetch(await urlOf()), 9);": undefined,
  "if (page.next) void withTimeout(fetch(page.next), 9);": undefined,
  'void withTimeout((...all) => fetch(""), 9);': undefined,
  'void withTimeout((s: unknown) => fetch(""), 9);': undefined,
  "void withTimeout(() => post(), 9);": undefined,
  'const signal = "/a"; void withTimeout(() => fetch(signal), 9);': undefined,
  'const signal = "/a"; void withTimeout(fetch(signal), 9);': undefined,

  "function f() { if (flag) { save(); } }":
    "function f() { if (flag) { return save(); } }",
  'function f(): Saved { if (flag) err("full"); return ok(1); }':
    'function f(): Saved { if (flag) return err("full"); return ok(1); }',
  "async function f(): Promise<Saved | undefined> { saveLater(); }":
    "async function f(): Promise<Saved | undefined> { return saveLater(); }",
  "function f() { save(); log(); }": undefined,
  "function f() { for (const id of ids) save(id); }": undefined,
  "function f(): void { save(); }": undefined,
  "class A { constructor() { save(); } }": undefined,

  "const f = (): Saved => tryBlock(function* () { save(); return ok(1); });":
    "const f = (): Saved => tryBlock(function* () { yield* save(); return ok(1); });",
  "const f = (): Saved => tryBlock(function* () { list(); return ok(1); });":
    undefined,
  "void tryBlock(function* () { chain(); return ok(1); });": undefined,
  "void tryBlock(function* () { store?.save(); return ok(1); });": undefined,
  "void tryBlock(async function* () { saveLater().then(() => 1); return ok(1); });":
    undefined,

  "if (save() || flag) log();": "if (save().ok || flag) log();",
  "log()\nawait saveLater() && log()":
    "log()\n;(await saveLater()).ok && log()",
  "expect(save()).toBeTruthy();": "expect(save().ok).toBeTruthy();",
  "expect(save()).toBeDefined();": undefined,
  "log(save() || 0);": undefined,
  "class A { ready = saveLater() ? 1 : 0; }": undefined,

  "if (list().map((all) => all.map(save)).ok) log();":
    "if (list().map((all) => all.map(save)).andThen(collect).ok) log();",
  "if (list().map((all) => all.map(saveLater)).ok) log();": undefined,
  "await save().map(urlOf);": "await asyncResult(save()).map(urlOf);",
  "void tryBlock(function* () { return 1; });":
    "void tryBlock(function* () { return ok(1); });",
  "void tryBlock(async function* () { return pending; });":
    "void tryBlock(async function* () { return ok(await pending); });",
  "void tryBlock(function* () { return new Error(); });": undefined,
  "void tryBlock(function* () {\n  yield* save()\n});":
    "void tryBlock(function* () {\n  yield* save()\n  return ok();\n});",
  "void tryBlock(function* () { if (flag) return ok(1); });": undefined,
  "void tryBlock(async function* () { yield saveLater(); return ok(); });":
    "void tryBlock(async function* () { yield* await saveLater(); return ok(); });",
  "void tryTimeout(urlOf, 9);": "void withTimeout(urlOf, 9);",
  'void retry(async (signal) => (await fetch("", { signal })).text());':
    'void retry((signal) => attemptAsync(async () => (await fetch("", { signal })).text()));',
  "void retry(() => 1);": undefined,
  "void save().match(log, () => 0);":
    "void save().match({ ok: log, err: () => 0 });",
  "void save().asyncMap(urlOf);": "void asyncResult(save()).map(urlOf);",
  "if (save().map(saveLater).ok) log();": undefined,
  "void retry(() => withTimeout(() => perhaps(), 9));": undefined,
  "{ const tryTimeout = 1; void retry(() => withTimeout(persist, 9)); }":
    "{ const tryTimeout = 1; void retry(() => withTimeout(persist, 9).then((result) => result.flatten())); }",
};

const folder = onBundled({ "tsconfig.json": { compilerOptions } });

/** The compiler's errors in each of `texts`, as the lines that they are on. */
function errorsIn(texts) {
  const files = Object.fromEntries(
    texts.map((text, index) => [`${index}.ts`, text]),
  );
  const home = project(files, onBundled({}));
  const paths = Object.keys(files).map((name) => join(home, name));
  const { options } = ts.convertCompilerOptionsFromJson(compilerOptions, home);
  const program = ts.createProgram(paths, options);
  return paths.map((path) => program.getSourceFile(path)).flatMap((file) =>
    [
      ...program.getSyntacticDiagnostics(file),
      ...program.getSemanticDiagnostics(file),
    ].map(({ start, code }) =>
      file.text.split("\n")[file.getLineAndCharacterOfPosition(start).line] +
      " " + `TS${code}`
    )
  );
}

test("each suggestion gives the mended code, and none is made that would change the meaning", () => {
  const outcomes = Object.keys(MENDED).map((code) => {
    const [problem, ...others] = problemsIn(folder, "a.ts", GIVEN + code);
    assert(problem && others.length === 0, code);
    return [code, mended(GIVEN + code, problem)?.slice(GIVEN.length)];
  });
  assert.deepEqual(Object.fromEntries(outcomes), MENDED);
  assert.deepEqual(
    errorsIn(Object.values(MENDED).filter(Boolean).map((code) => GIVEN + code)),
    [],
  );
});

test("each suggestion for the cases compiles", () => {
  const originals = Object.values(CASE_FILES);
  const texts = originals.flatMap((text) =>
    problemsIn(folder, "a.ts", text).flatMap((problem) =>
      mended(text, problem) ?? []
    )
  );
  assert(texts.length > 50, `Only ${texts.length} suggestions were made`);
  const old = new Set(errorsIn(originals));
  assert.deepEqual(errorsIn(texts).filter((error) => !old.has(error)), []);
});

test("an import that a suggestion leaves unused is replaced, where the compiler would refuse it", () => {
  const strict = onBundled({
    "tsconfig.json": {
      compilerOptions: { ...compilerOptions, noUnusedLocals: true },
    },
  });
  const text =
    'import { err, retry, withTimeout } from "@fallible/core";\nvoid retry(() => withTimeout(() => err(1), 9));';
  const [problem] = problemsIn(strict, "a.ts", text);
  assert.equal(
    mended(text, problem),
    text.replaceAll("withTimeout", "tryTimeout"),
  );
});

test("a suggestion imports what it needs", () => {
  const text =
    'import { tryBlock } from "@fallible/core";\nvoid tryBlock(function* () { return 1; });';
  const [problem] = problemsIn(folder, "a.ts", text);
  assert.equal(
    mended(text, problem),
    text.replace("{ tryBlock", "{ ok, tryBlock").replace("1", "ok(1)"),
  );
});
