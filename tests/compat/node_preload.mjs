// `node --import` this file to run the tests, examples and benchmarks on Node.
import { register } from "node:module";
import process from "node:process";
import { test } from "node:test";

register("./node_hooks.mjs", import.meta.url);
process.setSourceMapsEnabled(true);
globalThis.Deno = { test: (name, fn) => test(name, () => fn()) };
