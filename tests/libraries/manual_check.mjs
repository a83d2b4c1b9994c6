// Every sample of the manual compiles and runs as pasted, against the packed package
// and the real libraries that it names.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import { transformSync } from "esbuild";
import { blocksOf, pagesOf } from "../support/manual.mjs";

const inRepository = (path) =>
  fileURLToPath(new URL(`../../${path}`, import.meta.url));
const deno = inRepository("node_modules/.bin/deno");
const bun = inRepository("node_modules/.bin/bun");
const newestNode = inRepository("tests/hosts/node_modules/.bin/node");
const modules = inRepository("tests/libraries/node_modules");
const installed = join(modules, "@fallible/core");

const app = mkdtempSync(join(tmpdir(), "fallible-manual-"));
after(() => rmSync(app, { recursive: true }));
symlinkSync(modules, join(app, "node_modules"));
cpSync(inRepository("tests/libraries/package.json"), join(app, "package.json"));

/** Writes a sample, and its JavaScript for the tools that take no TypeScript. */
function write(path, code) {
  const file = join(app, path);
  mkdirSync(join(file, ".."), { recursive: true });
  writeFileSync(file, code);
  const isForJest = code.includes("@jest/globals");
  const built =
    transformSync(code, { loader: "ts", format: isForJest ? "cjs" : "esm" })
      .code;
  writeFileSync(file.replace(/ts$/, isForJest ? "cjs" : "mjs"), built);
  return path;
}

/** A block may name its file in its first line, so that another on its page can import it. */
const samples = pagesOf(installed).flatMap((page) =>
  blocksOf(join(installed, page)).flatMap(({ kind, code }, index) => {
    const name = /^\/\/ ([\w.]+\.ts)\n/.exec(code)?.[1] ??
      `block_${index + 1}.ts`;
    const isRun = kind === "ts" || name.endsWith(".test.ts");
    return isRun ? [write(join(page.slice(0, -".md".length), name), code)] : [];
  })
);
const bridge = blocksOf(join(installed, "docs/switching.md")).find(({ code }) =>
  code.startsWith("// bridge.ts")
);
samples.push(
  write(
    "bridge_on_version_6.ts",
    bridge.code.replace('"neverthrow"', '"neverthrow-6"'),
  ),
);

function run(command, ...args) {
  // With no address, Sentry sends nothing. With no context, a test runner reports as usual.
  const { SENTRY_DSN: _dsn, NODE_TEST_CONTEXT: _context, ...env } = process.env;
  const options = {
    cwd: app,
    encoding: "utf8",
    timeout: 120_000,
    env: { ...env, NO_COLOR: "1" },
  };
  const { status, stdout, stderr } = spawnSync(command, args, options);
  assert.equal(status, 0, `${command}\n${stdout}${stderr}`);
  return stdout + stderr;
}

const onDeno = (verb, file) =>
  run(deno, verb, "-A", "--no-check", "--no-lock", file);

/** The test runners for a file, by its name. Each gives its output. */
const RUNNERS = {
  "deno.test.ts": (file) => [onDeno("test", file)],
  "vitest.test.ts": (
    file,
  ) => [run(newestNode, join(modules, "vitest/vitest.mjs"), "run", file)],
  "jest.test.ts": () => [
    run(
      process.execPath,
      inRepository("tests/hosts/node_modules/.bin/jest"),
      "--testMatch",
      "**/jest.test.cjs",
      "--transform={}",
    ),
  ],
};
const nodeTest = (
  file,
) => [
  run(newestNode, "--test", file),
  onDeno("test", file),
  run(bun, "test", `./${file}`),
];

for (const file of samples) {
  test(`${file} runs`, () => {
    if (file.endsWith(".test.ts")) {
      const runner = RUNNERS[file.split("/").at(-1)] ?? nodeTest;
      for (const output of runner(file)) {
        assert.match(output, /[1-9] pass|pass [1-9]/);
      }
      return;
    }
    onDeno("run", file);
    run(bun, file);
    run(newestNode, file);
    run(process.execPath, file.replace(/ts$/, "mjs"));
  });
}

test("the guide prints what it says", () => {
  const { code } = blocksOf(join(installed, "docs/guide.md")).find(({ kind }) =>
    kind === "text"
  );
  assert.equal(run(newestNode, "docs/guide/shop.ts"), code);
});

/** The samples that need no types of Deno. */
const files = samples.filter((file) => !file.endsWith("deno.test.ts"));

function writeConfig() {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: "nodenext",
    target: "es2022",
    allowImportingTsExtensions: true,
    skipLibCheck: true,
    types: ["node"],
    typeRoots: [inRepository("node_modules/@types")],
    paths: {
      "@jest/globals": [
        inRepository("tests/hosts/node_modules/@jest/globals/build/index.d.ts"),
      ],
    },
  };
  writeFileSync(
    join(app, "tsconfig.json"),
    JSON.stringify({ compilerOptions, files }),
  );
}

test("the samples compile", () => {
  assert(samples.length > 40);
  writeConfig();
  run(inRepository("node_modules/.bin/tsc"));
});

test("the linter finds nothing in the samples", () => {
  writeConfig();
  assert.match(
    run(
      process.execPath,
      inRepository("lint/dist/cli.js"),
      "--strict",
      ...files,
    ),
    new RegExp(`^${files.length} files checked, 0 skipped, 0 findings`, "m"),
  );
});
