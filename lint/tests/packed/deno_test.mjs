import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import {
  assertCannotCheck,
  CASES,
  DENO,
  ONE_MISTAKE,
  placesOf,
  project,
  root,
  run,
  snapshotOf,
} from "../support.mjs";
import { assertCommandCases } from "../assert_cases.mjs";
import { MISUSES } from "../cases.mjs";
import { files, inRegistry } from "./registry.mjs";
import { installed, tarballs } from "./tarballs.mjs";

const tool = join(
  installed({}, tarballs.lint),
  "node_modules/@fallible/lint/dist/cli.js",
);
const source = pathToFileURL(join(root, "mod.ts")).href;

const DENO_2_5 = join(
  root,
  "tests/hosts/node_modules/@deno/linux-x64-glibc/deno",
);
const RUN_TOOL = ["run", "-A", "--no-lock", tool];

const lint = (cwd, ...args) => inRegistry(cwd, [DENO, ...RUN_TOOL, ...args]);

for (
  const specifier of [
    source,
    "jsr:@fallible/core@^0.1.0",
    "npm:@fallible/core@^0.1.0",
  ]
) {
  test(`the command finds the cases on Deno, through ${specifier.split(":")[0]}:`, async () => {
    const app = project({
      "deno.json": { imports: { "@fallible/core": specifier } },
      "cases.ts": CASES,
    });
    assertCommandCases(await lint(app));
    assert.deepEqual(readdirSync(app).sort(), ["cases.ts", "deno.json"]);
  });
}

test("the command explains the misuses on Deno", async () => {
  const imports = { "@fallible/core": "jsr:@fallible/core" };
  const app = project({ "deno.json": { imports }, "cases.ts": MISUSES });
  assertCommandCases(await lint(app), MISUSES);
});

test("it finds the cases in a Deno project with node_modules", async () => {
  assertCommandCases(
    await lint(
      installed({ "deno.json": {}, "cases.ts": CASES }, tarballs.core),
    ),
  );
});

test("it follows exclude, comments and workspaces", async () => {
  const app = project({
    "deno.jsonc":
      '{ /* two parts */ "workspace": ["./api"], "exclude": ["out/", "**/*_gen.ts"] }',
    "api/deno.json": { imports: { "@fallible/core": source } },
    "api/a.ts": ONE_MISTAKE,
    "api/a_gen.ts": ONE_MISTAKE,
    "out/b.ts": "function (",
    "c.ts": ONE_MISTAKE.replace("@fallible/core", "jsr:@fallible/core"),
  });
  assert.deepEqual(placesOf(await lint(app)), ["api/a.ts:2:3", "c.ts:2:3"]);
  assert.deepEqual(placesOf(await lint(app, "api/a.ts")), ["api/a.ts:2:3"]);
});

test("it finds an npm: package in the cache of Deno 2.5", async () => {
  const app = project({
    "deno.json": { imports: { "@fallible/core": "npm:@fallible/core" } },
    "a.ts": ONE_MISTAKE,
  });
  assert.deepEqual(placesOf(await inRegistry(app, [DENO_2_5, ...RUN_TOOL])), [
    "a.ts:2:3",
  ]);
});

test("it honours the exclude of a workspace member", async () => {
  const app = project({
    "deno.json": {
      workspace: ["./api"],
      imports: { "@fallible/core": source },
    },
    "api/deno.json": { exclude: ["gen/"] },
    "api/a.ts": ONE_MISTAKE,
    "api/gen/b.ts": ONE_MISTAKE,
  });
  const outcome = await lint(app, "--strict");
  assert.deepEqual(placesOf(outcome), ["api/a.ts:2:3"]);
  assert.match(outcome.stderr, /^1 file checked, 1 skipped, 1 finding, .*\n$/);
});

