import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { fileURLToPath } from "node:url";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const FLAGS =
  "--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --target es2022 --lib es2022";

test("types survive real RPC clients, and Knex takes an annotated callback", () => {
  const { status, stdout } = spawnSync(here("../../node_modules/.bin/tsc"), [
    ...FLAGS.split(" "),
    here("sent_types.ts"),
  ], { encoding: "utf8" });
  assert.equal(status, 0, stdout);
});
