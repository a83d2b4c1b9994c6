import { spawn } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../../", import.meta.url));

/** The package's source files, from the root. */
export function sourceFiles(): string[] {
  const machinery = readdirSync(join(root, "internal")).flatMap((domain) =>
    readdirSync(join(root, "internal", domain))
      .map((name) => `internal/${domain}/${name}`)
  );
  return [...readdirSync(root), ...machinery]
    .filter((name) => name.endsWith(".ts"));
}

export const runtime = process.versions.deno
  ? "deno"
  : process.versions.bun
  ? "bun"
  : "node";

const FLAGS = {
  deno: [
    "run",
    "-A",
    "--v8-flags=--expose-gc",
    // `deno task test` needs no `npm ci` first.
    ...existsSync(join(root, "node_modules"))
      ? []
      : ["--node-modules-dir=none", "--quiet"],
  ],
  node: [
    "--expose-gc",
    "--import",
    new URL("../compat/node_register.mjs", import.meta.url).href,
  ],
  bun: ["--expose-gc"],
};

/** Starts a file of the project on the runtime that runs the tests. */
export function start(file: string, args: string[] = [], signal?: AbortSignal) {
  return spawn(
    process.execPath,
    [...FLAGS[runtime], join(root, file), ...args],
    {
      env: { ...process.env, NO_COLOR: "1" },
      stdio: ["ignore", "pipe", "pipe"],
      signal,
    },
  );
}

/** Runs a file to its end. One that hangs is killed, and has no exit code. */
export async function run(file: string, ...args: string[]) {
  const child = start(file, args);
  const watchdog = setTimeout(() => child.kill(), 45_000);
  let stdout = "";
  let stderr = "";
  child.stdout.setEncoding("utf8").on("data", (text) => stdout += text);
  child.stderr.setEncoding("utf8").on("data", (text) => stderr += text);
  const code = await new Promise((resolve) => child.on("close", resolve));
  clearTimeout(watchdog);
  return { code, stdout: stdout.trimEnd(), stderr };
}

export function tempDir() {
  const path = mkdtempSync(join(tmpdir(), "fallible (test) "));
  return { path, [Symbol.dispose]: () => rmSync(path, { recursive: true }) };
}
