// `bun test --preload` this file to run the tests on Bun.
import { mock, test } from "bun:test";
import map from "./import_map.json" with { type: "json" };

for (const [specifier, path] of Object.entries(map.imports)) {
  const module = await import(path);
  mock.module(specifier, () => module);
}
globalThis.Deno = { test: (name, fn) => test(name, () => fn(), 60_000) };
