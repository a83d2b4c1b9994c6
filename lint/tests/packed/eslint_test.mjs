import assert from "node:assert/strict";
import { test } from "node:test";
import { CASES, DENO, project, run } from "../support.mjs";
import { assertCases } from "../assert_cases.mjs";
import { MISUSES } from "../cases.mjs";
import { installed, tarballs } from "./tarballs.mjs";

const config = (parserOptions) => `
  import fallible from "@fallible/lint/eslint";
  import { parser, plugin } from "typescript-eslint";
  export default [
    { files: ["**/*.ts"], languageOptions: { parser, parserOptions: ${
  JSON.stringify(parserOptions)
} } },
    { plugins: { fallible, ts: plugin } },
    { files: ["**/*.ts"], rules: { "ts/no-unsafe-return": "error" } },
    fallible.configs.recommended,
  ];`;

const files = {
  "eslint.config.js": config({ projectService: true }),
  "tsconfig.json": {
    compilerOptions: { strict: true, module: "nodenext", target: "es2022" },
  },
  "cases.ts": CASES,
  "misuses.ts": '/* eslint ts/no-unsafe-return: "off" */ ' + MISUSES,
  "parse.ts":
    'import { attempt } from "@fallible/core";\nexport const json = attempt((): unknown => JSON.parse("1"));',
  "lost.ts": 'export { ok } from "@fallible/core/gone";',
};

const ESLINT = "node_modules/eslint/bin/eslint.js";

async function messagesOf(app, file, runner = ["node"]) {
  const { stdout, stderr } = await run(app, [
    ...runner,
    ESLINT,
    "--format",
    "json",
    file,
  ]);
  assert(stdout, stderr);
  return JSON.parse(stdout)[0].messages.map((
    { line, message },
  ) => [line, message]);
}

// The parser's TypeScript is another than ours in the first, and the same in the second.
for (
  const versions of [["eslint@9.39.1", "typescript@5.0.4"], [
    "eslint@10.17.0",
    "typescript@6.0.3",
  ]]
) {
  test(`the rule on ${versions.join(" and ")}`, async (t) => {
    const app = installed(
      files,
      tarballs.core,
      tarballs.lint,
      "typescript-eslint@8.76.0",
      ...versions,
    );
    await t.test("finds the cases", async () =>
      assertCases(await messagesOf(app, "cases.ts")));
    await t.test("finds them on Deno", async () => {
      assertCases(
        await messagesOf(app, "cases.ts", [DENO, "run", "-A"]),
      );
    });
    await t.test("explains the misuses", async () =>
      assertCases(await messagesOf(app, "misuses.ts"), MISUSES));
    await t.test("attempt passes typescript-eslint's no-unsafe-return", async () => {
      assert.deepEqual(await messagesOf(app, "parse.ts"), []);
    });
    await t.test("reports an import of ours that does not resolve", async () => {
      assert.match(
        (await messagesOf(app, "lost.ts")).join(),
        /does not resolve/,
      );
    });
    await t.test("refuses to run without types", async () => {
      project(
        { "eslint.config.js": config({}).replace('"error"', '"off"') },
        app,
      );
      const { code, stderr } = await run(app, ["node", ESLINT, "cases.ts"]);
      assert.match(stderr, /it needs type information/);
      assert.equal(code, 2);
    });
  });
}
