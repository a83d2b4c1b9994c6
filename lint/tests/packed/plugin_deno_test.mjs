// The plugin in `deno lint`, from JSR.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import {
  CASES,
  DENO,
  MESSAGES,
  ONE_MISTAKE,
  project,
  root,
  run,
  snapshotOf,
} from "../support.mjs";
import { assertCases } from "../assert_cases.mjs";
import { MISUSES } from "../cases.mjs";
import { denoLint, placesIn, WITH_PLUGIN } from "./plugin_hosts.mjs";
import {
  inRegistry,
  newEnvironment,
  publishOnJsr,
  serveOnNpm,
} from "./registry.mjs";
import { installed, tarballs } from "./tarballs.mjs";

const FROM_JSR = { "@fallible/core": "jsr:@fallible/core@^0.1.0" };
const CLONE = pathToFileURL(join(root, "mod.ts")).href;
const app = (config, files) =>
  project({ "deno.json": { ...WITH_PLUGIN, ...config }, ...files });
const asPairs = (findings) =>
  findings.map(({ line, message }) => [line, message]);

const SAVE =
  'import { err } from "@fallible/core";\nexport const save = () => err("full");';
const usingSave = (specifier) =>
  `import { save } from "${specifier}";\nsave();`;

await publishOnJsr(
  project({
    "deno.json": {
      name: "@shop/db",
      version: "1.2.0",
      license: "MIT",
      exports: { "./save": "./save.ts" },
      imports: FROM_JSR,
    },
    "save.ts": 'export { save } from "./inner/save.ts";',
    "inner/save.ts": SAVE,
  }),
  "--allow-slow-types",
);
serveOnNpm(project({
  "package.json": {
    name: "shop-db",
    version: "2.0.0",
    type: "module",
    dependencies: { "@fallible/core": "^0.1.0" },
  },
  "index.js": SAVE,
  "index.d.ts":
    'import type { Err } from "@fallible/core";\nexport declare function save(): Err<"full">;',
}));

for (
  const specifier of [
    FROM_JSR["@fallible/core"],
    "npm:@fallible/core@^0.1.0",
    CLONE,
  ]
) {
  test(`deno lint finds the cases on an empty cache, through ${specifier.split(":")[0]}:`, async () => {
    const folder = app({
      lock: false,
      imports: { "@fallible/core": specifier },
    }, { "cases.ts": CASES });
    assertCases(asPairs(await denoLint(folder)));
  });
}

test("deno lint explains the misuses", async () => {
  const folder = app({ lock: false, imports: FROM_JSR }, {
    "cases.ts": MISUSES,
  });
  assertCases(asPairs(await denoLint(folder)), MISUSES);
});

test("the plugin of a clone can be named by its path", async () => {
  const lint = { plugins: [join(root, "lint/plugin.ts")] };
  const folder = app({ lint, imports: { "@fallible/core": CLONE } }, {
    "a.ts": ONE_MISTAKE,
  });
  assert.deepEqual(placesIn(await denoLint(folder)), ["a.ts:2:3"]);
});

test("beside a package.json, the plugin comes from npm", async () => {
  const lint = { plugins: ["./node_modules/@fallible/lint/dist/plugin.js"] };
  const folder = installed(
    { "deno.json": { lint }, "a.ts": ONE_MISTAKE },
    tarballs.core,
    tarballs.lint,
  );
  assert.deepEqual(placesIn(await denoLint(folder)), ["a.ts:2:3"]);
});

test("each member of a workspace has its own import map, and is found by its name", async () => {
  const folder = app({
    workspace: ["./packages/*"],
    imports: { "@/": "./shared/" },
  }, {
    "packages/db/deno.json": {
      name: "@shop/store",
      exports: "./mod.ts",
      imports: { results: FROM_JSR["@fallible/core"] },
    },
    "packages/db/mod.ts": SAVE.replace("@fallible/core", "results"),
    "packages/api/deno.jsonc":
      '{ /* Another meaning. */ "importMap": "./map.json" }',
    "packages/api/map.json": { imports: { results: "./own.ts" } },
    "packages/api/own.ts": "export const save = () => 1;",
    "packages/api/a.ts": usingSave("@shop/store"),
    "packages/api/b.ts": usingSave("results"),
    "packages/api/c.ts": usingSave("@/save.ts"),
    "shared/save.ts": SAVE.replace("@fallible/core", "jsr:@fallible/core"),
  });
  assert.deepEqual(placesIn(await denoLint(folder)), [
    "packages/api/a.ts:2:1",
    "packages/api/c.ts:2:1",
  ]);
});

