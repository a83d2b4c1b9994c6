// What `fallible-migrate` keeps, lists and refuses.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { app, compilerOptions, home, migrate } from "./node_home.mjs";
import { placesOf, project, run, snapshotOf } from "../support.mjs";
import { installed } from "./tarballs.mjs";

const config = {
  "tsconfig.json": {
    compilerOptions: { ...compilerOptions, target: "esnext" },
  },
};
const UNWRAP = 'import { ok } from "neverthrow";\nok(1)._unsafeUnwrap();\n';
const MIGRATED =
  'import { ok } from "@fallible/core";\nok(1).unwrapOrThrow();\n';

const windows = (...lines) => "\uFEFF" + lines.join("\r\n");
const BEFORE = windows(
  "import {",
  "\tok, // makes one",
  "\tResult,",
  "\tResultAsync,",
  "\tOk",
  "} from 'neverthrow'",
  "import { fromSafePromise } from 'neverthrow'",
  ..."1234567".split("").map((n) => `// ${n}`),
  "export const a = Result.combine( [ ok(1) ] ).match(",
  "\t/* good */ (x) => x,",
  "\t() => [], // bad",
  ")",
  "export const b: ResultAsync<1, never> = fromSafePromise(Promise.resolve(1 as const))",
  "export const c = new Ok(1)",
);
const AFTER = windows(
  "import {",
  "\tok, // makes one",
  "\tasyncResult,",
  "\ttype AsyncResult,",
  "\tcollect",
  "} from '@fallible/core'",
  ..."1234567".split("").map((n) => `// ${n}`),
  "export const a = collect( [ ok(1) ] ).match({",
  "\t/* good */ ok: (x) => x,",
  "\terr: () => [], // bad",
  "})",
  "export const b: AsyncResult<1, never> = asyncResult(Promise.resolve(1 as const).then(ok))",
  "export const c = ok(1)",
);

test("it keeps comments, layout, quotes, line endings and a byte-order mark", async () => {
  const folder = app({ ...config, "a.ts": BEFORE });
  const { code, stderr } = await migrate(folder);
  assert.equal(snapshotOf(folder)["a.ts"], AFTER);
  assert.match(
    stderr,
    /^1 file changed, 5 calls of neverthrow, 0 places to check\nNext:\n.*dependencies/,
  );
  assert.equal(code, 0);
});

test("--dry-run writes nothing, and prints a diff that gives the same files", async () => {
  const files = { ...config, "a.ts": BEFORE, "src/b.ts": UNWRAP };
  const folder = app(files);
  const before = snapshotOf(folder);
  const { code, stdout } = await migrate(folder, "--dry-run");
  assert.equal(code, 0);
  assert.deepEqual(snapshotOf(folder), before);
  const copy = project({ ...files, "edits.diff": stdout });
  assert.equal((await run(copy, ["git", "apply", "edits.diff"])).code, 0);
  assert.equal(snapshotOf(copy)["a.ts"], AFTER);
  assert.equal(snapshotOf(copy).src["b.ts"], MIGRATED);
});

test("it lists each place that can behave in another way, and no other", async () => {
  const text = `import { fromSafePromise } from "neverthrow";
    import { err, fromPromise, fromThrowable, ok, okAsync, ResultAsync, safeTry } from "neverthrow";
    declare const vi: { mock(name: string): void }, notify: (n: number) => void, loose: any;
    declare const reply: { json(body: unknown): void };
    const audit = (n: number) => { if (n) throw new Error("full"); };
    const one = ok(1);
    let count = 0;
    one.andTee((n) => console.log(n.toFixed())).orTee(() => count++);
    one.andTee((n) => audit(n)); // swallowed
    okAsync(1).andTee(notify); // swallowed
    one.asyncAndThen((n) => okAsync(n + 1));
    await one.asyncAndThen(() => okAsync(count++));
    one.asyncAndThen(() => okAsync(count++)); // at once
    safeTry(function* () {
      try { count++; } finally { count--; }
      try { yield* err("no"); } finally { count--; } // finally
      return one;
    });
    fromThrowable(() => 1);
    fromThrowable(async () => 1); // attemptAsyncFn
    fromPromise(Promise.resolve(1), async () => "no"); // now awaited
    JSON.stringify(one._unsafeUnwrap());
    JSON.stringify(one); // as data
    reply.json({ rows: [one] }); // as data
    vi.mock("neverthrow"); // mocks
    fromThrowable(() => one._unsafeUnwrap());
    one._unsafeUnwrapErr(); // Panic
    loose._unsafeUnwrap(); // type any
    export class Mine extends ResultAsync<1, 2> {} // could not be converted
    export const old: string = 1;
    export type Tee = typeof one["andTee"]; // New compile error`;
  const folder = app({ ...config, "a.ts": text });
  const { code, stdout } = await migrate(folder);
  const lines = snapshotOf(folder)["a.ts"].split("\n");
  const marked = lines.flatMap((line, index) =>
    line.includes(" // ") ? [[`a.ts:${index + 1}`, line.split(" // ")[1]]] : []
  );
  assert.deepEqual(
    placesOf({ stdout }),
    marked.map(([place]) => place),
    stdout,
  );
  stdout.trim().split("\n").forEach((line, index) =>
    assert.ok(line.includes(marked[index][1]), line)
  );
  assert.equal(code, 1);
});

