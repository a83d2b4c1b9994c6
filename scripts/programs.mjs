// How to start the tools on any system. On Windows, npm installs each command as a
// `.cmd` file, which only a shell can start.
import process from "node:process";
import { fileURLToPath } from "node:url";

const IS_WINDOWS = process.platform === "win32";

/** @param {string} path */
const installed = (path) =>
  fileURLToPath(new URL(`../node_modules/${path}`, import.meta.url));

export const DENO = installed(IS_WINDOWS ? "deno/deno.exe" : "deno/deno");
/** It has this name on every system. */
export const BUN = installed("bun/bin/bun.exe");
/** A script, for Node to run. */
export const TSC = installed("typescript/bin/tsc");

/**
 * The program and the arguments that run a command which npm has installed, or npm itself.
 *
 * @param {string} name
 * @param {string[]} args
 * @returns {[string, string[]]}
 */
export function npmCommand(name, args) {
  return IS_WINDOWS ? ["cmd.exe", ["/d", "/c", name, ...args]] : [name, args];
}
