// Layouts of projects. In each, the lines that end in `// lost` get a finding, and no others.
import { DECLARED, OLD_LOCKFILE, SAVE, SURE } from "./dependencies.mjs";
import { origin } from "./registry.mjs";

const losing = (specifier) =>
  `import { save } from "${specifier}";\nsave(); // lost\n`;
const keeping = (specifier) =>
  `import { save } from "${specifier}";\nsave();\n`;

const CORE = { "@fallible/core": "jsr:@fallible/core@^0.1.0" };
const deno = (config = {}) => ({
  ...config,
  imports: { ...CORE, ...config.imports },
});
const REMOTE = {
  "a.ts": losing(`${origin}/web/typed.js`),
  "b.ts": losing(`${origin}/web/moved`),
  "c.ts": losing(
    `${origin}/web/Shop/a_name_of_more_than_thirty_characters.ts?v=1`,
  ),
  "d.ts": losing("jsr:@shop/versions@1.0.0"),
};

export const DENO_LAYOUTS = {
  "comments that name types": {
    "deno.json": deno({ imports: { types: "./save.d.ts" } }),
    "save.d.ts": DECLARED,
    "save.js": SURE,
    "own.js": `#!/usr/bin/env deno\n// @ts-self-types="./save.d.ts"\n${SURE}`,
    "old.js": `/// <reference types="./save.d.ts" />\n${SURE}`,
    "again.ts": '// @deno-types="./save.d.ts"\nexport * from "./save.js";',
    "a.ts": `// @ts-types="./save.d.ts"\n${losing("./save.js")}`,
    "b.ts": `/* @ts-types="types" */\n${losing("./save.js")}`,
    "c.ts": losing("./own.js"),
    "d.ts": losing("./old.js"),
    "e.ts": losing("./again.ts"),
    "f.ts": keeping("./save.js"),
  },
  "an import map with relative keys, scopes, and keys within keys": {
    "deno.json": deno({
      imports: {
        "./old.ts": "./new/save.ts",
        "./was/": "./new/",
        "lib/": "./sure/",
        "lib/db/": "./new/",
        "lib/db/x/": "./sure/",
      },
      scopes: { "./inner/": { "lib/": "./new/" } },
    }),
    "new/save.ts": SAVE,
    "sure/save.ts": SURE,
    "old.ts": SURE,
    "a.ts": losing("./old.ts"),
    "src/b.ts": losing("../was/save.ts"),
    "c.ts": losing("lib/db/save.ts"),
    "d.ts": keeping("lib/save.ts"),
    "e.ts": keeping("lib/db/x/save.ts"),
    "inner/f.ts": losing("lib/save.ts"),
  },
  "an import map in a file of its own": {
    "deno.json": { importMap: "./maps/imports.json" },
    "maps/imports.json": deno({ imports: { save: "../save.ts" } }),
    "save.ts": SAVE,
    "a.ts": losing("save"),
  },
  "paths and rootDirs": {
    "deno.json": deno({
      workspace: ["web"],
      imports: { mapped: "./sure.ts" },
      compilerOptions: {
        paths: { "@/*": ["./src/*"], mapped: ["./src/save.ts"] },
        rootDirs: [".", "./src"],
      },
    }),
    "src/save.ts": SAVE,
    "sure.ts": SURE,
    "a.ts": losing("@/save.ts"),
    "b.ts": keeping("mapped"),
    "c.ts": losing("./save.ts"),
    "web/deno.json": {},
    "web/d.ts": losing("@/save.ts"),
  },
  "paths in a tsconfig.json beside a deno.json": {
    "deno.json": deno({ workspace: ["web"] }),
    "web/deno.json": {},
    "web/tsconfig.json": {
      compilerOptions: { baseUrl: "lib", paths: { own: ["./save.ts"] } },
    },
    "web/lib/save.ts": SAVE,
    "web/d.ts": losing("own"),
  },
  "members that have only a package.json": {
    "deno.json": deno({ workspace: ["packages/*"], nodeModulesDir: "none" }),
    "packages/db/package.json": {
      name: "@shop/local",
      version: "1.0.0",
      type: "module",
      exports: {
        ".": "./save.ts",
        "./built": { types: "./built.d.ts", default: "./built.js" },
      },
    },
    "packages/db/save.ts": SAVE,
    "packages/db/built.js": SURE,
    "packages/db/built.d.ts": DECLARED,
    "packages/api/package.json": {
      type: "module",
      imports: { "#save": "./own.ts" },
      dependencies: { store: "workspace:@shop/local@*" },
    },
    "packages/api/own.ts": SAVE,
    "packages/api/a.ts": losing("store"),
    "packages/api/b.ts": losing("#save"),
    "c.ts": losing("@shop/local"),
    "d.ts": losing("npm:@shop/local@1/built"),
  },
  "catalogs": {
    "deno.json": {
      workspace: ["api", "web"],
      nodeModulesDir: "none",
      catalog: { "@fallible/core": "^0.1.0", "shop-versions": "1.1.0" },
      catalogs: { old: { "shop-versions": "1.0.0" } },
    },
    "api/package.json": {
      type: "module",
      dependencies: {
        "@fallible/core": "catalog:",
        "shop-versions": "catalog:old",
      },
    },
    "api/save.ts": SAVE,
    "api/a.ts": losing("./save.ts"),
    "api/b.ts": losing("shop-versions"),
    "web/deno.json": {
      imports: { "@fallible/core": "catalog:", "shop-versions": "catalog:" },
    },
    "web/save.ts": SAVE,
    "web/c.ts": losing("./save.ts"),
    "web/d.ts": keeping("shop-versions"),
  },
  "a member whose version does not fit": {
    "deno.json": deno({ workspace: ["next"] }),
    "next/deno.json": {
      name: "@shop/versions",
      version: "2.0.0",
      exports: "./mod.ts",
    },
    "next/mod.ts": SURE,
    "a.ts": losing("jsr:@shop/versions@1.0.0"),
    "b.ts": keeping("jsr:@shop/versions@2"),
  },
  "a lockfile that holds older versions than the cache": {
    "deno.json": deno(),
    "deno.lock": OLD_LOCKFILE,
    "a.ts": losing("jsr:@shop/versions@1"),
    "b.ts": losing("npm:shop-versions@1"),
  },
  "a lockfile that holds two versions of one package": {
    "deno.json": deno(),
    "a.ts": losing("jsr:@shop/versions@1.0.0"),
    "b.ts": keeping("jsr:@shop/versions@1.1.0"),
    "c.ts": losing("npm:shop-versions@~1.0"),
    "d.ts": keeping("npm:shop-versions@~1.1"),
  },
  "sloppy imports": {
    "deno.json": deno({ unstable: ["sloppy-imports"] }),
    "db/index.ts": SAVE,
    "a.ts": losing("./db"),
    "b.ts": losing("./db/index.js"),
  },
  "modules from the web, in the cache": { "deno.json": deno(), ...REMOTE },
  "modules from the web, vendored": {
    "deno.json": deno({ vendor: true }),
    ...REMOTE,
  },
};