test("it leaves alone the Results of code that is not being migrated", async () => {
  const folder = app({
    ...config,
    "theirs/load.ts":
      'import { ok } from "neverthrow";\nexport const load = () => ok(1);\nexport { ok };',
    "ours/a.ts":
      'import { load } from "../theirs/load.js";\nconst loaded = load();\nloaded.map(String)._unsafeUnwrap();\nload().match(String, String);',
    "ours/b.ts":
      'import { ok } from "../theirs/load.js";\nok(1)._unsafeUnwrap();',
  });
  const before = snapshotOf(folder);
  assert.deepEqual(placesOf(await migrate(folder, "ours")), [
    "ours/a.ts:2",
    "ours/b.ts:1",
  ]);
  assert.deepEqual(snapshotOf(folder), before);
});

test("it takes the tests and declarations that a config leaves out, and lists what it skips", async () => {
  const folder = app({
    "tsconfig.json": {
      compilerOptions,
      include: ["src"],
      exclude: ["**/*.test.ts", "vendor"],
    },
    "src/a.ts": UNWRAP,
    "src/a.test.ts": UNWRAP,
    "src/api.d.ts":
      'export type Later = import("neverthrow").ResultAsync<1, 2>;',
    "src/page.vue": `<script>\n${UNWRAP}</script>`,
    "scripts/seed.ts": UNWRAP,
    "vendor/v.ts": UNWRAP,
  });
  assert.deepEqual(placesOf(await migrate(folder)), [
    "src/page.vue:2",
    "vendor/v.ts:1",
  ]);
  const { src, scripts, vendor } = snapshotOf(folder);
  assert.deepEqual([src["a.test.ts"], scripts["seed.ts"], vendor["v.ts"]], [
    MIGRATED.replace("unwrapOrThrow", "unwrap"),
    MIGRATED,
    UNWRAP,
  ]);
  assert.match(
    src["api.d.ts"],
    /import\("@fallible\/core"\)\.AsyncResult<1, 2>/,
  );
});

test("it says so if Fallible is not installed yet", async () => {
  const folder = installed({ ...config, "a.ts": UNWRAP }, "neverthrow@8.2.0");
  const { code, stderr } = await migrate(folder);
  assert.match(
    stderr,
    /Install @fallible\/core .* compile errors could not be looked for/,
  );
  assert.equal(snapshotOf(folder)["a.ts"], MIGRATED);
  assert.equal(code, 0);
});

test("where it cannot work, it exits with 2 and changes nothing", async () => {
  const latin1 = app({ ...config, "a.ts": UNWRAP });
  writeFileSync(
    join(latin1, "z.ts"),
    Buffer.from(`${UNWRAP}// café`, "latin1"),
  );
  const cases = [
    [app({ ...config, "a.ts": UNWRAP, "z.ts": "function (" }), /z\.ts:1:\d+ /],
    [project({ ...config, "a.ts": UNWRAP }), /Keep neverthrow installed/],
    [latin1, /z\.ts:1:1 is not in UTF-8/],
    [app(config), /no files to migrate/],
    [app({ ...config, "a.ts": UNWRAP }), /no option --force/, "--force"],
  ];
  for (const [folder, reason, ...args] of cases) {
    const before = snapshotOf(folder);
    const { code, stderr } = await migrate(folder, ...args);
    assert.match(stderr, reason);
    assert.equal(code, 2);
    assert.deepEqual(snapshotOf(folder), before);
  }
});

test("it shows progress on a terminal alone", async () => {
  const folder = app({ ...config, "a.ts": UNWRAP });
  assert.doesNotMatch(
    (await migrate(folder, "--dry-run")).stderr,
    /Converting/,
  );
  const command = `"${join(home, "node_modules/.bin/fallible-migrate")}"`;
  assert.match(
    (await run(folder, ["script", "-qec", command, "/dev/null"])).stdout,
    /Converting a\.ts\r/,
  );
});
