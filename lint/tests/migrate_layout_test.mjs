// In each of these layouts, `fallible-migrate` either converts a file or says that it did not.
import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync, symlinkSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, dirname, join } from "node:path";
import process from "node:process";
import { test } from "node:test";
import { migrate, onBundled as app } from "./homes.mjs";
import { DENO, placesOf, project, root, run, snapshotOf } from "./support.mjs";

const compilerOptions = { strict: true, module: "preserve" };
const SAVE =
  'import { ok, type Result } from "neverthrow";\nexport const save = (): Result<number, string> => ok(1);\n';
const usingSave = (specifier) =>
  `import { save } from "${specifier}";\nsave().match(String, String);\n`;

async function assertMigrates(folder, files) {
  const { code, stdout, stderr } = await migrate(folder, "--strict");
  assert.deepEqual([code, stdout], [0, ""], stderr);
  for (const file of files) {
    assert.match(
      readFileSync(join(folder, file), "utf8"),
      /match\(\{ ok: String/,
      file,
    );
  }
  return stderr;
}

test("a file that a package reaches only by import, under any folder name", async () => {
  await assertMigrates(
    app({
      "tsconfig.json": { compilerOptions },
      "packages/build/tsconfig.json": {
        compilerOptions: { ...compilerOptions, baseUrl: "src" },
        include: ["src/index.ts"],
      },
      "packages/build/src/index.ts": 'import "out/a";',
      "packages/build/src/save.ts": SAVE,
      "packages/build/src/out/a.ts": usingSave("save"),
    }),
    ["packages/build/src/out/a.ts"],
  );
});

test("a folder that is included from outside, or linked", async () => {
  const top = app({
    "web/tsconfig.json": { compilerOptions, include: [".", "../shared"] },
    "web/a.ts": usingSave("../shared/save"),
    "shared/save.ts": SAVE,
    "other/save.ts": SAVE,
    "other/b.ts": usingSave("./save"),
  });
  symlinkSync(join(top, "other"), join(top, "web/linked"));
  await assertMigrates(join(top, "web"), ["a.ts", "../other/b.ts"]);
  assert.doesNotMatch(snapshotOf(top).shared["save.ts"], /neverthrow/);
});

test("a stale build brings no errors, is left as it is, and is to be rebuilt", async () => {
  const built =
    'import { type Result } from "neverthrow";\nexport declare const save: () => Result<number, string>;\n';
  const folder = app({
    "db/package.json": { name: "db", types: "dist/save.d.ts" },
    "db/tsconfig.json": { compilerOptions, include: ["src"] },
    "db/src/save.ts": SAVE,
    "db/dist/save.d.ts": built,
    "api/tsconfig.json": { compilerOptions },
    "api/a.ts": usingSave("db"),
    "node_modules/.keep": "",
  });
  symlinkSync(join(folder, "db"), join(folder, "node_modules/db"));
  assert.match(
    await assertMigrates(folder, ["api/a.ts"]),
    /Rebuild .*: db\/dist\./,
  );
  assert.equal(snapshotOf(folder).db.dist["save.d.ts"], built);
});

test("a build that no other package imports is to be rebuilt too", async () => {
  const folder = app({
    "db/tsconfig.json": { compilerOptions, include: ["src"] },
    "db/src/save.ts": SAVE,
    "db/dist/save.js": 'import { ok } from "neverthrow";',
    "web/package.json": {},
    "web/dist/page.js": "",
  });
  assert.match(await assertMigrates(folder, []), /Rebuild .*: db\/dist\./);
});

test("a package's tests are converted with its paths, though only the root includes them", async () => {
  await assertMigrates(
    app({
      "tsconfig.json": { compilerOptions },
      "shop/tsconfig.json": {
        compilerOptions: {
          ...compilerOptions,
          paths: { save: ["./src/index.ts"] },
        },
        include: ["src/index.ts"],
      },
      "shop/src/index.ts": SAVE,
      "shop/tests/a.ts": usingSave("save"),
    }),
    ["shop/tests/a.ts"],
  );
});

test("a package's tests are converted with the root's paths, if they need those", async () => {
  const paths = { save: ["./save.ts"] };
  await assertMigrates(
    app({
      "tsconfig.json": { compilerOptions: { ...compilerOptions, paths } },
      "save.ts": SAVE,
      "shop/tsconfig.json": { compilerOptions, include: ["src"] },
      "shop/src/index.ts": "",
      "shop/tests/a.ts": usingSave("save"),
    }),
    ["shop/tests/a.ts"],
  );
});

test("a package that uses one which was migrated earlier needs no neverthrow", async () => {
  await assertMigrates(
    app({
      "tsconfig.json": { compilerOptions },
      "save.ts": SAVE.replace("neverthrow", "@fallible/core"),
      "a.ts": usingSave("./save"),
    }),
    ["a.ts"],
  );
});

test("a component's calls are listed, though it does not import neverthrow", async () => {
  const outcome = await migrate(app({
    "tsconfig.json": { compilerOptions },
    "save.ts": SAVE,
    "A.svelte":
      "<script>\nsave()._unsafeUnwrapErr();\nname.match(/a,b/);\n</script>",
    "B.vue":
      "<template>\n{{ saved.match((id) => f(id, 1),\n() => 0) }}</template>",
    "C.astro": "---\nsave().map(String).isOk();\n---",
  }));
  assert.deepEqual([outcome.code, placesOf(outcome)], [1, [
    "A.svelte:2",
    "B.vue:2",
  ]]);
});

test("a syntax error in a file from outside the folder is only a warning", async () => {
  const top = app({
    "web/tsconfig.json": { compilerOptions, include: [".", "../shared"] },
    "web/save.ts": SAVE,
    "shared/b.ts": "function (",
  });
  const { code, stderr } = await migrate(join(top, "web"));
  assert.match(stderr, /^Warning: \.\.\/shared\/b\.ts.*\n1 file changed/);
  assert.equal(code, 0);
});

test("a template in a project with no neverthrow is only a warning", async () => {
  const { code, stderr } = await migrate(app({
    "shop/tsconfig.json": { compilerOptions },
    "shop/save.ts": SAVE,
    "generator/tsconfig.json": { compilerOptions },
    "generator/template.ts": "export const <%= x %> = 1",
  }));
  assert.match(stderr, /^Warning: generator\/template\.ts.*\n1 file changed/);
  assert.equal(code, 0);
});

test("a match on an any is listed only where there is neverthrow", async () => {
  const files = {
    "tsconfig.json": { compilerOptions },
    "a.ts": "export const find = (router: any) => router.match(1, 2);",
    "B.vue": "<script>router.match(1, 2);</script>",
  };
  const without = await migrate(app(files));
  assert.deepEqual([without.code, without.stdout], [0, ""]);
  const beside = await migrate(app({ ...files, "save.ts": SAVE }));
  assert.deepEqual([beside.code, placesOf(beside)], [1, ["a.ts:1", "B.vue:1"]]);
});

test("it says to build a workspace package that has no types yet", async () => {
  const { stdout } = await migrate(app({
    "package.json": { workspaces: ["db", "api"] },
    "db/package.json": { name: "@shop/db", types: "dist/save.d.ts" },
    "db/tsconfig.json": { compilerOptions },
    "db/save.ts": SAVE,
    "api/tsconfig.json": { compilerOptions },
    "api/a.ts": usingSave("@shop/db"),
  }));
  assert.match(
    stdout,
    /^api\/a\.ts:2 .* Build @shop\/db, .* run the command again/,
  );
});

test("it writes no name of a type that is out of scope", async () => {
  const folder = app({
    "tsconfig.json": { compilerOptions },
    "rows.ts": "interface Row { id: number }\nexport declare const row: Row;",
    "a.ts": `import { err, ok, type Result } from "neverthrow";
import { row } from "./rows";
interface Row { other: string }
declare function pass<T, E>(result: Result<T, E>): Result<T, E>;
const [found, failed] = [pass(ok(row)), pass(err(row))];
export const id: Result<{ id: number }, never> = found;
export const error: Result<never, { id: number }> = failed;
export const own = pass(ok({} as Row));`,
  });
  await assertMigrates(folder, []);
  assert.deepEqual(snapshotOf(folder)["a.ts"].match(/pass<Row/g), ["pass<Row"]);
});

test("JavaScript gets a typed function in place of fromAsyncThrowable", async () => {
  const folder = app({
    "tsconfig.json": { compilerOptions: { ...compilerOptions, checkJs: true } },
    "a.js":
      'import { ResultAsync } from "neverthrow";\nResultAsync.fromThrowable(fetch)("").map((answer) => answer.status);',
  });
  await assertMigrates(folder, []);
  assert.match(snapshotOf(folder)["a.js"], /^asyncResultFn\(fetch\)/m);
});

test("--strict changes nothing after a warning", async () => {
  const folder = app({
    "tsconfig.json": { compilerOptions },
    "save.ts": SAVE,
    "a.ts": usingSave("@/save"),
  });
  const before = snapshotOf(folder);
  const { code, stderr } = await migrate(folder, "--strict");
  assert.match(stderr, /^Warning: a\.ts:1:22 "@\/save" does not resolve/);
  assert.deepEqual([code, snapshotOf(folder)], [2, before]);
});

test("neverthrow from a URL is converted if it has types, and refused if not", async (t) => {
  const server = createServer(({ url }, response) => {
    const name = url.endsWith(".d.ts") ? "index.d.ts" : "index.es.js";
    response.setHeader(
      "content-type",
      url.endsWith(".d.ts") ? "application/typescript" : "text/javascript",
    );
    if (url.endsWith("?typed")) {
      response.setHeader("x-typescript-types", "/neverthrow@8.2.0/index.d.ts");
    }
    response.end(
      readFileSync(join(root, "node_modules/neverthrow/dist", name)),
    );
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  t.after(() => server.close());
  for (
    const [query, code, text] of [["?typed", 0, /2 files changed, 2 calls/], [
      "",
      2,
      /does not resolve to neverthrow's types/,
    ]]
  ) {
    const imports = {
      neverthrow:
        `http://127.0.0.1:${server.address().port}/neverthrow@8.2.0${query}`,
    };
    const folder = project({
      "deno.json": { imports },
      "save.ts": SAVE,
      "a.ts": usingSave("./save.ts"),
    });
    const env = {
      PATH: dirname(DENO) + delimiter + process.env.PATH,
      DENO_DIR: project({}),
    };
    const outcome = await run(folder, [
      process.execPath,
      join(root, "lint/dist/migrate.js"),
    ], env);
    assert.match(outcome.stderr, text);
    assert.equal(outcome.code, code);
  }
});
