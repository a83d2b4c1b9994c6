// Random trees of the calls that wait give what they gave in the last release, and the
// test that runs such trees fails when a fault is planted in the source.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { test } from "node:test";
import fc from "fast-check";
import "../compat/node_register.mjs";
import { RELEASES } from "./releases.mjs";
import {
  checkOut,
  load,
  root,
  todaysSource,
  withTodaysSource,
} from "./support.mjs";

const { timedScenario } = await import("../support/call_trees.ts");
const { runTrial } = await import("../support/tree_trial.ts");
const last = RELEASES.at(-1);

test(`each call gives the Result of ${last.commit}, at the same time`, async (t) => {
  const [old, today] = await Promise.all(
    [checkOut(t, last.commit), todaysSource(t)].map(load),
  );
  let compared = 0;
  const property = fc.asyncProperty(timedScenario, async (scenario) => {
    const { results } = await runTrial(old, scenario);
    assert.deepEqual((await runTrial(today, scenario)).results, results);
    compared += Object.keys(results).length;
  });
  await fc.assert(property, { seed: 36, numRuns: 1000 });
  assert(compared > 2000, `Only ${compared} calls were compared`);
});

const GROUP = "internal/group/task_group.ts";

/** A file, a text in it, the fault that replaces that, and what the test must say. */
const FAULTS = [
  [
    "internal/limits/timers.ts",
    "clearTimeout(timer)",
    "{}",
    "a timer was left",
  ],
  [
    "internal/limits/watch_limit.ts",
    "stopListening(signal, notify);",
    "",
    "a listener was left",
  ],
  [GROUP, "task.abort(abort());", "", "a task ran on unaborted"],
  [GROUP, "this.coverWithGrace(task.cleanup);", "", "a grace did not wait"],
  [GROUP, "task.endCleanup(outcome);", "", "a call did not settle"],
  [GROUP, "this.reportLate(outcome);", "", "a late outcome missed onLate"],
  [
    GROUP,
    "work.take(result, index);",
    "this.reportLate(result); work.take(result, index);",
    "an outcome was delivered twice",
  ],
  [
    GROUP,
    "this.#threw(task, thrown);",
    "this.#threw(task, thrown); Promise.reject(thrown);",
    "Uncaught",
  ],
  [
    "internal/sources/item_feed.ts",
    "size < concurrency",
    "size <= concurrency",
    "too many tasks ran at once",
  ],
  [
    "internal/group/scope_queue.ts",
    "if (!this.#group.isOver()) this.#group.run",
    "this.#group.run",
    "a task started after the end",
  ],
];

test("the random test finds planted faults", async (t) => {
  const folder = withTodaysSource(t, { ...last, edits: [] });
  for (const name of ["support", "group", "compat"]) {
    cpSync(join(root, "tests", name), join(folder, "tests", name), {
      recursive: true,
    });
  }
  for (const [file, text, fault, complaint] of FAULTS) {
    await t.test(complaint, () => {
      const path = join(folder, file);
      const source = readFileSync(path, "utf8");
      assert(source.includes(text), `${file} does not hold ${text}`);
      writeFileSync(path, source.replace(text, fault));
      const { status, stdout, stderr } = spawnSync(
        join(root, "node_modules/.bin/deno"),
        "test -A --no-check --import-map tests/compat/import_map.json tests/group/nesting_test.ts"
          .split(" "),
        {
          cwd: folder,
          env: { ...process.env, NO_COLOR: "1" },
          encoding: "utf8",
        },
      );
      writeFileSync(path, source);
      assert.notEqual(status, 0);
      assert((stdout + stderr).includes(complaint), stdout + stderr);
    });
  }
});
