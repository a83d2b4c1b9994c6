// Makes what Node and Bun get from JSR, which `deno pack` builds in the same way.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { DENO } from "./programs.mjs";

const root = fileURLToPath(new URL("../", import.meta.url));

/** Gives the folder of the unpacked package, which goes when the process ends. */
export function packForJsr() {
  const scratch = mkdtempSync(join(tmpdir(), "fallible-jsr-"));
  process.on("exit", () => rmSync(scratch, { recursive: true }));
  const tarball = join(scratch, "core.tgz");
  execFileSync(
    DENO,
    ["pack", "--quiet", "--allow-dirty", "--output", tarball],
    { cwd: root },
  );
  execFileSync("tar", ["-xzf", tarball], { cwd: scratch });
  return join(scratch, "package");
}
