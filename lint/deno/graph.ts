// Asks `deno info` where each import leads, since Deno knows import maps and JSR best.
import {
  copyFileSync,
  existsSync,
  mkdtempSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { runDeno } from "./command.ts";
import { type DenoSettings, lockfileOf } from "./settings.ts";

/** Where an import leads, or why it leads nowhere. */
export interface Target {
  specifier?: string;
  error?: string;
}

export interface Module {
  specifier: string;
  /** The module's file, or its copy in Deno's cache. */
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
  version: string;
  registryUrl?: string;
  /** The keys of the packages that it depends on. */
  dependencies: string[];
  localPath?: string;
}

/** What `deno info --json` prints. */
export interface Graph {
  /** The one module that `deno info` was asked about. */
  roots: [string];
  modules: Module[];
  redirects: Record<string, string>;
  npmPackages?: Record<string, NpmPackage>;
}

/** The graph of `files` and of the modules `others`. The project is left as it is. */
export function graphOf(
  files: string[],
  others: string[],
  settings: DenoSettings | undefined,
): Graph {
  const scratch = mkdtempSync(join(tmpdir(), "fallible-lint-"));
  try {
    // `deno info` takes one module, so we write one that imports all the others.
    const entry = join(scratch, "entry.ts");
    const specifiers = [
      ...files.map((file) => pathToFileURL(file).href),
      ...others,
    ];
    writeFileSync(
      entry,
      specifiers.map((name) => `import ${JSON.stringify(name)};\n`).join(""),
    );
    // Deno would read the path `C:\a.ts` as a URL with the scheme `c`.
    const entryUrl = pathToFileURL(entry).href;
    const cwd = dirname(settings?.own.path ?? files[0]!);
    const flags = settings ? readOnlyFlags(settings, scratch) : ["--no-lock"];
    // The project's imports may name any host. They are only read here, and never run.
    flags.push("--allow-import");
    const ask = (...more: string[]): Graph =>
      JSON.parse(runDeno(["info", "--json", ...flags, ...more, entryUrl], cwd));
    return withLocalPaths(
      settings?.root.json.vendor ? askBesideVendor(ask, settings) : ask(),
      cwd,
    );
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

/** Keeps Deno from writing the lockfile or linking packages, with the same versions. */
function readOnlyFlags({ own, root }: DenoSettings, scratch: string): string[] {
  const flags = ["--config", own.path];
  const { nodeModulesDir = root.json.vendor, lock } = root.json;
  if (nodeModulesDir === "auto" || nodeModulesDir === true) {
    flags.push("--node-modules-dir=none");
  }
  const lockfile = lockfileOf(root);
  if (!lockfile || !existsSync(lockfile)) return [...flags, "--no-lock"];
  const copy = join(scratch, "deno.lock");
  copyFileSync(lockfile, copy);
  if (typeof lock === "object" && lock.frozen) flags.push("--frozen=false");
  return [...flags, `--lock=${copy}`];
}

/**
 * Asks without the `vendor` folder first, since Deno would add its downloads to that folder.
 * If a download fails, we ask again with the folder, and Deno then has nothing to add.
 */
function askBesideVendor(
  ask: (...flags: string[]) => Graph,
  { root }: DenoSettings,
): Graph {
  const graph = ask("--vendor=false");
  const hasFailed = graph.modules.some(({ specifier, error }) =>
    error && /^(jsr|https?):/.test(specifier)
  );
  return hasFailed && existsSync(join(dirname(root.path), "vendor"))
    ? ask()
    : graph;
}

/** Deno 2.5 does not say where in its cache a package is. */
function withLocalPaths(graph: Graph, cwd: string): Graph {
  const unplaced = Object.values(graph.npmPackages ?? {}).filter((
    { localPath },
  ) => !localPath);
  if (unplaced.length === 0) return graph;
  const { npmCache } = JSON.parse(
    runDeno(["info", "--json", "--no-config"], cwd),
  );
  for (const each of unplaced) {
    const { host, port, pathname } = new URL(
      each.registryUrl ?? "https://registry.npmjs.org/",
    );
    // For a registry that has a port, Deno 2.5 names the folder after the port alone.
    each.localPath = [host.replace(":", "_"), port]
      .map((folder) =>
        join(npmCache, folder, pathname, each.name, each.version)
      )
      .find((path) => existsSync(path));
  }
  return graph;
}
