// Runs the `deno` command.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import process from "node:process";
import { CannotCheck } from "../projects/project.ts";

/** Returns what the command has printed. */
export function runDeno(args: string[], cwd: string): string {
  const { status, stdout, stderr, error } = spawnSync(denoProgram(), args, {
    cwd,
    encoding: "utf8",
    maxBuffer: 2 ** 30,
    env: { ...process.env, NO_COLOR: "1" },
  });
  if (status === 0) return stdout;
  throw new CannotCheck(
    `\`deno ${args[0]}\` failed in ${cwd}: ${error?.message ?? stderr.trim()}`,
  );
}

function denoProgram(): string {
  if (process.versions["deno"]) return process.execPath;
  if (process.platform !== "win32") return "deno";
  return (process.env["PATH"] ?? "").split(delimiter)
    .flatMap(windowsProgramsIn)
    .find((path) => existsSync(path)) ?? "deno";
}

/**
 * Where `deno.exe` may be for a folder on the `PATH`. npm installs a `deno.cmd`, which only
 * a shell can start, so we look for the program in npm's package.
 */
function windowsProgramsIn(folder: string): string[] {
  const isFromNpm = existsSync(join(folder, "deno.cmd"));
  // The package lies beside a project's `.bin`, or under the folder of global commands.
  const places = isFromNpm ? ["../deno", "node_modules/deno"] : ["."];
  return places.map((place) => join(folder, place, "deno.exe"));
}
