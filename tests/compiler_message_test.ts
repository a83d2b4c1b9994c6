import { assertStringIncludes } from "@std/assert";
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { root, tempDir } from "./support/runtime.ts";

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
] as const;

for (const compiler of ["typescript", "typescript-oldest"]) {
  Deno.test(`${compiler} names each mistake in its first lines`, () => {
    using dir = tempDir();
    const from = JSON.stringify(relative(dir.path, join(root, "mod.ts")));
    const preamble =
      `import { attempt, attemptFn, defineError, err, matchError, ok, tryBlock, tryFn } from ${from}; class Gone extends Error {}`;
    writeFileSync(
      join(dir.path, "app.ts"),
      [preamble, ...MISTAKES.map(([code]) => code)].join(";\n"),
    );
    const { stdout } = spawnSync("node", [
      join(root, "node_modules", compiler, "bin/tsc"),
      ..."--strict --noEmit --target es2022 --module es2022 --moduleResolution bundler --allowImportingTsExtensions app.ts"
        .split(" "),
    ], { cwd: dir.path, encoding: "utf8" });
    const errors = stdout.split(/^(?=app\.ts)/m);
    for (const [index, [, words]] of MISTAKES.entries()) {
      const error = errors.find((text) =>
        text.startsWith(`app.ts(${index + 2},`)
      ) ?? "It compiles";
      assertStringIncludes(error.split("\n", 3).join("\n"), words);
    }
  });
}
