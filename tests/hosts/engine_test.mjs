// Build tools, other engines, and runtimes of other versions or with less in them.
import assert from "node:assert/strict";
import { chmodSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { test } from "node:test";
import { getQuickJS } from "quickjs-emscripten";
import {
  assertOutcomes,
  bin,
  bundle,
  checksOf,
  here,
  PRINT,
  run,
  scratch,
} from "./support.mjs";

function runBundle(t, code, command = process.execPath, ...args) {
  return run(scratch(t, { "app.mjs": code }), command, ...args, "app.mjs");
}

const lowerings = {
  "--target=es2017": { target: "es2017" },
  "--supported:async-await=false": { supported: { "async-await": false } },
  "--minify": { minify: true },
};

for (const [name, options] of Object.entries(lowerings)) {
  test(`esbuild with ${name}`, async (t) => {
    const code = bundle(checksOf("values", "waiting") + PRINT, options);
    await assertOutcomes(t, runBundle(t, code));
  });
}

test("QuickJS, which has only the language", async (t) => {
  const context = (await getQuickJS()).newContext();
  const evaluate = (code) =>
    context.unwrapResult(context.evalCode(code, "app.js")).consume(
      context.dump,
    );
  const keep =
    "outcomes().then((all) => globalThis.output = JSON.stringify(all));";
  evaluate(bundle(checksOf("values") + keep, { format: "iife" }));
  context.runtime.executePendingJobs();
  await assertOutcomes(t, evaluate("output"));
});

test("React Native's AbortController, with no timeout and no reason", async (t) => {
  const polyfill = `
    import { AbortController, AbortSignal } from "abort-controller/dist/abort-controller.mjs";
    Object.assign(globalThis, { AbortController, AbortSignal });`;
  await assertOutcomes(
    t,
    runBundle(t, bundle(polyfill + checksOf("waiting") + PRINT)),
  );
});

test("node:test's mock timers on the newest Node", (t) => {
  const code = bundle(
    `
    import { mock } from "node:test";
    import { deadlineSignal, withTimeout } from "@fallible/core";
    mock.timers.enable();
    const call = withTimeout(new Promise(() => {}), deadlineSignal(10));
    mock.timers.tick(10);
    console.log((await call).unwrapErr().name);`,
    { platform: "node" },
  );
  assert.match(runBundle(t, code, bin("node")), /^TimeoutError$/m);
});

test("Deno 2.5, where timers are numbers, exits before a far deadline", async (t) => {
  const far = `
    import { deadlineSignal } from "@fallible/core";
    deadlineSignal(30 * 24 * 3_600_000);`;
  const code = bundle(far + checksOf("values", "waiting", "places") + PRINT);
  const deno = join(here, "node_modules/@deno/linux-x64-glibc/deno");
  chmodSync(deno, 0o755);
  await assertOutcomes(t, runBundle(t, code, deno, "run"));
});