const INSTALLS = {
  "its cache": {},
  "its cache, with no lockfile": { lock: false },
  "vendor and node_modules": { vendor: true },
};
for (const [name, config] of Object.entries(INSTALLS)) {
  test(`it reads the dependencies that Deno has put in ${name}`, async () => {
    const imports = {
      ...FROM_JSR,
      db: "jsr:@shop/db@1",
      legacy: "npm:shop-db@2",
    };
    const folder = app({ ...config, imports }, {
      "a.ts": usingSave("db/save"),
      "b.ts": usingSave("legacy"),
      "c.ts": ONE_MISTAKE,
    });
    const env = newEnvironment();
    const installing = await run(folder, [DENO, "install"], env);
    assert.equal(installing.code, 0, installing.stderr);
    assert.deepEqual(
      placesIn(await denoLint(folder, config.vendor ? {} : { env })),
      ["a.ts:2:1", "b.ts:2:1", "c.ts:2:3"],
    );
  });
}

test("it uses the project's own copy, unless only a part of that was downloaded", async () => {
  await publishOnJsr(project({
    "deno.json": {
      name: "@jsr/fallible__core",
      version: "0.1.0",
      license: "MIT",
      exports: "./mod.ts",
    },
    "mod.ts": "export const err = (error: string): string => error;",
  }));
  const imports = { "@fallible/core": "jsr:@jsr/fallible__core" };
  for (
    const [config, places] of [[{ imports }, []], [{ imports: FROM_JSR }, [
      "a.ts:2:3",
    ]]]
  ) {
    const [folder, env] = [
      app(config, { "a.ts": ONE_MISTAKE }),
      newEnvironment(),
    ];
    assert.equal(
      (await run(folder, [DENO, "run", "a.ts"], env)).code,
      0,
    );
    assert.deepEqual(placesIn(await denoLint(folder, { env })), places);
  }
});

test("Deno's own types count, and so do those that the config names", async () => {
  const folder = app({
    imports: FROM_JSR,
    compilerOptions: { types: ["./globals.d.ts"] },
  }, {
    "globals.d.ts":
      'declare function save(): import("@fallible/core").Result<1, "full">;',
    "a.ts":
      'Deno.test("saves", () => save());\nDeno.readTextFile("a").then(save);',
  });
  assert.deepEqual(placesIn(await denoLint(folder)), ["a.ts:1:26", "a.ts:2:1"]);
});

test("a dependency that cannot be read causes no false finding", async () => {
  const folder = app({ imports: FROM_JSR }, {
    "a.ts": `import { err, ok, type Result, tryBlock } from "@fallible/core";
import { bus, db, type Draft, reply, withDb } from "jsr:@shop/unknown";
declare function save(): Result<number, "full">;
db.transaction(() => save());
withDb((inner) => inner.transaction(save));
bus.on("order", () => save());
const handle = () => save().mapErr((error) => reply(error));
handle();
export const draft = (): Draft => tryBlock(function* () { return ok({ id: save() }); });
err("lost");`,
  });
  assert.deepEqual(placesIn(await denoLint(folder)), ["a.ts:10:1"]);
});

test("it says why when it cannot work", async () => {
  const aliased = ONE_MISTAKE.replace("@fallible/core", "results");
  const cases = [
    [
      {},
      { "a.ts": ONE_MISTAKE },
      /"@fallible\/core" does not resolve to types\. Install/,
    ],
    [
      { imports: { results: "../fallible/mod.ts" } },
      { "a.ts": aliased },
      /stands for file:.*fallible\/mod\.ts/,
    ],
    [{}, {
      "b/package.json": {},
      "b/tsconfig.json": { extends: "./gone.json" },
      "b/a.ts": "1;",
    }, /gone\.json/],
  ];
  for (const [config, files, reason] of cases) {
    const [{ message }] = await denoLint(app(config, files));
    assert.match(message, /^Cannot check Results: /);
    assert.match(message, reason);
  }
});

test("--fix changes nothing, places count characters, and both comments silence", async () => {
  const text = `\uFEFFimport { err } from "@fallible/core"; // é😀
export function save() {
  "é😀"; err("lost");
  // fallible-ignore
  err("meant");
  // deno-lint-ignore fallible/must-use
  err("meant");
}
`;
  const folder = app({ lock: false, imports: FROM_JSR }, { "a.ts": text });
  const [finding, ...others] = await denoLint(folder);
  assert.deepEqual([finding.line, finding.message, others], [
    3,
    MESSAGES.noReturn,
    [],
  ]);
  const before = snapshotOf(folder);
  const { stderr } = await inRegistry(folder, [DENO, "lint", "--fix"]);
  assert.match(stderr, /; err\("lost"\);\n *\| {10}\^{11}\n/);
  assert.deepEqual(snapshotOf(folder), before);
});
