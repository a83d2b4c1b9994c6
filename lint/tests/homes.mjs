// A place for projects on each compiler. Nothing is packed or installed for these.
import { cpSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { project, root, run } from "./support.mjs";

export const compilerOptions = {
  strict: true,
  module: "nodenext",
  target: "es2022",
};

function homeWith(...linked) {
  const home = project({ "package.json": { type: "module" } });
  const copy = (from, to) =>
    cpSync(join(root, from), join(home, "node_modules", to), {
      recursive: true,
    });
  copy("package.json", "@fallible/core/package.json");
  copy("dist", "@fallible/core/dist");
  copy("node_modules/neverthrow", "neverthrow");
  for (const name of linked) {
    symlinkSync(
      join(root, "node_modules", name),
      join(home, "node_modules", name),
    );
  }
  let count = 0;
  return (files) => project(files, join(home, `app${++count}`));
}

/** Each makes a project of the files that it is given. */
export const onBundled = homeWith();
export const onNative = homeWith("typescript");
export const HOMES = {
  "the bundled TypeScript 6": onBundled,
  "TypeScript 7": onNative,
};

export const CLI = join(root, "lint/dist/cli.js");
export const lint = (cwd, ...args) =>
  run(cwd, [process.execPath, CLI, ...args]);
export const migrate = (cwd, ...args) =>
  run(cwd, [process.execPath, join(root, "lint/dist/migrate.js"), ...args]);
