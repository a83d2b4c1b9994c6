// Every call that takes work, around every call that makes a Result, with an `Err`
// innermost. In each cell the `Err` comes out, or the compiler or the linter objects.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import ts from "typescript";
import { HOMES } from "./homes.mjs";
import { checkerOf } from "./in_process.mjs";
import { run, TSC } from "./support.mjs";

/** The calls that take work, each around `WORK`. */
const OUTER = {
  retry: "f.retry(() => WORK, { delay: 0 })",
  tryTimeout: "f.tryTimeout(() => WORK, 999)",
  tryJoin: "f.tryJoin([() => WORK])",
  tryAny: "f.tryAny([() => WORK])",
  tryMap: "f.tryMap([1], () => WORK)",
  streamMap: "first(f.streamMap([1], () => WORK, { concurrency: 1 }))",
  tryScope: "f.tryScope(() => WORK)",
  spawn: "f.tryScope((scope) => f.ok(scope.spawn(() => WORK)))",
  withRollback: "f.withRollback((guard) => begin(guard(async () => WORK)))",
  tryBlock:
    "f.tryBlock(async function* () { yield* await WORK; return f.ok(); })",
  tryFn:
    "f.tryFn(async function* () { const id = yield* await WORK; return f.ok(); })()",
  asyncBlock: "f.asyncBlock(async function* () { return WORK; })",
  andThen: "f.okAsync().andThen(() => WORK)",
  asyncResult: "f.asyncResult(WORK)",
  withTimeout: "f.withTimeout(() => WORK, 999)",
  attempt: "f.attempt(() => WORK)",
  attemptAsync: "f.attemptAsync(() => WORK)",
  attemptFn: "f.attemptFn(() => WORK)()",
  attemptAsyncFn: "f.attemptAsyncFn(async () => WORK)()",
  attemptEach: "first(f.attemptEach(async function* () { yield WORK; }))",
  fromPromise: "f.fromPromise(() => WORK)",
};

/** The calls that make a Result, each around the failing `charge`. */
const INNER = {
  charge: "charge()",
  errAsync: 'f.errAsync("declined")',
  collect: "f.collect([charge()])",
  map: "f.okAsync().map(charge)",
  ...Object.fromEntries(
    Object.entries(OUTER).map((
      [name, call],
    ) => [name, call.replace("WORK", "charge()")]),
  ),
};

const HEAD = `import * as f from "@fallible/core";
const charge = (): f.Result<number, "declined"> => f.err("declined");
const begin = <T>(work: () => Promise<T>) => work();
async function first<T>(items: AsyncIterable<T>): Promise<T> { for await (const item of items) return item; throw 1; }
export const cells: (() => Promise<boolean>)[] = [];`.split("\n");

const CELLS = Object.entries(OUTER).flatMap(([outer, around]) =>
  Object.entries(INNER).map(([inner, call]) => ({
    name: `${outer} around ${inner}`,
    code: `cells.push(async () => (await ${around.replace("WORK", call)}).ok);`,
  }))
);
const SOURCE = [...HEAD, ...CELLS.map(({ code }) => code)].join("\n");

for (const compiler of Object.keys(HOMES)) {
  test(`no Err passes for a success unseen, with ${compiler}`, async (t) => {
    const { folder, findingsIn, close } = await checkerOf(compiler, {
      "cells.ts": SOURCE,
    });
    t.after(close);
    const findings = findingsIn("cells.ts").slice(HEAD.length);
    const { stdout } = await run(folder, [process.execPath, TSC, "--noEmit"]);
    const script = join(folder, "cells.mjs");
    writeFileSync(
      script,
      ts.transpile(SOURCE, { target: "es2022", module: "esnext" }),
    );
    const { cells } = await import(pathToFileURL(script));

    const [unseen, needless, seen] = [[], [], []];
    for (const [index, { name }] of CELLS.entries()) {
      if (stdout.includes(`cells.ts(${HEAD.length + index + 1},`)) continue;
      // No cell passes its signal on, which loses no `Err`.
      const isReported = findings[index].some((id) => id !== "unusedSignal");
      if (await cells[index]()) (isReported ? seen : unseen).push(name);
      else if (isReported) needless.push(name);
    }
    assert.deepEqual({ unseen, needless }, { unseen: [], needless: [] });
    assert(
      seen.length > 100,
      `Only ${seen.length} cells were left to the linter`,
    );
  });
}