const aliased = { module: "preserve", paths: { "@/*": ["./src/*"] } };
const script = (attributes, text) =>
  `<script${attributes}>\n${text}</script>\n`;

export const NODE_LAYOUTS = {
  "a config that only refers to others": {
    "tsconfig.json": {
      files: [],
      references: [{ path: "./tools.json" }, { path: "./app.json" }],
    },
    "tools.json": {
      compilerOptions: { module: "preserve" },
      include: ["*.config.ts"],
    },
    "app.json": { compilerOptions: aliased, include: ["src/**/*.ts", "views"] },
    "vite.config.ts": losing("./src/save"),
    "src/save.ts": SAVE,
    "src/a.ts": losing("@/save"),
    "src/Unlisted.vue": script(" setup", losing("@/save")),
    "views/Listed.vue": script(" setup", losing("@/save")),
  },
  "components with several scripts": {
    "tsconfig.json": { compilerOptions: aliased },
    "src/save.ts": SAVE,
    "A.vue": script(' lang="ts"', losing("@/save")) +
      "<!-- <script>function save() {}</script> -->\n" +
      script(
        ' setup lang="ts" generic="T extends Array<string>"',
        "save(); // lost\n",
      ),
    "B.vue": script(" setup", "save(); // lost\n") +
      script("", losing("@/save")),
    "C.svelte": script(" module", losing("@/save")) +
      script("", "save(); // lost\n"),
    "D.astro": `---\n${losing("@/save")}---\n` +
      script("", "const save = () => 1;\nsave();\n"),
    "E.vue": script(" setup", "save();\n"),
    "F.vue": script(
      ' lang="tsx"',
      losing("@/save") +
        "const icon = <b onClick={() => {\nsave(); // lost\n}}>!</b>;\n",
    ),
  },
  "a config that includes a folder beside its own": {
    "web/tsconfig.json": {
      compilerOptions: aliased,
      include: [".", "../shared"],
    },
    "web/src/save.ts": SAVE,
    "shared/a.ts": losing("@/save"),
  },
  "a root and a package that both have paths": {
    "tsconfig.json": {
      compilerOptions: { module: "preserve", paths: { top: ["./save.ts"] } },
    },
    "save.ts": SAVE,
    "shop/tsconfig.json": { compilerOptions: aliased, include: ["src"] },
    "shop/src/save.ts": SAVE,
    "shop/src/a.ts": losing("@/save"),
    "shop/tests/b.ts": losing("@/save"),
    "shop/tests/c.ts": losing("top"),
  },
  "JavaScript, with an old octal number": {
    "jsconfig.json": { compilerOptions: aliased },
    "src/save.js": SAVE,
    "a.js": losing("@/save"),
    "b.cjs":
      'const { err } = require("@fallible/core");\nerr([0755, "\\033"]); // lost\n',
  },
};
