// A program that compiled against any release compiles against today's source.
//
// `type_programs.txt` has a program on each line, and its first line heads them all.
// Those in `given_up_programs.txt` compiled once, and no way is known to accept them
// together with what later releases accept.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { test } from "node:test";
import { RELEASES } from "./releases.mjs";
import { checkOut, load, root, scratch, todaysSource } from "./support.mjs";
import { forwarderOf, SIGNATURES, wrappersOf } from "./wrappers.mjs";

const linesOf = (file) =>
  readFileSync(new URL(file, import.meta.url), "utf8").trim().split("\n");

const [HEAD, ...WRITTEN] = linesOf("type_programs.txt");
const GIVEN_UP = linesOf("given_up_programs.txt");
const NAMES = Object.keys(SIGNATURES);
const PROGRAMS = [
  ...WRITTEN,
  ...GIVEN_UP,
  ...NAMES.map(forwarderOf),
  ...NAMES.flatMap(wrappersOf),
];

/** The programs that `compiler` refuses against the source in `source`, each with its first error. */
function refusedBy(t, compiler, source) {
  const folder = scratch(t);
  mkdirSync(join(folder, "programs"));
  const head = HEAD.replaceAll(
    '"@fallible/core"',
    JSON.stringify(join(source, "mod.ts")),
  );
  for (const [index, program] of PROGRAMS.entries()) {
    writeFileSync(
      join(folder, `programs/${index}.ts`),
      `${head}\n${program}\n`,
    );
  }
  const compilerOptions = {
    strict: true,
    noEmit: true,
    target: "es2022",
    module: "es2022",
    moduleResolution: "bundler",
    allowImportingTsExtensions: true,
    skipLibCheck: true,
    types: [],
  };
  writeFileSync(
    join(folder, "tsconfig.json"),
    JSON.stringify({ compilerOptions }),
  );
  const tsc = join(root, "node_modules", compiler, "bin/tsc");
  const { stdout } = spawnSync(process.execPath, [tsc], {
    cwd: folder,
    encoding: "utf8",
    maxBuffer: 1e8,
  });
  // An error on the first line is only a name that this release does not have yet.
  const errors = [...stdout.matchAll(/^programs\/(\d+)\.ts\(2,\d+\): (.*)/gm)];
  assert(errors.length > 0 && errors.length < PROGRAMS.length, stdout);
  return new Map(
    errors.reverse().map(([, index, text]) => [PROGRAMS[index], text]),
  );
}

test("every exported function has its wrappers", async () => {
  const functions = Object.keys(await load(root)).filter((name) =>
    /^[a-z]/.test(name)
  );
  assert.deepEqual(functions.filter((name) => !NAMES.includes(name)), []);
});

for (const compiler of ["typescript", "typescript-oldest"]) {
  test(`what compiled still compiles, on ${compiler}`, async (t) => {
    const today = refusedBy(t, compiler, todaysSource(t));
    await t.test("each program that was given up is still refused", () => {
      assert.deepEqual(GIVEN_UP.filter((program) => !today.has(program)), []);
    });
    await t.test("each forwarder", () => {
      const refused = NAMES.map(forwarderOf).filter((program) =>
        today.has(program)
      );
      assert.deepEqual(
        refused.map((program) => [program, today.get(program)]),
        [],
      );
    });
    for (const { commit } of RELEASES) {
      await t.test(`against ${commit}`, () => {
        const released = refusedBy(t, compiler, checkOut(t, commit));
        assert.deepEqual(
          [...today].filter(([program]) =>
            !released.has(program) && !GIVEN_UP.includes(program)
          ),
          [],
        );
      });
    }
  });
}
