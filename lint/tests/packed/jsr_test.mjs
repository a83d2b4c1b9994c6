// Both packages as `deno publish` uploads them, and the commands that the manual gives for Deno.
import assert from "node:assert/strict";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { test } from "node:test";
import {
  DENO,
  ONE_MISTAKE,
  placesOf,
  project,
  root,
  run,
  snapshotOf,
} from "../support.mjs";
import { files, inRegistry, newEnvironment } from "./registry.mjs";

const manual = readFileSync(join(root, "docs/lint.md"), "utf8");
const [, words] = /^deno (run .*jsr:@fallible\/lint)\b/m.exec(manual);
const fromJsr = (entry) => [DENO, ...(words + entry).split(" ")];

const PROJECTS = {
  "with an import map": {
    "deno.json": { imports: { "@fallible/core": "jsr:@fallible/core@^0.1.0" } },
  },
  "beside a package.json": {
    "deno.json": {},
    "package.json": { dependencies: { "@fallible/core": "^0.1.0" } },
  },
};

const env = newEnvironment();

for (const [name, configs] of Object.entries(PROJECTS)) {
  test(`the manual's command changes nothing ${name}, and takes a frozen lockfile`, async () => {
    const app = project({ ...configs, "a.ts": ONE_MISTAKE });
    const installing = await run(app, [DENO, "install"], env);
    assert.equal(installing.code, 0, installing.stderr);

    for (const frozen of [false, true]) {
      const config = { ...configs["deno.json"], lock: { frozen } };
      writeFileSync(join(app, "deno.json"), JSON.stringify(config));
      const before = snapshotOf(app);
      const outcome = await run(app, fromJsr(""), env);
      assert.deepEqual(placesOf(outcome), ["a.ts:2:3"], outcome.stderr);
      assert.deepEqual(snapshotOf(app), before);
    }
    const migrating = await run(
      app,
      [...fromJsr("/migrate"), "--version"],
      env,
    );
    assert.match(migrating.stdout, /\d+\.\d+\.\d+/, migrating.stderr);
  });
}

test("Deno takes a version of today only with --min-dep-age=0", async (t) => {
  const path = "/jsr/@fallible/core/meta.json";
  const listing = files[path];
  t.after(() => files[path] = listing);
  const [latest] = Object.keys(JSON.parse(listing).versions);
  const versions = { [latest]: { createdAt: new Date() } };
  files[path] = JSON.stringify({ latest, versions });

  const add = (...flags) =>
    inRegistry(project({}), [
      DENO,
      "add",
      ...flags,
      "jsr:@fallible/core",
    ]);
  assert.match((await add()).stderr, /only pre-release versions/);
  assert.equal((await add("--min-dep-age=0")).code, 0);
});

for (const folder of [root, join(root, "lint")]) {
  const { name, exports } = JSON.parse(readFileSync(join(folder, "deno.json")));
  for (
    const entry of typeof exports === "string" ? ["."] : Object.keys(exports)
  ) {
    const specifier = `jsr:${name}${entry.slice(1)}`;
    test(`JSR can resolve each import of ${specifier}, and build its docs`, async () => {
      const deno = (...args) =>
        run(project({}), [DENO, ...args, specifier], env);
      const { modules } = JSON.parse((await deno("info", "--json")).stdout);
      assert.deepEqual(modules.filter(({ error }) => error), []);
      const { code, stderr } = await deno("doc", "--json");
      assert.equal(code, 0, stderr);
    });
  }
}

test("both commands run from a clone in which nothing is installed", async () => {
  const clone = project({});
  const filter = (path) => !/node_modules|dist|tests/.test(basename(path));
  cpSync(join(root, "lint"), clone, { recursive: true, filter });
  const app = project({
    "deno.json": PROJECTS["with an import map"]["deno.json"],
    "a.ts": ONE_MISTAKE,
  });
  const fromClone = (entry) =>
    run(app, [DENO, "run", "-A", "--no-config", join(clone, entry)], env);
  assert.deepEqual(placesOf(await fromClone("cli.ts")), ["a.ts:2:3"]);
  assert.match((await fromClone("migrate.ts")).stderr, /^0 files changed/m);
});
