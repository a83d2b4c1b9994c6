// The plugin in the projects that the real generators make, set up as the manual says.
// `../starters/` pins the generators, and the packages that the starters' configs need.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import {
  chmodSync,
  cpSync,
  existsSync,
  mkdtempSync,
  readFileSync,
  rmSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { test } from "node:test";
import { DENO, npmCommand, project, root, run } from "../support.mjs";
import {
  denoLint,
  linesOf,
  markedIn,
  oxlint,
  OXLINTRC,
  WITH_PLUGIN,
} from "./plugin_hosts.mjs";
import { newEnvironment, publishOnJsr, serveOnNpm } from "./registry.mjs";
import { tarballs } from "./tarballs.mjs";

/** The generators are other people's code. Root runs them as `nobody`, and with no network. */
const AS_NOBODY = [
  "unshare",
  "--net",
  "setpriv",
  "--reuid=65534",
  "--regid=65534",
  "--clear-groups",
];
const canGuard =
  spawnSync(AS_NOBODY[0], [...AS_NOBODY.slice(1), process.execPath, "-v"])
    .status === 0;

async function succeed(cwd, command, env) {
  const { code, stdout, stderr } = await run(cwd, command, env);
  assert.equal(code, 0, stdout + stderr);
}

// The starters find their packages here, one folder up. `nobody` may enter it, and write.
const home = mkdtempSync(join(tmpdir(), "fallible-starters-"));
process.on("exit", () => rmSync(home, { recursive: true }));
chmodSync(home, 0o777);
cpSync(join(root, "lint/tests/starters"), home, { recursive: true });
await succeed(
  home,
  npmCommand("npm", [
    "install",
    "--ignore-scripts",
    tarballs.core,
    tarballs.lint,
  ]).flat(),
);

function runTool(cwd, line) {
  const [name, ...args] = line.split(" ");
  const command = [
    process.execPath,
    join(home, "node_modules/.bin", name),
    ...args,
  ];
  return succeed(cwd, canGuard ? [...AS_NOBODY, ...command] : command, {
    HOME: home,
    CI: "1",
  });
}

const SAVE =
  'import { err } from "@fallible/core";\nexport const save = () => err("full");';

/** The file `name` with an ignored Result for each of `specifiers`. A component gets those in its script. */
function withMistakes(folder, name, specifiers) {
  const mistakes = specifiers.map((specifier, index) =>
    `\nimport { save as save${index} } from "${specifier}";\nsave${index}(); // lost\n`
  ).join("");
  const text = readFileSync(join(folder, name), "utf8");
  if (!/\.(vue|svelte)$/.test(name)) return text + mistakes;
  return text.includes("</script>")
    ? text.replace("</script>", mistakes + "</script>")
    : `<script lang="ts">${mistakes}</script>\n${text}`;
}

/** `mistakes` has a file of each kind, with each way in which that file can import `save`. */
async function assertOnlyMistakesFound(folder, lint, { save, mistakes }) {
  assert.deepEqual(await lint(folder), []);
  const files = Object.fromEntries(
    Object.entries(mistakes).map((
      [name, specifiers],
    ) => [name, withMistakes(folder, name, specifiers)]),
  );
  project({ ...files, [save]: SAVE }, folder);
  assert.deepEqual(linesOf(await lint(folder)), markedIn(files));
}

