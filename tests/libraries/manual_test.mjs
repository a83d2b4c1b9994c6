// Every sample of the manual compiles and runs as pasted, against the packed package
// and the real libraries that it names.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import process from "node:process";
import { test } from "node:test";
import { blocksOf } from "../support/manual.mjs";
import {
  app,
  deno,
  inRepository,
  installed,
  modules,
  samples,
  write,
} from "./samples.mjs";

const bun = inRepository("node_modules/.bin/bun");
const newestNode = inRepository("tests/hosts/node_modules/.bin/node");
const WITH_STD = ["--import-map", inRepository("tests/compat/import_map.json")];

const bridge = blocksOf(join(installed, "docs/switching.md")).find(({ code }) =>
  code.startsWith("// bridge.ts")
);
samples.push({
  file: write(
    "bridge_on_version_6.ts",
    bridge.code.replace('"neverthrow"', '"neverthrow-6"'),
  ),
  runsAlone: true,
});

function outcomeOf(command, ...args) {
  // With no address, Sentry sends nothing. With no context, a test runner reports as usual.
  const { SENTRY_DSN: _dsn, NODE_TEST_CONTEXT: _context, ...env } = process.env;
  const { status, stdout, stderr } = spawnSync(command, args, {
    cwd: app,
    encoding: "utf8",
    timeout: 120_000,
    env: { ...env, NO_COLOR: "1" },
  });
  return { status, output: stdout + stderr };
}

function run(command, ...args) {
  const { status, output } = outcomeOf(command, ...args);
  assert.equal(status, 0, `${command}\n${output}`);
  return output;
}

const onDeno = (verb, file) =>
  run(deno, verb, "-A", "--no-check", "--no-lock", ...WITH_STD, file);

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

for (const { file, runsAlone, isForDeno, output } of samples) {
  if (file.endsWith(".test.ts")) {
    test(`${file} passes`, () => {
      const runner = RUNNERS[file.split("/").at(-1)] ?? nodeTest;
      for (const said of runner(file)) {
        assert.match(said, /[1-9] pass|pass [1-9]/);
      }
    });
  } else if (runsAlone) {
    test(`${file} runs`, () => {
      onDeno("run", file);
      if (isForDeno) return;
      run(bun, file);
      run(newestNode, file);
      run(process.execPath, file.replace(/ts$/, "mjs"));
    });
  }
  if (output) {
    test(`${file} prints what the manual says`, () => {
      const printed = outcomeOf(deno, "run", "--no-lock", file).output;
      assert.equal(
        printed.replaceAll(dirname(join(app, file)), "/app"),
        output,
      );
    });
  }
}

const filesWhere = (isWanted) =>
  samples.filter(isWanted).map(({ file }) => file);
/** The samples that need no types of Deno. */
const files = filesWhere(({ isForDeno }) => !isForDeno);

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
  assert(samples.length > 35);
  assert(samples.filter(({ output }) => output).length >= 3);
  writeConfig();
  run(inRepository("node_modules/.bin/tsc"));
  run(
    deno,
    "check",
    "--no-lock",
    ...WITH_STD,
    ...filesWhere(({ isForDeno }) => isForDeno),
  );
});

test("an exported error passes isolatedDeclarations, JSR's rule and deno doc", () => {
  const file = "docs/errors/exported.ts";
  const flags =
    "--ignoreConfig --strict --module nodenext --skipLibCheck --declaration --isolatedDeclarations --noEmit";
  run(inRepository("node_modules/.bin/tsc"), ...flags.split(" "), file);
  const config = {
    name: "@shop/errors",
    version: "1.0.0",
    exports: `./${file}`,
  };
  writeFileSync(join(app, "library.json"), JSON.stringify(config));
  run(deno, "lint", "--config=library.json", file);
  run(deno, "doc", "--lint", "--no-lock", file);
});

test("the linter finds nothing in the samples", () => {
  writeConfig();
  const all = filesWhere(() => true);
  assert.match(
    run(process.execPath, inRepository("lint/dist/cli.js"), "--strict", ...all),
    new RegExp(`^${all.length} files checked, 0 skipped, 0 findings`, "m"),
  );
});
