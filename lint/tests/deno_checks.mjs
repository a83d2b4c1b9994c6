import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import {
  assertCannotCheck,
  assertCommandCases,
  bin,
  CASES,
  installed,
  ONE_MISTAKE,
  placesOf,
  project,
  root,
  run,
  tarballs,
} from "./support.mjs";

const tool = join(
  installed({}, tarballs.lint),
  "node_modules/@fallible/lint/dist/cli.js",
);
const source = pathToFileURL(join(root, "mod.ts")).href;
const hash = (name, data, encoding) =>
  createHash(name).update(data).digest(encoding);

/** The core package as JSR and npm would serve it, by path. */
function registryFiles(origin) {
  const names = [
    ...readdirSync(root),
    ...readdirSync(join(root, "internal"), { recursive: true })
      .map((name) => `internal/${name}`),
  ].filter((name) => name.endsWith(".ts")).map((name) => "/" + name);
  const sources = names.map((name) => [name, readFileSync(join(root, name))]);
  const manifest = sources.map((
    [name, data],
  ) => [name, {
    size: data.length,
    checksum: `sha256-${hash("sha256", data, "hex")}`,
  }]);
  const tarball = readFileSync(tarballs.core);
  const dist = {
    tarball: `${origin}/core.tgz`,
    shasum: hash("sha1", tarball, "hex"),
    integrity: `sha512-${hash("sha512", tarball, "base64")}`,
  };
  return {
    "/jsr/@fallible/core/meta.json": JSON.stringify({
      versions: { "0.1.0": {} },
    }),
    "/jsr/@fallible/core/0.1.0_meta.json": JSON.stringify({
      exports: { ".": "./mod.ts" },
      manifest: Object.fromEntries(manifest),
    }),
    ...Object.fromEntries(
      sources.map(([name, data]) => [`/jsr/@fallible/core/0.1.0${name}`, data]),
    ),
    "/npm/@fallible/core": JSON.stringify({
      name: "@fallible/core",
      "dist-tags": { latest: "0.1.0" },
      versions: { "0.1.0": { version: "0.1.0", dist } },
    }),
    "/core.tgz": tarball,
  };
}

const server = createServer((request, response) => {
  const body = files[decodeURIComponent(request.url)];
  response.writeHead(body ? 200 : 404).end(body);
}).unref();
await once(server.listen(0, "127.0.0.1"), "listening");
const origin = `http://127.0.0.1:${server.address().port}`;
const files = registryFiles(origin);

function lint(cwd, ...args) {
  return run(cwd, [bin("deno"), "run", "-A", "--no-lock", tool, ...args], {
    JSR_URL: `${origin}/jsr/`,
    NPM_CONFIG_REGISTRY: `${origin}/npm/`,
    DENO_DIR: project({}),
  });
}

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

test("it finds them in a Deno project with node_modules", async () => {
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
    bin("deno"),
    "run",
    "-A",
    tool,
    ...paths,
    "internal",
    "examples",
  ]);
  assert.deepEqual(outcome, { code: 0, stdout: "", stderr: "" });
});

test("the package passes JSR's dry run", async () => {
  const { code, stderr } = await run(join(root, "lint"), [
    bin("deno"),
    "publish",
    "--dry-run",
    "--allow-dirty",
  ]);
  assert.equal(code, 0, stderr);
  assert.match(stderr, /@fallible\/lint/);
});
