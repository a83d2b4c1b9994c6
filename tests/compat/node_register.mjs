// `node --import` this file to run the project's TypeScript on Node.
import { register } from "node:module";
import process from "node:process";

register("./node_hooks.mjs", import.meta.url);
process.setSourceMapsEnabled(true);
