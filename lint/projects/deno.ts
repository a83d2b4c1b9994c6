// Projects that a `deno.json` describes.
import { dirname, join, resolve } from "node:path";
import ts from "typescript";
import { graphOf, runDeno } from "./deno_graph.ts";
import { DENO_TYPES, DenoModules } from "./deno_host.ts";
import {
  DEFAULT_OPTIONS,
  filesUnder,
  isSourceFile,
  type Project,
  readConfig,
  REQUIRED_OPTIONS,
} from "./project.ts";

interface DenoConfig {
  exclude?: string[];
  lint?: { exclude?: string[] };
  vendor?: boolean;
  compilerOptions?: { lib?: string[]; noUncheckedIndexedAccess?: boolean };
}

/** The project for `targets`, under the config at `path` if there is one. */
export function* denoProjects(
  path: string | undefined,
  targets: string[],
): Iterable<Project> {
  const config: DenoConfig = path ? readConfig(path) : {};
  const files = targets.flatMap((target) => sourcesAt(target, path, config));
  if (files.length === 0) return;

  const { lib = [], noUncheckedIndexedAccess = false } =
    config.compilerOptions ?? {};
  const options: ts.CompilerOptions = {
    ...DEFAULT_OPTIONS,
    ...REQUIRED_OPTIONS,
    noUncheckedIndexedAccess,
    // Every file is a module to Deno.
    moduleDetection: ts.ModuleDetectionKind.Force,
    types: [],
    lib: ["esnext", ...lib.filter((name) => name.startsWith("dom"))].map((
      name,
    ) => `lib.${name}.d.ts`),
  };
  const modules = new DenoModules(graphOf(files, path), options);
  // Its references are to its own parts, and to a default that `lib` replaces.
  const denoTypes = runDeno(["types"], dirname(files[0]!)).replace(
    /^\/\/\/ <reference .*/gm,
    "",
  );
  const program = ts.createProgram(
    [DENO_TYPES, ...files],
    options,
    modules.createHost(denoTypes),
  );
  yield {
    files,
    program,
    explain: (specifier, importer) => modules.explain(specifier, importer),
  };
}

/** What the config excludes is left out, unless that is all that was asked for. */
function sourcesAt(
  target: string,
  path: string | undefined,
  config: DenoConfig,
): string[] {
  const all = filesUnder(target).filter(isSourceFile);
  if (!path) return all;
  const root = dirname(path);
  const patterns = [
    ...config.exclude ?? [],
    ...config.lint?.exclude ?? [],
    ...config.vendor ? ["vendor"] : [],
  ];
  const excludes = patterns.filter((pattern) => !pattern.startsWith("!"));
  const takenBack = patterns.filter((pattern) => pattern.startsWith("!")).map((
    pattern,
  ) => pattern.slice(1));
  const allowed = new Set([
    ...ts.sys.readDirectory(root, undefined, excludes, [
      join(target, "**/*"),
      target,
    ]),
    ...takenBack.length > 0
      ? ts.sys.readDirectory(root, undefined, undefined, takenBack)
      : [],
  ].map((file) => resolve(file)));
  const kept = all.filter((file) => allowed.has(file));
  return kept.length > 0 || target === root ? kept : all;
}
