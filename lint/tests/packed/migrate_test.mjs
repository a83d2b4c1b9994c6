// Programs compile, and print the same, before and after `fallible-migrate`.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import process from "node:process";
import { test } from "node:test";
import { app, compilerOptions, home, migrate } from "./node_home.mjs";
import { BUN, DENO, run, snapshotOf } from "../support.mjs";
import { installed, tarballs } from "./tarballs.mjs";

const program = (name) =>
  readFileSync(new URL(`../programs/${name}.ts.txt`, import.meta.url), "utf8");
const config = {
  "tsconfig.json": {
    compilerOptions: {
      ...compilerOptions,
      checkJs: true,
      noUnusedLocals: true,
      verbatimModuleSyntax: true,
      noEmit: true,
      skipLibCheck: true,
      jsx: "preserve",
    },
  },
};

async function outputOf(folder, entry) {
  const compiled = await run(folder, [join(home, "node_modules/.bin/tsc")]);
  assert.equal(compiled.stdout, "");
  const { code, stdout, stderr } = await run(folder, [BUN, entry]);
  assert.equal(code, 0, stderr);
  assert.notEqual(stdout, "");
  return stdout;
}

/**
 * Gives the migrated files, having asserted that nothing else changed. Nothing may be
 * listed but the program's calls of `_unsafeUnwrapErr`, of which it has `unwrapErrs`.
 */
