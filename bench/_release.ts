// Loads a released commit from git history, to be measured beside today's source.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import type * as today from "../mod.ts";

/** A release has only some of today's exports. */
export async function loadRelease(commit: string): Promise<typeof today> {
  const folder = mkdtempSync(join(tmpdir(), "fallible-bench-"));
  try {
    const archive = execFileSync("git", ["archive", commit], {
      maxBuffer: 1e8,
    });
    execFileSync("tar", ["-x"], { cwd: folder, input: archive });
    const outfile = join(folder, "release.mjs");
    buildSync({
      entryPoints: [join(folder, "mod.ts")],
      bundle: true,
      format: "esm",
      outfile,
    });
    return await import(pathToFileURL(outfile).href);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
