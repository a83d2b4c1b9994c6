// The plugin in both language servers, on text that has not been saved.
import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { DENO, MESSAGES, project } from "../support.mjs";
import { LanguageClient } from "./language_client.mjs";
import { app, compilerOptions } from "./node_home.mjs";
import { denoLint, OXLINT, OXLINTRC, WITH_PLUGIN } from "./plugin_hosts.mjs";
import { newEnvironment } from "./registry.mjs";

const FAILING =
  'import { err, ok } from "@fallible/core";\nexport const save = () => Date.now() ? ok(1) : err("full");';
const SURE = "export const save = () => 1;";
const using = (statement, file = "save") =>
  `import { save } from "./${file}.ts";\n${statement}\n`;
const FILES = { "save.ts": FAILING, "a.ts": using("void save();") };
const IGNORED = [`2:1 ${MESSAGES.ignored}`];

const SERVERS = {
  async "deno lsp"() {
    const imports = { "@fallible/core": "jsr:@fallible/core" };
    const folder = project({
      ...FILES,
      "deno.json": { ...WITH_PLUGIN, imports },
    });
    const env = newEnvironment();
    // The server downloads nothing, so this fetches the plugin.
    await denoLint(folder, { env });
    return [
      folder,
      await LanguageClient.start(folder, [DENO, "lsp"], env),
    ];
  },
  async "oxlint --lsp"() {
    const folder = app({
      ...FILES,
      ".oxlintrc.json": OXLINTRC,
      "tsconfig.json": { compilerOptions },
    });
    return [folder, await LanguageClient.start(folder, [...OXLINT, "--lsp"])];
  },
};

for (const [name, start] of Object.entries(SERVERS)) {
  test(`${name} shows a finding on an unsaved edit, until that is mended`, {
    timeout: 120_000,
  }, async (t) => {
    const [folder, client] = await start();
    t.after(() => client.stop());
    // A server may answer before it has loaded its plugins.
    while ((await client.edit("a.ts", using("save();"))).length === 0) {
      await sleep(100, null, { signal: t.signal });
    }
    assert.deepEqual(await client.edit("a.ts", using("save().unwrap();")), []);
    assert.deepEqual(await client.edit("a.ts", using("save();")), IGNORED);

    await t.test("a buffer with no ending is checked", {
      skip: name !== "deno lsp",
    }, async () => {
      const url = pathToFileURL(folder);
      for (
        const uri of [
          "untitled:Untitled-1",
          `${url}/script`,
          `vscode-notebook-cell:${url.pathname}/a.ipynb#first`,
        ]
      ) {
        assert.deepEqual(
          await client.editAt(uri, using("save();")),
          IGNORED,
          uri,
        );
      }
    });

    await t.test("a syntax error is left to the server", async () => {
      assert.deepEqual(
        await client.edit("a.ts", using("function f(a b) {}")),
        [],
      );
    });

    await t.test("another file counts as it is on disk", async () => {
      assert.deepEqual(await client.edit("save.ts", SURE), []);
      assert.deepEqual(await client.edit("a.ts", using("save(); ")), IGNORED);
      project({ "save.ts": SURE }, folder);
      assert.deepEqual(await client.edit("a.ts", using("save();")), []);
    });

    await t.test("a file that appears later is found", async () => {
      assert.deepEqual(
        await client.edit("a.ts", using("save();", "new/save")),
        [],
      );
      project({ "new/save.ts": FAILING }, folder);
      assert.deepEqual(
        await client.edit("a.ts", using("save(); ", "new/save")),
        IGNORED,
      );
    });
  });
}