async function assertSame(folder, entry, { unwrapErrs = 0 } = {}) {
  const before = await outputOf(folder, entry);
  const { code, stdout, stderr } = await migrate(folder);
  const listed = new RegExp(
    `^(.* unwrapErr throws a Panic.*\\n){${unwrapErrs}}$`,
  );
  assert.match(stdout, listed);
  assert.equal(code, unwrapErrs > 0 ? 1 : 0, stderr);
  assert.equal(await outputOf(folder, entry), before);
  const sources = () => {
    const { node_modules: _, ...rest } = snapshotOf(folder);
    return rest;
  };
  const migrated = sources();
  for (const [name, text] of Object.entries(migrated)) {
    if (!name.endsWith(".json")) {
      assert.doesNotMatch(text, /["']neverthrow["']/, name);
    }
  }
  assert.match((await migrate(folder)).stderr, /^0 files changed/);
  assert.deepEqual(sources(), migrated);
  return migrated;
}

for (const [name, unwrapErrs] of [["everyday", 1], ["recent", 0]]) {
  test(`the program "${name}" does the same after it is migrated`, async () => {
    await assertSame(app({ ...config, "main.ts": program(name) }), "main.ts", {
      unwrapErrs,
    });
  });
}

for (const version of ["6.2.2", "7.2.0"]) {
  test(`a program on neverthrow ${version} does too`, async () => {
    const block = `import { safeTry } from "neverthrow";
      await log(await safeTry(async function* () { return ok(yield* halfLater(2).safeUnwrap()); }).then((r) => r));`;
    const files = { ...config, "main.ts": program("everyday") + block };
    await assertSame(
      installed(files, tarballs.core, `neverthrow@${version}`),
      "main.ts",
      { unwrapErrs: 1 },
    );
  });
}

test("every way of importing is converted", async () => {
  const migrated = await assertSame(
    app({
      ...config,
      "star.ts":
        'export * from "neverthrow";\nexport * as nt from "neverthrow";',
      "named.ts":
        `export { ok, err as fail, Result, ResultAsync, fromSafePromise, safeTry } from "neverthrow";
        import { fromThrowable, ResultAsync as Later, fromAsyncThrowable } from "neverthrow";
        export { fromThrowable, Later, fromAsyncThrowable };`,
      "via_star.ts": `import { nt, ok, ResultAsync } from "./star.js";
        const later: ResultAsync<number[], never> = ResultAsync.combine([nt.okAsync(1)]);
        console.log(await later.unwrapOr([]), nt.Result.combine([ok(2)])._unsafeUnwrap(), nt.fromThrowable(() => 3)().isOk());`,
      "via_named.ts": `import * as lib from "./named.js";
        import { fail, fromSafePromise, fromThrowable, Later, Result, ResultAsync, safeTry } from "./named.js";
        const later: Later<number, never> & ResultAsync<number, never> & lib.ResultAsync<number, never> = fromSafePromise(Promise.resolve(1));
        console.log(await later.unwrapOr(0), Result.combine([fail("no")])._unsafeUnwrapErr(), fromThrowable(() => 3)().isOk());
        console.log(safeTry(function* () { return lib.ok(4); })._unsafeUnwrap(), lib.safeTry(function* () { return lib.ok(5); }).isOk());`,
      "renamed.tsx":
        `import { ok as good, Result as R, ResultAsync, safeTry } from "neverthrow";
        import type { Err, ResultAsync as Later } from "neverthrow";
        type AsyncResult = Later<1, Err<1, 2>> | ResultAsync<1, 2> | import("neverthrow").ResultAsync<1, 3>;
        const ok = (asyncResult: number) => ResultAsync.fromSafePromise(Promise.resolve(asyncResult));
        const none: AsyncResult[] = [];
        console.log(none, await ok(1).unwrapOr(0), R.combine([good(2)])._unsafeUnwrap(), Object.keys({ safeTry }));`,
      "whole.ts": `import * as nt from "neverthrow";
        const later: nt.ResultAsync<number, never> = nt.ResultAsync.fromSafePromise(Promise.resolve(1));
        const { fromThrowable, Result } = await import("neverthrow");
        console.log(await later.match(String, String), Result.combine([fromThrowable(() => 1)()])._unsafeUnwrap());`,
      "checked.js": `import { okAsync, Result, ResultAsync } from "neverthrow";
        /** @type {(n: number) => ResultAsync<number, never>} */
        export const later = (n) => okAsync(n);
        /** @param {Result<number, string>} result @returns {import("neverthrow").Ok<number, never> | undefined} */
        export function print(result) { console.log(result.match(String, String)); return undefined; }
        print(await later(1));`,
      "common.cjs":
        `const { ok, Result, fromThrowable: guard } = require("neverthrow");
        console.log(Result.combine([ok(1), guard(() => 2)()])._unsafeUnwrap());`,
      "common_whole.cjs": `const combine = require("neverthrow").Result.combine;
        const { err } = require("neverthrow");
        console.log(combine([err(1)]).isErr());
        const nt = require("neverthrow");
        console.log(nt.Result.combine([nt.ok(1)])._unsafeUnwrap());`,
      "no_import.ts": `import { later } from "./checked.js";
        console.log(await (await later(1)).asyncMap(async (n) => n + 1).unwrapOr(0));`,
      "own.ts":
        `const ok = (value: number) => ({ value, match: (a: number, b: number) => a + b, _unsafeUnwrap: () => 1 });
        console.log(ok(1).match(1, 2), ok(1)._unsafeUnwrap(), "neverthrow is named in this text");`,
      "main.ts":
        ["via_star", "via_named", "renamed", "whole", "no_import", "own"]
          .map((name) => `await import("./${name}.js");`).join("\n") +
        '\nawait import("./common.cjs");\nawait import("./common_whole.cjs");\nexport {};',
    }),
    "main.ts",
    { unwrapErrs: 1 },
  );
  assert.match(migrated["own.ts"], /match\(1, 2\), ok\(1\)\._unsafeUnwrap\(\)/);
});

test("a Deno project is migrated too", async () => {
  const folder = installed(
    { "deno.json": {}, "main.ts": program("recent") },
    tarballs.core,
    "neverthrow@8.2.0",
  );
  const output = () =>
    run(folder, [
      DENO,
      "run",
      "--check",
      "--quiet",
      "--no-lock",
      "main.ts",
    ]);
  const before = await output();
  const env = { PATH: dirname(DENO) + delimiter + process.env.PATH };
  const { code, stdout, stderr } = await run(folder, [
    join(home, "node_modules/.bin/fallible-migrate"),
  ], env);
  assert.equal(code, 0, stdout + stderr);
  assert.match(snapshotOf(folder)["main.ts"], /from '@fallible\/core'/);
  assert.equal(before.code, 0, before.stderr);
  assert.deepEqual(await output(), before);
});
