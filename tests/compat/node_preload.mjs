// `node --test --import` this file to run the tests on Node.
import { test } from "node:test";
import "./node_register.mjs";

globalThis.Deno = { test: (name, fn) => test(name, () => fn()) };