const ON_NODE = {
  "create-vue vue --ts --jsx --router --vitest": {
    save: "src/save.ts",
    mistakes: {
      "src/App.vue": ["@/save", "./save"],
      "src/views/AboutView.vue": ["@/save"],
      "src/components/icons/IconSupport.vue": ["@/save"],
      "src/router/index.ts": ["@/save"],
      "src/components/__tests__/HelloWorld.spec.ts": ["@/save"],
      "vite.config.ts": ["./src/save"],
    },
  },
  "create-vite react --template react-ts --no-interactive": {
    save: "src/save.ts",
    mistakes: {
      "src/App.tsx": ["./save", "./save.ts"],
      "vite.config.ts": ["./src/save.ts"],
    },
  },
  "sv create --template minimal --types ts --no-add-ons --no-install svelte": {
    name: "svelte",
    // The starter's `prepare` script runs this after an install.
    prepare: "svelte-kit sync",
    save: "src/lib/save.ts",
    mistakes: {
      "src/routes/+layout.svelte": ["$lib/save"],
      "src/routes/+page.svelte": ["$lib/save", "../lib/save"],
      "src/lib/index.ts": ["$lib/save.js"],
      "vite.config.ts": ["./src/lib/save.ts"],
    },
  },
  "create-next-app next --yes --skip-install --disable-git": {
    save: "lib/save.ts",
    mistakes: {
      "app/page.tsx": ["@/lib/save"],
      "next.config.ts": ["./lib/save"],
      "eslint.config.mjs": ["@/lib/save"],
    },
  },
};

for (const [line, starter] of Object.entries(ON_NODE)) {
  test(`oxlint in a project from ${line}`, async () => {
    await runTool(home, line);
    const folder = join(home, starter.name ?? line.split(" ")[1]);
    if (starter.prepare) await runTool(folder, starter.prepare);
    const config = join(folder, ".oxlintrc.json");
    const own = existsSync(config)
      ? JSON.parse(readFileSync(config, "utf8"))
      : {};
    project({
      ".oxlintrc.json": {
        ...own,
        ...OXLINTRC,
        rules: { ...own.rules, ...OXLINTRC.rules },
      },
    }, folder);
    await assertOnlyMistakesFound(folder, oxlint, starter);
  });
}

async function testOnDeno(folder, starter) {
  const env = newEnvironment();
  await succeed(folder, [
    DENO,
    "add",
    "jsr:@fallible/core",
    "jsr:@fallible/lint",
  ], env);
  const config = JSON.parse(readFileSync(join(folder, "deno.json"), "utf8"));
  project({
    "deno.json": { ...config, lint: { ...config.lint, ...WITH_PLUGIN.lint } },
  }, folder);
  await assertOnlyMistakesFound(
    folder,
    () => denoLint(folder, { env }),
    starter,
  );
}

test("deno lint in a project from deno init", async () => {
  // The starter depends on this package, and the loopback registry has only what we put there.
  await publishOnJsr(
    project({
      "deno.json": {
        name: "@std/assert",
        version: "1.0.19",
        license: "MIT",
        exports: "./mod.ts",
      },
      "mod.ts":
        'export { deepStrictEqual as assertEquals } from "node:assert";',
    }),
    "--no-check",
  );
  const folder = project({});
  await succeed(folder, [DENO, "init"], newEnvironment());
  await testOnDeno(folder, {
    save: "save.ts",
    mistakes: { "main.ts": ["./save.ts"], "main_test.ts": ["./save.ts"] },
  });
});

// Fresh's generator downloads from JSR, so these settings are taken from its source.
test("deno lint in a project with the settings of Fresh", async () => {
  serveOnNpm(join(home, "node_modules/preact"));
  const folder = project({
    "deno.json": {
      nodeModulesDir: "manual",
      lint: { rules: { tags: ["fresh", "recommended"] } },
      exclude: ["**/_fresh/*"],
      imports: { "@/": "./", preact: "npm:preact@10" },
      compilerOptions: {
        lib: ["dom", "dom.asynciterable", "dom.iterable", "deno.ns"],
        jsx: "precompile",
        jsxImportSource: "preact",
        types: ["vite/client"],
      },
    },
    "main.ts": "export const name = Deno.args[0];",
    "routes/api/[name].tsx": "export default () => <p>Hello</p>;",
    "islands/Counter.tsx":
      'export default () => <button type="button">1</button>;',
    "_fresh/server.js": SAVE + "\nsave();",
  });
  await testOnDeno(folder, {
    save: "utils.ts",
    mistakes: {
      "main.ts": ["./utils.ts"],
      "routes/api/[name].tsx": ["@/utils.ts"],
      "islands/Counter.tsx": ["@/utils.ts", "../utils.ts"],
    },
  });
});
