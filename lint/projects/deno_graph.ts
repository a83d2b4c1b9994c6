// Asks Deno where each import leads, since only it knows import maps and JSR.
import { spawnSync } from "node:child_process";
import {
  copyFileSync,
  existsSync,
  mkdtempSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import process from "node:process";
import { pathToFileURL } from "node:url";
import { CannotCheck } from "./project.ts";

/** Where an import leads, or why it leads nowhere. */
export interface Target {
  specifier?: string;
  error?: string;
}

export interface Module {
  specifier: string;
  /** Its file, or its copy in Deno's cache. */
  local?: string;
  mediaType?: string;
  error?: string;
  npmPackage?: string;
  dependencies?: { specifier: string; code?: Target; type?: Target }[];
  /** The declarations that a JavaScript module names as its own. */
  typesDependency?: { dependency?: Target };
}

export interface NpmPackage {
  name: string;
  /** The keys of the packages that it depends on. */
  dependencies: string[];
  localPath?: string;
}

/** What `deno info --json` prints. */
export interface Graph {
  modules: Module[];
  redirects: Record<string, string>;
  npmPackages?: Record<string, NpmPackage>;
}

export function runDeno(args: string[], cwd: string): string {
  const deno = process.versions["deno"] ? process.execPath : "deno";
  const { status, stdout, stderr, error } = spawnSync(deno, args, {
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

/** The graph of `files` under the `deno.json` at `config`, if there is one. */
export function graphOf(files: string[], config: string | undefined): Graph {
  const scratch = mkdtempSync(join(tmpdir(), "fallible-lint-"));
  try {
    // It takes one module, so this one imports all the others.
    const entry = join(scratch, "entry.ts");
    writeFileSync(
      entry,
      files.map((file) => `import ${JSON.stringify(pathToFileURL(file))};\n`)
        .join(""),
    );
    const flags = config
      ? ["--config", config, lockFlag(config, scratch)]
      : ["--no-lock"];
    return JSON.parse(
      runDeno(
        ["info", "--json", ...flags, entry],
        dirname(config ?? files[0]!),
      ),
    );
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

/** A copy of the lockfile keeps its versions, and keeps the real one from changing. */
function lockFlag(config: string, scratch: string): string {
  const [real, copy] = [
    join(dirname(config), "deno.lock"),
    join(scratch, "deno.lock"),
  ];
  if (!existsSync(real)) return "--no-lock";
  copyFileSync(real, copy);
  return `--lock=${copy}`;
}
