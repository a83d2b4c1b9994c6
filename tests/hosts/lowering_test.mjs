// What holds for a block under each compiler. `docs/fine_print.md` says the same.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import babel from "@babel/core";
import swc from "@swc/core";
import { transformSync } from "esbuild";
import ts from "typescript";
import { bundle, here } from "./support.mjs";

const source = readFileSync(join(here, "block_exits.mjs"), "utf8");

const esbuild = (options) => transformSync(source, options).code;
const withSwc = (target) =>
  swc.transformSync(source, {
    jsc: {
      target,
      parser: { syntax: "ecmascript", explicitResourceManagement: true },
    },
  }).code;
// Babel 7 needs a plugin for `using`, so esbuild takes that part.
const withBabel = (chrome) =>
  babel.transformSync(esbuild({ target: "es2022" }), {
    cwd: here,
    presets: [["@babel/preset-env", { targets: { chrome }, modules: false }]],
  }).code;
const tsc = (target) =>
  ts.transpileModule(source, { compilerOptions: { target, module: "es2022" } })
    .outputText;

const STOP = 'Err("stop")';

/** What each block logs and gives where async generators are the engine's own. */
const NATIVE = {
  "sync: return": "Ok(1)",
  "sync: Err, catch and finally": `finally, ${STOP}`,
  "sync: yield* in finally": `first, ${STOP}`,
  "sync: return in finally": 'Ok("replaced")',
  "sync: throw in finally": "SyntaxError",
  "sync: using": `disposed, ${STOP}`,
  "async: return": 'finally, Ok("released")',
  "async: throw": "finally, SyntaxError",
  "async: Err, catch and finally": `finally, ${STOP}`,
  "async: Err of a chain, in a loop": STOP,
  "async: Err in a nested generator": STOP,
  "async: await in finally": `finally, ${STOP}`,
  "async: await using": `disposed, ${STOP}`,
  "async: yield* in finally": `first, ${STOP}`,
  "async: Err in finally": STOP,
  "async: return in finally": 'Ok("replaced")',
  "async: throw in finally": "SyntaxError",
};

const LOWERED = { "async: return in finally": "refused" };
const ESBUILD = {
  ...LOWERED,
  "async: await in finally": "refused",
  "async: await using": "disposed, refused",
};
const BABEL = { ...LOWERED, "async: yield* in finally": "refused" };
const SWC = {
  ...ESBUILD,
  ...BABEL,
  "async: Err of a chain, in a loop": "refused",
};
const TSC = {
  ...LOWERED,
  "async: Err in a nested generator": "ran on, refused",
};

/** Each build, and where it differs from the native one. */
const BUILDS = {
  "esbuild for ES2022": [() => esbuild({ target: "es2022" })],
  "esbuild for ES2018": [() => esbuild({ target: "es2018" })],
  "swc for ES2022": [() => withSwc("es2022")],
  "swc for ES2018": [() => withSwc("es2018")],
  "Babel for ES2022": [() => withBabel("94")],
  "Babel for ES2018": [() => withBabel("64")],
  "tsc for ES2022": [() => tsc("es2022")],
  "tsc for ES2018": [() => tsc("es2018")],
  "esbuild for ES2017": [() => esbuild({ target: "es2017" }), ESBUILD],
  "esbuild without async generators": [
    () =>
      esbuild({ target: "es2022", supported: { "async-generator": false } }),
    ESBUILD,
  ],
  "esbuild without async functions": [
    () => esbuild({ target: "es2022", supported: { "async-await": false } }),
    ESBUILD,
  ],
  "swc for ES2017": [() => withSwc("es2017"), SWC],
  "Babel for ES2017": [() => withBabel("58"), BABEL],
  "tsc for ES2017": [() => tsc("es2017"), TSC],
};

for (const [name, [compile, differences]] of Object.entries(BUILDS)) {
  test(`every way out of a block, built by ${name}`, async () => {
    const { outcomes } = await import(
      "data:text/javascript," + encodeURIComponent(bundle(compile()))
    );
    assert.deepEqual(await outcomes(), { ...NATIVE, ...differences });
  });
}
