// Builds `dist/` and copies the manual for npm. It first installs the compiler if
// that is not there.
import { execFileSync, execSync } from "node:child_process";
import { cpSync, existsSync, rmSync } from "node:fs";
import process from "node:process";

const TSC = "node_modules/typescript/bin/tsc";
// Nothing goes to standard output, where `npm pack` writes its answer.
const stdio = ["ignore", process.stderr, process.stderr];

if (!existsSync(TSC)) {
  execSync("npm ci --include=dev --no-dry-run --no-json", { stdio });
}
rmSync("dist", { recursive: true, force: true });
execFileSync(process.execPath, [TSC], { stdio });
rmSync("docs", { recursive: true, force: true });
cpSync("../docs", "docs", { recursive: true });
