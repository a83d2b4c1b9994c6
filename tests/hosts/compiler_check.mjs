import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import process from "node:process";
import { test } from "node:test";
import { root, scratch } from "./support.mjs";

const STEP = "use asyncResult for an async step";
const BLOCK = "end the block with return ok(…)";

/** A statement that must not compile, and what its first three lines must say. */
const MISTAKES = [
  ["attempt(async () => 1)", "use attemptAsync"],
  ["attemptFn(async (n: number) => n)", "use attemptAsyncFn"],
  ["ok(1).andThen(async (n) => ok(n))", STEP],
  ["err(1).orElse(() => Promise.resolve(ok(1)))", STEP],
  ["tryBlock(function* () { return yield* ok(1); })", BLOCK],
  ["tryBlock(async function* () { yield* ok(1); })", BLOCK],
  ["tryFn(function* (n: number) { return yield* ok(n); })", BLOCK],
  ["matchError(new Gone(), { Gone: () => 1 })", "name is not a literal type"],
  [
    'defineError("E", (f: { stack: string }) => "")',
    "WithoutNameMessageOrStack",
  ],
];

const PREAMBLE =
  `import { attempt, attemptFn, defineError, err, matchError, ok, tryBlock, tryFn } from ${
    JSON.stringify(join(root, "dist/mod.js"))
  }; class Gone extends Error {}`;
const FLAGS =
  "--strict --noEmit --target es2022 --module es2022 --moduleResolution bundler";

for (const compiler of ["typescript", "typescript-oldest"]) {
  test(`${compiler} names each mistake in its first lines`, (t) => {
    const cwd = scratch(t, {
      "app.ts": [PREAMBLE, ...MISTAKES.map(([code]) => code)].join(";\n"),
    });
    const tsc = join(root, "node_modules", compiler, "bin/tsc");
    const { stdout } = spawnSync(process.execPath, [
      tsc,
      ...FLAGS.split(" "),
      "app.ts",
    ], { cwd, encoding: "utf8" });
    const errors = stdout.split(/^(?=app\.ts)/m);
    for (const [index, [code, words]] of MISTAKES.entries()) {
      const error = errors.find((text) =>
        text.startsWith(`app.ts(${index + 2},`)
      );
      assert(
        error?.split("\n", 3).join("\n").includes(words),
        `${code}: ${error}`,
      );
    }
  });
}
