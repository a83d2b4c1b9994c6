// One installation, in which the tests of the commands on Node make their projects.
import { join } from "node:path";
import { project, run } from "../support.mjs";
import { installed, tarballs } from "./tarballs.mjs";

export const compilerOptions = {
  strict: true,
  module: "nodenext",
  target: "es2022",
};
export const home = installed(
  {},
  tarballs.core,
  tarballs.lint,
  "typescript@7.1.2",
  "neverthrow@8.2.0",
  "true-myth@9.4.0",
  "oxide.ts@1.1.0",
);
export const command = join(home, "node_modules/.bin/fallible-lint");

let count = 0;
/** A project of its own, which finds the packages one folder up. */
export const app = (files) => project(files, join(home, `app${++count}`));
export const lint = (cwd, ...args) => run(cwd, [command, ...args]);
export const migrate = (cwd, ...args) =>
  run(cwd, [join(home, "node_modules/.bin/fallible-migrate"), ...args]);