test("it follows types and jsxImportSource, or warns of them", async () => {
  const files = {
    "globals.d.ts":
      `declare function save(): import("@fallible/core").Result<1, "full">;`,
    "ui/jsx-runtime.ts": `import type { Result } from "@fallible/core";
      export declare namespace JSX {
        interface IntrinsicElements { form: { onSaved(saved: Result<1, "full">): void } }
      }`,
    "a.tsx":
      "save();\nexport const form = <form onSaved={(saved) => { if (saved) return; }} />;",
  };
  const config = (compilerOptions) => ({
    imports: {
      "@fallible/core": source,
      "ui/jsx-runtime": "./ui/jsx-runtime.ts",
    },
    compilerOptions: { jsx: "react-jsx", ...compilerOptions },
  });
  const right = config({ types: ["./globals.d.ts"], jsxImportSource: "ui" });
  assert.deepEqual(
    placesOf(await lint(project({ ...files, "deno.json": right }))),
    ["a.tsx:1:1", "a.tsx:2:53"],
  );
  const wrong = config({ types: ["./gone.d.ts"], jsxImportSource: "lost" });
  const outcome = await lint(
    project({ ...files, "deno.json": wrong }),
    "--strict",
  );
  assertCannotCheck(outcome, /Warning: .*gone\.d\.ts/);
  assertCannotCheck(outcome, /Warning: .*lost\/jsx-runtime/);
});

test("it warns of a file in a hidden folder", async () => {
  const app = project({
    "deno.json": { imports: { "@fallible/core": source } },
    "a.ts": "",
    "routes/.well-known/b.ts": ONE_MISTAKE,
  });
  assertCannotCheck(
    await lint(app, "--strict"),
    /Warning: routes\/\.well-known\/b\.ts is not checked/,
  );
});

const imports = { "@fallible/core": "npm:@fallible/core@^0.1.0" };
const LOCKED = {
  "a workspace member": [
    {
      "deno.json": { workspace: ["./api"], nodeModulesDir: "auto" },
      "api/deno.json": { imports },
    },
    "api",
  ],
  "a lockfile of another name": [{
    "deno.json": { imports, lock: "my.lock", nodeModulesDir: "auto" },
  }, "."],
};
for (const [name, [configs, folder]] of Object.entries(LOCKED)) {
  test(`it changes nothing with ${name}, though a newer version is out`, async () => {
    const app = project({ ...configs, "api/a.ts": ONE_MISTAKE });
    const installing = await inRegistry(app, [DENO, "install"]);
    assert.equal(installing.code, 0, installing.stderr);
    const before = snapshotOf(app);
    const listing = files["/npm/@fallible/core"];
    const { versions } = JSON.parse(listing);
    files["/npm/@fallible/core"] = JSON.stringify({
      name: "@fallible/core",
      "dist-tags": { latest: "0.1.1" },
      versions: {
        ...versions,
        "0.1.1": { ...versions["0.1.0"], version: "0.1.1" },
      },
    });
    // With `--no-lock`, Deno itself would install the newer version before the command starts.
    const outcome = await inRegistry(join(app, folder), [
      DENO,
      "run",
      "-A",
      tool,
    ]);
    files["/npm/@fallible/core"] = listing;
    assert.equal(placesOf(outcome).length, 1, outcome.stderr);
    assert.deepEqual(snapshotOf(app), before);
  });
}

test("on Deno too it never passes in silence", async () => {
  const aliased = ONE_MISTAKE.replace("@fallible/core", "results");
  const cases = [
    [
      { "deno.json": {}, "a.ts": ONE_MISTAKE },
      /"@fallible\/core" does not resolve/,
    ],
    [{
      "deno.json": { imports: { results: "jsr:@fallible/core@9" } },
      "a.ts": aliased,
    }, /@fallible\/core/],
    [{
      "deno.json": { imports: { results: "npm:@fallible/core@9" } },
      "a.ts": aliased,
    }, /@fallible\/core/],
    [{
      "deno.json": { imports: { "@fallible/core": "./gone.ts" } },
      "a.ts": ONE_MISTAKE,
    }, /gone\.ts/],
    [{ "deno.json": {} }, /no files to check/],
  ];
  for (const [files, reason] of cases) {
    assertCannotCheck(await lint(project(files)), reason);
  }
});

test("this project's source and examples lose no failure", async () => {
  const paths = readdirSync(root).filter((name) => name.endsWith(".ts"));
  const outcome = await run(root, [
    DENO,
    "run",
    "-A",
    tool,
    ...paths,
    "internal",
    "examples",
  ]);
  assert.equal(outcome.stdout, "");
  assert.match(
    outcome.stderr,
    /^\d+ files checked, 0 skipped, 0 findings, .*\n$/,
  );
  assert.equal(outcome.code, 0);
});
