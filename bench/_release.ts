// Loads a released commit from git history, to be measured beside today's source.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type * as today from "../mod.ts";

/** A release has only some of today's exports. */
export async function loadRelease(commit: string): Promise<typeof today> {
  const folder = mkdtempSync(join(tmpdir(), "fallible-bench-"));
  try {
    const archive = execFileSync("git", ["archive", commit], {
      maxBuffer: 1e8,
    });
    execFileSync("tar", ["-x"], { cwd: folder, input: archive });
    return await import(pathToFileURL(join(folder, "mod.ts")).href);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
