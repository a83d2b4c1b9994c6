import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import process from "node:process";
import { test } from "node:test";
import { root, scratch } from "./support.mjs";

const STEP = "use asyncResult for an async step";
const BLOCK = "end the block with return ok(…)";

/** A statement that must not compile, and what the first line must say of it. */
const IN_FIRST_LINE = [
  ["attemptFn(async (n: number) => n)", "use attemptAsyncFn"],
  ["found.value", "'value' does not exist on type 'Result<number, \"gone\">'"],
  ["find().ok", "'ok' does not exist on type 'Promise<Result<"],
  [
    "tryBlock(async function* () { return ok(yield* find()); })",
    "Type 'Promise<Result<",
  ],
  ["asyncResult(found).andThen((n) => n + 1)", "'number' is not assignable"],
  ["found.match(String, String)", "Expected 1 arguments"],
  ['retry(() => fetch(""))', "'Promise<Response>' is not assignable"],
  ["tryJoin([find()])", "is not assignable to type 'JoinTask'"],
  [
    "(): Result<number, never> => found",
    "'Result<number, \"gone\">' is not assignable",
  ],
];

/** The same for the first three lines. An overloaded function's first is the compiler's own. */
const IN_THREE_LINES = [
  ["attempt(async () => 1)", "use attemptAsync"],
  ["ok(1).andThen(async (n) => ok(n))", STEP],
  ["err(1).orElse(() => Promise.resolve(ok(1)))", STEP],
  ["tryBlock(function* () { return yield* ok(1); })", BLOCK],
  ["tryBlock(async function* () { yield* ok(1); })", BLOCK],
  ["tryFn(function* (n: number) { return yield* ok(n); })", BLOCK],
  ["matchError(new Gone(), { Gone: () => 1 })", "name is not a literal type"],
  ["retry((signal) => find(signal), { retries: 3 })", "'retries' does not"],
  [
    'defineError("E", (f: { stack: string }) => "")',
    "WithoutNameMessageOrStack",
  ],
];

const MISTAKES = [
  ...IN_FIRST_LINE.map((mistake) => [...mistake, 1]),
  ...IN_THREE_LINES.map((mistake) => [...mistake, 3]),
  // TypeScript 5.0 first names the overload, and then the argument.
  [
    "tryTimeout((signal) => find(signal), 5, { wait: 3 })",
    "'wait' does not",
    4,
  ],
];

const PREAMBLE =
  `import { asyncResult, attempt, attemptFn, defineError, err, matchError, ok, type Result, retry, tryBlock, tryFn, tryJoin, tryTimeout } from ${
    JSON.stringify(join(root, "dist/mod.js"))
  }; class Gone extends Error {} declare const found: Result<number, "gone">, find: (signal?: AbortSignal) => Promise<typeof found>`;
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
    for (const [index, [code, words, lines]] of MISTAKES.entries()) {
      const error = errors.find((text) =>
        text.startsWith(`app.ts(${index + 2},`)
      );
      assert(
        error?.split("\n", lines).join("\n").includes(words),
        `${code}: ${error}`,
      );
    }
  });
}
