// Which compiler the command picks, and what becomes of TypeScript 7's process.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { createRequire } from "node:module";
import process from "node:process";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { CLI, compilerOptions, lint, onNative } from "./homes.mjs";
import { CASES, ONE_MISTAKE, placesOf, root, run } from "./support.mjs";

test("the bundled compiler steps in where version 7 cannot", async () => {
  const fake = (version) => ({
    "node_modules/typescript/package.json": {
      name: "typescript",
      version,
      exports: { "./package.json": "./package.json" },
    },
  });
  const cases = [
    { "tsconfig.json": { compilerOptions: { baseUrl: "." } } },
    {
      "tsconfig.json": {
        compilerOptions: { moduleResolution: "node10", module: "commonjs" },
      },
    },
    {
      "tsconfig.json": {
        compilerOptions: { importsNotUsedAsValues: "remove" },
      },
    },
    { "tsconfig.json": {}, ...fake("7.0.9") },
    { "tsconfig.json": {}, ...fake("7.1.0") },
    {},
  ];
  for (const files of cases) {
    const { code, stderr } = await lint(
      onNative({ ...files, "a.ts": ONE_MISTAKE }),
    );
    assert.match(
      stderr,
      /^1 file checked, 0 skipped, 1 finding, with the bundled TypeScript 6\S+\n$/,
    );
    assert.equal(code, 1);
  }
});

test("JavaScript that version 7 cannot type is checked, and so is what imports it", async () => {
  const shelf = `import { err } from "@fallible/core";
export function Shelf() {}
Shelf.prototype.add = function () { return err("full"); };
/** @param {function(): import("@fallible/core").Result<1, 2>} save */
export function run(save) { save(); }`;
  const config = {
    compilerOptions: { module: "preserve", allowJs: true },
    files: ["a.ts"],
  };
  const outcome = await lint(onNative({
    "tsconfig.json": config,
    "shelf.js": shelf,
    "a.ts": 'import { Shelf } from "./shelf.js";\nnew Shelf().add();',
  }));
  assert.deepEqual(placesOf(outcome), ["a.ts:2:1", "shelf.js:5:29"]);
  const { stderr } = await lint(onNative({
    "tsconfig.json": { compilerOptions: { allowJs: true } },
    "vite.config.js": "",
    "a.ts": "",
  }));
  assert.match(stderr, /with TypeScript 7/);
});

/** A TypeScript that is version 7 with `change` made to its API. */
function differing(version, change) {
  const real = (name) =>
    JSON.stringify(pathToFileURL(createRequire(root).resolve(name)));
  return {
    "node_modules/typescript/package.json": {
      name: "typescript",
      version,
      exports: {
        "./package.json": "./package.json",
        ...change && { "./ast": "./ast.mjs", "./sync": "./sync.mjs" },
      },
    },
    "node_modules/typescript/ast.mjs": `export * from ${
      real("typescript/ast")
    };`,
    "node_modules/typescript/sync.mjs": `export * from ${
      real("typescript/sync")
    };
      import { API, Checker } from ${real("typescript/sync")};
      const remove = (type, key) => Object.defineProperty(type.prototype, key, { value: undefined });
      ${change}`,
  };
}

test("where the API differs, it says so and goes on with the bundled compiler", async () => {
  const cases = [
    differing("8.0.0"),
    differing("7.1.0-dev.1", 'remove(API, "createProgram");'),
    differing("8.0.0", 'remove(Checker, "getTypeAtLocation");'),
  ];
  for (const files of cases) {
    const folder = onNative({
      ...files,
      "tsconfig.json": {},
      "a.ts": "",
      "b.ts": ONE_MISTAKE,
    });
    const outcome = await lint(folder, "--strict");
    assert.match(
      outcome.stderr,
      /^Note: the API of TypeScript [78]\S+ differs.*\n2 files checked, 0 skipped, 1 finding.*bundled/,
    );
    assert.deepEqual([outcome.code, placesOf(outcome)], [1, ["b.ts:2:3"]]);
    assert.match(
      (await lint(folder, "--compiler", "bundled")).stderr,
      /^2 files checked.* with the bundled/,
    );
  }
});

test("the summary names both compilers if both were used", async () => {
  const { stderr } = await lint(onNative({
    "new/tsconfig.json": {},
    "new/a.ts": "",
    "old/tsconfig.json": { compilerOptions: { baseUrl: "." } },
    "old/a.ts": "",
  }));
  assert.match(stderr, /with TypeScript 7\S+ and the bundled TypeScript 6/);
});

/** The processes that are running, less those that only wait to be collected. */
function processes() {
  return execFileSync("ps", ["-A", "-o", "pid=,ppid=,stat=,args="], {
    encoding: "utf8",
  }).trim().split("\n")
    .map((line) => line.trim().split(/\s+/))
    .filter(([, , state]) => !state.startsWith("Z"))
    .map(([pid, parent, , ...args]) => ({
      pid: Number(pid),
      parent: Number(parent),
      args,
    }));
}

const compilerOf = (command) =>
  processes().find(({ parent, args }) =>
    parent === command && args.includes("--api")
  )?.pid;
const isRunning = (wanted) => processes().some(({ pid }) => pid === wanted);

async function until(isDone) {
  for (let tries = 0; tries < 3000 && !isDone(); tries++) await sleep(10);
  assert(isDone());
}

/** Starts the command on a project that takes a while, and gives it once its compiler runs. */
async function started() {
  const files = Object.fromEntries(
    Array.from({ length: 100 }, (_, index) => [`${index}.ts`, CASES]),
  );
  const command = spawn(process.execPath, [CLI], {
    cwd: onNative({ "tsconfig.json": { compilerOptions }, ...files }),
  });
  const output = { stderr: "" };
  command.stderr.on("data", (text) => output.stderr += text);
  command.stdout.resume();
  let compiler;
  await until(() => compiler = compilerOf(command.pid));
  return { command, compiler, output, closed: once(command, "close") };
}

test("if the compiler's process dies, the command says so and exits with 2", async () => {
  const { compiler, output, closed } = await started();
  process.kill(compiler, "SIGKILL");
  assert.deepEqual(await closed, [2, null]);
  assert.match(
    output.stderr,
    /^Cannot check: the process of the TypeScript compiler has died/,
  );
});

test("no process is left after an interrupt", async () => {
  const { command, compiler, closed } = await started();
  command.kill("SIGINT");
  assert.deepEqual(await closed, [null, "SIGINT"]);
  await until(() => !isRunning(compiler));
});

test("in these tests, a command that is killed does not count as one that succeeded", async () => {
  const suicide = 'process.kill(process.pid, "SIGKILL")';
  await assert.rejects(run(".", [process.execPath, "-e", suicide]), {
    signal: "SIGKILL",
  });
});
