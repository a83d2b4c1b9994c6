// `misuse` explains an error of the compiler, so it must stay off code that compiles.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { MISUSES } from "./cases.mjs";
import { compilerOptions, HOMES, lint, onBundled } from "./homes.mjs";
import { lint as lintInPlugin } from "./plugin_host.mjs";
import { root } from "./support.mjs";

const HEAD =
  'import { err, matchError, none, ok, type Result, retry, tryBlock, tryTimeout } from "@fallible/core";\n' +
  "declare const flag: boolean, cache: Map<string, Result<1, 2>>;\n";

/** Each line compiles without `strictNullChecks`, and not with it. */
const LOOSE = HEAD + `void tryBlock(function* () { if (flag) return ok(1); });
void tryBlock(function* () { if (flag) return; return ok(1); });
void tryBlock(function* () { return flag ? ok(1) : null; });
void tryBlock(function* () { return cache.get("a"); });
void retry(() => flag ? ok(1) : undefined);
void tryTimeout(async () => null, 9);`;
/** Each line compiles with neither. */
const WRONG = HEAD + `void tryBlock(function* () { return 1; });
void tryBlock(function* () { yield* err(1); });
void tryBlock(function* () { yield* none(); return ok(); });
void retry(async () => {});`;

async function misusedLinesIn(folder) {
  const { stdout } = await lint(folder, "--format=json");
  return JSON.parse(stdout).filter(({ id }) => id === "misuse").map((
    { file, line },
  ) => `${file}:${line}`);
}
const linesOf = (file, text) =>
  text.split("\n").map((_, index) => `${file}:${index + 1}`).slice(2);

/** The sources of the tests of types and of the examples, and each sample of the manual and the doc comments. */
function samples() {
  const read = (folder, ending) =>
    readdirSync(join(root, folder)).filter((name) => name.endsWith(ending))
      .map((name) => readFileSync(join(root, folder, name), "utf8"));
  const pages = [
    ...["", "docs", "docs/recipes", "skills/fallible"].flatMap((folder) =>
      read(folder, ".md")
    ),
    ...read("", ".ts").map((text) => text.replace(/^ *\* ?/gm, "")),
  ];
  const blocks = pages.flatMap((page) =>
    [...page.matchAll(/^```ts\n([^]*?)^```/gm)].map(([, code]) => code)
  );
  const sources = [...read("tests/types", ".ts"), ...read("examples", ".ts")]
    .map((text) => text.replace(/"(\.\.\/)+mod\.ts"/g, '"@fallible/core"'));
  return [...blocks, ...sources];
}

for (const [compiler, app] of Object.entries(HOMES)) {
  test(`the project's own strictNullChecks decides, with ${compiler}`, async () => {
    const files = { "a.ts": LOOSE, "b.ts": WRONG };
    const under = (strict) =>
      app({
        ...files,
        "tsconfig.json": { compilerOptions: { ...compilerOptions, strict } },
      });
    assert.deepEqual(
      await misusedLinesIn(under(false)),
      linesOf("b.ts", WRONG),
    );
    assert.deepEqual(await misusedLinesIn(under(true)), [
      ...linesOf("a.ts", LOOSE),
      ...linesOf("b.ts", WRONG),
    ]);
  });

  test(`no type test or sample gets it, with ${compiler}`, async () => {
    const all = samples();
    assert(all.length > 150, `Only ${all.length} samples were found`);
    const files = Object.fromEntries(
      all.map((text, index) => [`${index}.ts`, text]),
    );
    // The one mistake shows that the types were read.
    const folder = app({
      ...files,
      "wrong.ts": WRONG,
      "tsconfig.json": { compilerOptions },
    });
    assert.deepEqual(await misusedLinesIn(folder), linesOf("wrong.ts", WRONG));
  });
}

test("a file that the compiler does not check gets none", async () => {
  const script = WRONG.replace("type Result, ", "").replace(/^declare.*/m, "");
  const folder = onBundled({
    "tsconfig.json": { compilerOptions: { ...compilerOptions, allowJs: true } },
    "a.ts": "// @ts-nocheck\n" + WRONG,
    "b.js": script,
    "c.js": script.replace("\n\n", "\n").replace(/^/, "// @ts-check\n"),
  });
  assert.deepEqual(await misusedLinesIn(folder), linesOf("c.js", script));
});

test("each message is one sentence that says what to write", () => {
  const lines = MISUSES.split("\n");
  const found = lintInPlugin(
    onBundled({ "tsconfig.json": { compilerOptions } }),
    "a.ts",
    MISUSES,
  );
  for (const [, message] of found) assert.doesNotMatch(message, /\. [A-Z`]/);
  const said = {
    "return yield* save()": "`ok(…)`",
    "{ yield* save(); }": "`return ok(…)`",
    "yield save()": "`yield*`",
    "yield* find()": "okOr",
    "tryTimeout(count": "`withTimeout`",
    "tryJoin(": "attemptAsync",
    "matchError(r, { _": "`result.error`",
    "Ful: log": "`Full`, `Gone`, `busy`",
    "r.andTee": "`inspect(f)`",
  };
  for (const [code, advice] of Object.entries(said)) {
    const [, message] = found.find(([line]) => lines[line - 1].includes(code));
    assert(message.includes(advice), message);
  }
});

test("the advice for neverthrow's methods is that of the manual", () => {
  const manual = readFileSync(join(root, "docs/switching.md"), "utf8");
  const found = lintInPlugin(
    onBundled({ "tsconfig.json": { compilerOptions } }),
    "a.ts",
    MISUSES,
  );
  const calls = found.flatMap(([, message]) =>
    message.includes("neverthrow") ? message.match(/(?<=`)\w[^`]+(?=`)/g) : []
  );
  assert(calls.length > 10);
  assert.deepEqual(calls.filter((call) => !manual.includes(call)), []);
});
