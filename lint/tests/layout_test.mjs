// In each of these layouts, the command either checks a file or says that it did not.
import assert from "node:assert/strict";
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { compilerOptions, HOMES, lint } from "./homes.mjs";
import { assertCannotCheck, ONE_MISTAKE, placesOf } from "./support.mjs";

const SAVE =
  'import { err } from "@fallible/core";\nexport const save = () => err("full");';
const usingSave = (specifier) =>
  `import { save } from "${specifier}";\nsave();`;
const bundled = { strict: true, module: "preserve" };

/** Asserts a warning, which changes the exit code only under `--strict`. */
async function assertWarns(folder, warning) {
  const { code, stderr } = await lint(folder);
  assert.match(stderr, warning);
  assert.equal(code, 0);
  assertCannotCheck(await lint(folder, "--strict"), warning);
}

async function assertFinds(folder, places) {
  const outcome = await lint(folder, "--strict");
  assert.deepEqual(placesOf(outcome).sort(), places, outcome.stderr);
  assert.equal(outcome.code, 1, outcome.stderr);
}

for (const [compiler, app] of Object.entries(HOMES)) {
  describe(compiler, () => {
    test("an alias that does not resolve is warned of", async () => {
      const paths = { "@app/*": ["./gone/*"] };
      const folder = app({
        "tsconfig.json": { compilerOptions: { ...bundled, paths } },
        "a.ts": usingSave("@app/save"),
        "b.ts": usingSave("~/save"),
        "c.ts": usingSave("@/save"),
      });
      await assertWarns(
        folder,
        /a\.ts:1:22 "@app\/save".*\n.*b\.ts:1:22 "~\/save".*\n.*c\.ts:1:22 "@\/save"/,
      );
    });

    test("a workspace package that is not built is warned of, linked or not", async () => {
      const folder = app({
        "package.json": { workspaces: ["packages/*"] },
        "packages/db/package.json": {
          name: "@shop/db",
          types: "dist/index.d.ts",
        },
        "packages/api/tsconfig.json": { compilerOptions },
        "packages/api/a.ts": usingSave("@shop/db"),
      });
      const warning =
        /Warning: packages\/api\/a\.ts:1:22 "@shop\/db" does not resolve/;
      await assertWarns(folder, warning);
      mkdirSync(join(folder, "node_modules/@shop"), { recursive: true });
      symlinkSync(
        join(folder, "packages/db"),
        join(folder, "node_modules/@shop/db"),
      );
      await assertWarns(folder, warning);
    });

    test("a package is checked by its own config, whatever the root includes", async () => {
      const own = {
        compilerOptions: { ...bundled, paths: { "@/*": ["./src/*"] } },
      };
      await assertFinds(
        app({
          "tsconfig.json": { compilerOptions: bundled, include: ["listed"] },
          "listed/tsconfig.json": own,
          "listed/src/save.ts": SAVE,
          "listed/src/a.ts": usingSave("@/save"),
          "omitted/tsconfig.json": own,
          "omitted/src/b.ts": ONE_MISTAKE,
        }),
        ["listed/src/a.ts:2:1", "omitted/src/b.ts:2:3"],
      );
    });

    test("a file that is only imported by an entry of files is checked", async () => {
      await assertFinds(
        app({
          "tsconfig.json": { compilerOptions: bundled, files: ["main.ts"] },
          "main.ts": 'import "./deep/a";',
          "deep/a.ts": ONE_MISTAKE,
        }),
        ["deep/a.ts:2:3"],
      );
    });

    test("a jsconfig.json is followed, alone or under a tsconfig.json", async () => {
      const web = {
        "web/jsconfig.json": {
          compilerOptions: { ...bundled, paths: { "@/*": ["./src/*"] } },
        },
        "web/src/save.js": SAVE,
        "web/src/a.js": usingSave("@/save"),
      };
      await assertFinds(join(app(web), "web"), ["src/a.js:2:1"]);
      await assertFinds(app({ ...web, "tsconfig.json": {}, "b.ts": "" }), [
        "web/src/a.js:2:1",
      ]);
    });

    test("a lib or target newer than its TypeScript knows is taken as the newest", async () => {
      await assertFinds(
        app({
          "tsconfig.json": {
            compilerOptions: {
              ...bundled,
              target: "es2040",
              lib: ["es2040", "dom"],
            },
          },
          "save.ts": SAVE.replace("() =>", "async () =>"),
          "a.ts": usingSave("./save").replace("save();", "await save();"),
        }),
        ["a.ts:2:7"],
      );
    });

    test("a file that no config includes is warned of, if it may hold Results", async () => {
      const files = {
        "tsconfig.json": { compilerOptions: bundled, exclude: ["old"] },
        "save.ts": SAVE,
        "old/a.ts": ONE_MISTAKE,
        ".config/other.ts": 'import "node:fs";',
      };
      const { code, stdout, stderr } = await lint(app(files), "--strict");
      assert.deepEqual([code, stdout], [0, ""]);
      assert.match(
        stderr,
        new RegExp(
          `^1 file checked, 2 skipped, 0 findings, with ${compiler}[.\\d]+\n$`,
        ),
      );
      for (const text of [ONE_MISTAKE, usingSave("../save")]) {
        await assertWarns(
          app({ ...files, ".well-known/b.ts": text }),
          /^Warning: \.well-known\/b\.ts is not checked/,
        );
      }
    });

    test("components count as skipped, and are no warning", async () => {
      const folder = app({
        "tsconfig.json": {},
        "a.ts": "",
        "A.vue": "",
        "B.svelte": "",
        "C.astro": "",
      });
      const { code, stderr } = await lint(folder, "--strict");
      assert.match(
        stderr,
        /A\.vue, B\.svelte, C\.astro.*ESLint rule.*\n1 file checked, 3 skipped, 0 findings, with .*\n$/,
      );
      assert.equal(code, 0);
    });

    test("a package's config wins for a file that it reaches only by import", async () => {
      for (
        const own of [{ baseUrl: "src" }, {
          paths: { save: ["./src/save.ts"] },
        }]
      ) {
        for (const include of [undefined, ["main.ts"]]) {
          await assertFinds(
            app({
              "tsconfig.json": { compilerOptions: bundled, include },
              "main.ts": "",
              "shop/tsconfig.json": {
                compilerOptions: { ...bundled, ...own },
                include: ["src/index.ts"],
              },
              "shop/src/index.ts": 'import "./a";',
              "shop/src/save.ts": SAVE,
              "shop/src/a.ts": usingSave("save"),
            }),
            ["shop/src/a.ts:2:1"],
          );
        }
      }
    });

    test("a package's tests take its config, though only the root includes them", async () => {
      for (
        const include of [undefined, ["**/*.ts"], ["packages"], [
          "packages/*/src",
          ".",
        ]]
      ) {
        await assertFinds(
          app({
            "tsconfig.json": { compilerOptions: bundled, include },
            "packages/shop/tsconfig.json": {
              compilerOptions: {
                ...bundled,
                paths: { save: ["./src/index.ts"] },
              },
              include: ["src/index.ts"],
            },
            "packages/shop/src/index.ts": SAVE,
            "packages/shop/src/a.ts": usingSave("save"),
            "packages/shop/tests/a.ts": usingSave("save"),
          }),
          ["packages/shop/src/a.ts:2:1", "packages/shop/tests/a.ts:2:1"],
        );
      }
    });

    test("a package's test takes the config that includes it, for its paths or globals", async () => {
      const paths = { shared: ["./shared/save.ts"] };
      await assertFinds(
        app({
          "tsconfig.json": { compilerOptions: { ...bundled, paths } },
          "shared/save.ts": SAVE,
          "globals.d.ts":
            'declare function save(): import("@fallible/core").Err<"full">;',
          "shop/tsconfig.json": { compilerOptions: bundled, include: ["src"] },
          "shop/src/index.ts": "export const id = 1;",
          "shop/tests/a.ts": usingSave("shared"),
          "shop/tests/b.ts": 'import "../src/index";\nsave();',
        }),
        ["shop/tests/a.ts:2:1", "shop/tests/b.ts:2:1"],
      );
    });

    test("a package's test takes its package's config, if the code that it imports needs that", async () => {
      const paths = { "@/*": ["./src/*"] };
      await assertFinds(
        app({
          "tsconfig.json": { compilerOptions: bundled },
          "shop/tsconfig.json": {
            compilerOptions: { ...bundled, paths },
            include: ["src"],
          },
          "shop/src/save.ts": SAVE,
          "shop/src/index.ts": 'export * from "@/save";',
          "shop/tests/a.ts": usingSave("../src/index"),
        }),
        ["shop/tests/a.ts:2:1"],
      );
    });

    test("another config can pick a package's tests out", async () => {
      const test = "packages/shop/tests/a.test.ts";
      for (
        const picks of [{ include: ["packages/*/tests"] }, {
          include: ["**/*.test.ts"],
        }, { files: [test] }]
      ) {
        const paths = { shop: ["./packages/shop/src/index.ts"] };
        await assertFinds(
          app({
            "base.json": picks,
            "tsconfig.json": {
              extends: "./base.json",
              compilerOptions: { ...bundled, paths },
            },
            "packages/shop/tsconfig.json": {
              compilerOptions: bundled,
              include: ["src"],
            },
            "packages/shop/src/index.ts": SAVE,
            [test]: usingSave("shop"),
          }),
          [`${test}:2:1`],
        );
      }
    });

    test("a syntax error in a file from outside the folder is only a warning", async () => {
      const top = app({
        "web/tsconfig.json": {
          compilerOptions: bundled,
          include: [".", "../shared"],
        },
        "web/a.ts": "",
        "shared/b.ts": "function (",
      });
      await assertWarns(join(top, "web"), /Warning: \.\.\/shared\/b\.ts:1:10 /);
    });

    test("a package or source folder may have the name of an output folder", async () => {
      const config = { compilerOptions: bundled, include: ["src/index.ts"] };
      const folder = app({
        "tsconfig.json": config,
        "src/index.ts": 'import "./coverage/a";',
        "src/coverage/a.ts": ONE_MISTAKE,
        "packages/build/tsconfig.json": config,
        "packages/build/src/index.ts": ONE_MISTAKE,
        "packages/build/dist/index.js": ONE_MISTAKE,
        "out/tsconfig.json": config,
        "out/src/index.ts": ONE_MISTAKE,
        "dist/index.js": ONE_MISTAKE,
        "dist/index.d.ts": "",
      });
      await assertFinds(folder, [
        "out/src/index.ts:2:3",
        "packages/build/src/index.ts:2:3",
        "src/coverage/a.ts:2:3",
      ]);
      await assertWarns(
        app({
          "tsconfig.json": config,
          "src/index.ts": "",
          "build/tool.ts": ONE_MISTAKE,
        }),
        /build\/tool\.ts is not checked/,
      );
    });

    test("what a config includes from outside its folder is checked, or else warned of", async () => {
      const folder = join(
        app({
          "web/tsconfig.json": {
            compilerOptions: bundled,
            include: [".", "../shared"],
          },
          "web/a.ts": "",
          "shared/b.ts": ONE_MISTAKE,
        }),
        "web",
      );
      await assertFinds(folder, ["../shared/b.ts:2:3"]);
      assertCannotCheck(
        await lint(folder, "--strict", "."),
        /outside the paths, such as \.\.\/shared\/b\.ts/,
      );
    });

    test("a linked folder is checked once, and a link that leads back up ends", async () => {
      const top = app({
        "web/tsconfig.json": { compilerOptions: bundled },
        "web/a.ts": "",
        "shared/b.ts": ONE_MISTAKE,
      });
      symlinkSync(join(top, "shared"), join(top, "web/linked"));
      symlinkSync(join(top, "web"), join(top, "shared/back"));
      symlinkSync(join(top, "gone"), join(top, "web/broken"));
      await assertFinds(join(top, "web"), ["linked/b.ts:2:3"]);
      assert.equal(placesOf(await lint(top)).length, 1);
    });

    test("exclude may use configDir, and brackets in a folder's name are no pattern", async () => {
      const folder = join(
        app({
          "base.json": {
            compilerOptions: bundled,
            exclude: ["${configDir}/old", "${configDir}/(group)/*.ts"],
          },
          "[id] (copy)/tsconfig.json": { extends: "../base.json" },
          "[id] (copy)/old/a.ts": ONE_MISTAKE,
          "[id] (copy)/(group)/a.ts": ONE_MISTAKE,
          "[id] (copy)/b.ts": ONE_MISTAKE,
        }),
        "[id] (copy)",
      );
      await assertFinds(folder, ["b.ts:2:3"]);
    });

    test("a referenced project need not have been built", async () => {
      await assertFinds(
        app({
          "db/tsconfig.json": {
            compilerOptions: { ...bundled, composite: true, outDir: "lib" },
          },
          "db/save.ts": SAVE,
          "api/tsconfig.json": {
            compilerOptions: bundled,
            references: [{ path: "../db" }],
          },
          "api/a.ts": usingSave("../db/save"),
        }),
        ["api/a.ts:2:1"],
      );
    });

    test("a place counts characters, and not bytes", async () => {
      const text =
        '\uFEFFimport { err } from "@fallible/core"; // é😀\n"é😀"; err("lost");';
      await assertFinds(
        app({ "tsconfig.json": { compilerOptions }, "a.ts": text }),
        ["a.ts:2:8"],
      );
      assertCannotCheck(
        await lint(app({ "tsconfig.json": {}, "a.ts": '"é😀";\nfunction (' })),
        /a\.ts:2:10 /,
      );
    });
  });
}
