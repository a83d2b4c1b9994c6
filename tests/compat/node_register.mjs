// `node --import` this file to run the project's TypeScript on Node.
import module from "node:module";
import process from "node:process";

// Node 20 has only `register`, which later versions deprecate.
if (module.registerHooks) {
  module.registerHooks(await import("./node_hooks.mjs"));
} else module.register("./node_hooks.mjs", import.meta.url);
process.setSourceMapsEnabled(true);
