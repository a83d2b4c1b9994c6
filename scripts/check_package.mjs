// Installs the package into empty folders, as users would, and tries it there.
// The git route installs the last commit, and the tarball the working tree.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import {
  cpSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import process from "node:process";
import { fileURLToPath, pathToFileURL } from "node:url";
import { brokenLinks, pagesOf } from "../tests/support/manual.mjs";
import { BUN, DENO, npmCommand } from "./programs.mjs";

const root = process.cwd();
const scratch = mkdtempSync(join(tmpdir(), "fallible-package-"));
const machinery = readdirSync("internal", { recursive: true, encoding: "utf8" })
  .map((name) => join("internal", name));
/** @param {string} name */
const isSource = (name) => name.endsWith(".ts");
const sources = [...readdirSync("."), ...machinery].filter(isSource);
const folders = ["internal", ...machinery.filter((name) => !isSource(name))];

/** @type {(cwd: string, command: string, ...args: string[]) => string} */
function run(cwd, command, ...args) {
  return execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe" })
    .trim();
}

/** @type {(cwd: string, ...args: string[]) => void} */
function npm(cwd, ...args) {
  execFileSync(...npmCommand("npm", args), { cwd, stdio: "pipe" });
}

/** @param {string} source */
function install(source) {
  const app = mkdtempSync(join(scratch, "app-"));
  writeFileSync(join(app, "package.json"), '{ "type": "module" }');
  npm(app, "install", source);
  cpSync("tests/consumer", app, { recursive: true });
  return app;
}

/** @param {string} app */
function checkContents(app) {
  const installed = join(app, "node_modules/@fallible/core");
  const manifest = JSON.parse(
    readFileSync(join(installed, "package.json"), "utf8"),
  );
  assert.deepEqual([manifest.dependencies, manifest.sideEffects], [
    undefined,
    false,
  ]);
  assert.deepEqual(readdirSync(installed).sort(), [
    "CONTRIBUTING.md",
    "LICENSE",
    "README.md",
    "dist",
    "docs",
    "package.json",
    "skills",
  ]);
  assert.deepEqual(brokenLinks(installed), []);
  const built = sources
    .flatMap((name) =>
      [".d.ts", ".js", ".js.map"].map((end) => name.slice(0, -3) + end)
    );
  const esm = [...built, ...folders];
  const cjs = [...esm, "package.json"].map((name) => join("cjs", name));
  assert.deepEqual(
    readdirSync(join(installed, "dist"), { recursive: true }).sort(),
    [...esm, "cjs", ...cjs].sort(),
  );
}

/** @param {string} app */
function checkRuntimes(app) {
  const expected = "Ok(20) Err(TimeoutError: Timed out after 5 ms) app.mjs";
  assert.equal(run(app, process.execPath, "app.mjs"), expected);
  assert.equal(
    run(app, process.execPath, "--enable-source-maps", "app.mjs"),
    expected,
  );
  assert.equal(run(app, BUN, "app.mjs"), expected);
  // No permission is granted, since none should be needed.
  assert.equal(
    run(app, DENO, "run", "--no-prompt", "app.mjs"),
    expected,
  );
  const one = "Ok(1) one copy";
  assert.equal(run(app, BUN, "app.cjs"), one);
  assert.equal(run(app, DENO, "run", "-R", "app.cjs"), one);
  assert.equal(run(app, process.execPath, "app.cjs"), one);
  assert.equal(
    run(app, process.execPath, "--no-experimental-require-module", "app.cjs"),
    "Ok(1) two copies",
  );
}

const MODULE_SETTINGS = [
  ["module", "nodenext", "nodenext"],
  ["module", "es2022", "bundler"],
  ["commonjs", "node16", "node16"],
];

/**
 * Compiles the type tests against the declarations.
 *
 * @param {string} app
 */
function checkTypes(app) {
  const files = readdirSync("tests/types")
    .filter((name) => !name.endsWith("_test.ts"));
  for (const name of files) {
    const text = readFileSync(join("tests/types", name), "utf8")
      .replaceAll("../../mod.ts", "@fallible/core").replaceAll('.ts"', '.js"');
    writeFileSync(join(app, name), text);
  }
  run(app, DENO, "check", "_given.ts");
  for (const [type, module, resolution] of MODULE_SETTINGS) {
    writeFileSync(join(app, "package.json"), JSON.stringify({ type }));
    for (const compiler of ["typescript", "typescript-oldest"]) {
      const flags =
        `--strict --noEmit --target es2022 --module ${module} --moduleResolution ${resolution}`;
      const tsc = resolve("node_modules", compiler, "bin/tsc");
      run(app, process.execPath, tsc, ...flags.split(" "), ...files);
    }
  }
}

function checkJsr() {
  const { status, stderr } = spawnSync(DENO, [
    "publish",
    "--dry-run",
    "--allow-dirty",
  ], { encoding: "utf8" });
  assert.equal(status, 0, stderr);
  const published = [...stderr.matchAll(/file:\S+ \(/g)].map(([match]) =>
    fileURLToPath(match.slice(0, -2))
  );
  const wanted = [...sources, ...pagesOf(root), "LICENSE", "deno.json"];
  assert.deepEqual(
    published.sort(),
    wanted.map((name) => resolve(name)).sort(),
  );
  console.log("The package passes JSR's dry run");
}

try {
  checkJsr();
  npm(root, "pack", "--pack-destination", scratch);
  const tarball = join(scratch, readdirSync(scratch)[0]);
  npm(root, "exec", "--no", "--", "publint", "--strict", tarball);
  npm(root, "exec", "--no", "--", "attw", tarball);
  for (const source of [tarball, `git+${pathToFileURL(root)}`]) {
    const app = install(source);
    checkContents(app);
    checkRuntimes(app);
    if (source === tarball) checkTypes(app);
    console.log(
      `The package works from ${source === tarball ? "its tarball" : "git"}`,
    );
  }
} catch (error) {
  // The compiler prints its errors to standard output.
  const { message, stdout = "" } = Object(error);
  console.error(message, String(stdout));
  process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true });
}
