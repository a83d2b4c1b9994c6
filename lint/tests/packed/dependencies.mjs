// Puts the dependencies of the layouts in the loopback registry.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { DENO, project, run } from "../support.mjs";
import {
  files,
  headers,
  newEnvironment,
  publishOnJsr,
  serveOnNpm,
} from "./registry.mjs";

export const SAVE =
  'import { err } from "@fallible/core";\nexport const save = () => err("full");';
export const SURE = "export const save = () => 1;";
export const DECLARED =
  'export declare function save(): import("@fallible/core").Err<"full">;';

/** Its cache has both versions of each package. */
export const env = newEnvironment();

/** Publishes one version on both registries, and returns a lockfile in which `@1` stands for it. */
async function publish(version, code, types) {
  const imports = { "@fallible/core": "jsr:@fallible/core@^0.1.0" };
  await publishOnJsr(
    project({
      "deno.json": {
        name: "@shop/versions",
        version,
        license: "MIT",
        exports: "./mod.ts",
        imports,
      },
      "mod.ts": 'export * from "./Inner/Save.ts";',
      "Inner/Save.ts": code,
    }),
    "--allow-slow-types",
  );
  serveOnNpm(project({
    "package.json": {
      name: "shop-versions",
      version,
      type: "module",
      dependencies: { "@fallible/core": "^0.1.0" },
      // A lockfile writes the name of a peer after the package's version.
      peerDependencies: { "shop-peer": "1" },
    },
    "index.js": code,
    "index.d.ts": types,
  }));
  const user = project({
    "deno.json": {},
    "a.ts": 'import "jsr:@shop/versions@1";\nimport "npm:shop-versions@1";',
  });
  const { code: status, stderr } = await run(user, [
    DENO,
    "cache",
    "--reload",
    "a.ts",
  ], env);
  assert.equal(status, 0, stderr);
  return readFileSync(join(user, "deno.lock"), "utf8");
}

serveOnNpm(
  project({ "package.json": { name: "shop-peer", version: "1.0.0" } }),
);

// Only the older version can fail.
export const OLD_LOCKFILE = await publish("1.0.0", SAVE, DECLARED);
await publish("1.1.0", SURE, SURE);

Object.assign(files, {
  "/web/typed.js": SURE,
  "/web/types": DECLARED,
  "/web/Shop/a_name_of_more_than_thirty_characters.ts?v=1": SAVE,
});
Object.assign(headers, {
  "/web/typed.js": { "x-typescript-types": "./types" },
  "/web/types": { "content-type": "application/typescript" },
  "/web/moved": { location: "/web/typed.js" },
});
