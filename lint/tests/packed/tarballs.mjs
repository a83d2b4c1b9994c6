// Packs both packages, and makes projects as users have them.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { npmCommand, project, root } from "../support.mjs";

const scratch = project({});

function npm(cwd, ...args) {
  return execFileSync(...npmCommand("npm", args), {
    cwd,
    encoding: "utf8",
    stdio: "pipe",
  });
}

function pack(folder) {
  const output = npm(folder, "pack", "--pack-destination", scratch);
  return join(scratch, output.trim().split("\n").at(-1));
}

export const tarballs = { core: pack(root), lint: pack(join(root, "lint")) };

/** A new project with `packages` installed. */
export function installed(files, ...packages) {
  const app = project({ "package.json": { type: "module" }, ...files });
  npm(app, "install", ...packages);
  return app;
}
