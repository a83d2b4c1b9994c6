// Jest as it comes, on the built package.
import assert from "node:assert/strict";
import { cpSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { test } from "node:test";
import { bin, bundle, here, root, run, scratch } from "./support.mjs";

const TYPED = `
  import { err, ok, type Result, tryJoin, withTimeout } from "@fallible/core";

  test("loads with its types", () => {
    const result: Result<number, string> = ok(1);
    expect(result).toEqual(ok(1));
    expect(result).not.toEqual(err(1));
  });

  test("an abort counts after every fake timer has run", async () => {
    const controller = new AbortController();
    const { signal } = controller;
    const hang = () => new Promise<never>(() => {});
    const calls = [withTimeout(hang, signal), tryJoin([hang], { signal })];
    jest.runAllTimers();
    await jest.runAllTimersAsync();
    controller.abort();
    for (const call of calls) expect((await call).unwrapErr().name).toBe("AbortError");
  });

  test("all waiters share one timer, which goes with the last", async () => {
    const controller = new AbortController();
    const calls = [1, 2, 3].map(() => withTimeout(new Promise(() => {}), controller.signal));
    expect(jest.getTimerCount()).toBe(1);
    controller.abort();
    await Promise.all(calls);
    expect(jest.getTimerCount()).toBe(0);
  });
`;

const SHARED = bundle(
  `import { values, waiting } from "./behaviour.mjs";
   beforeAll(() => jest.useRealTimers());
   for (const [name, check] of Object.entries({ ...values, ...waiting })) {
     test(name, check, 60_000);
   }`,
  { alias: {}, external: ["@fallible/core"], format: "cjs" },
);

const setups = {
  "ts-jest": {
    jest: { preset: "ts-jest" },
  },
  "babel-jest": {
    babel: {
      presets: [
        ["@babel/preset-env", { targets: { node: "current" } }],
        "@babel/preset-typescript",
      ],
    },
  },
};

for (const [name, { jest, babel }] of Object.entries(setups)) {
  test(name, (t) => {
    // The tools are found one folder up, and the package beside the tests.
    const parent = scratch(t);
    symlinkSync(join(here, "node_modules"), join(parent, "node_modules"));
    const app = join(parent, "app");
    cpSync(
      scratch(t, {
        "package.json": JSON.stringify({
          babel,
          jest: { ...jest, fakeTimers: { enableGlobally: true } },
        }),
        "tsconfig.json":
          '{ "compilerOptions": { "strict": true, "target": "es2022", "module": "commonjs" } }',
        "typed.test.ts": TYPED,
        "shared.test.js": SHARED,
      }),
      app,
      { recursive: true },
    );
    for (const part of ["package.json", "dist"]) {
      cpSync(join(root, part), join(app, "node_modules/@fallible/core", part), {
        recursive: true,
      });
    }
    const output = run(app, process.execPath, bin("jest"), "--no-cache");
    assert.match(output, /^Test Suites: 2 passed, 2 total$/m);
  });
}
