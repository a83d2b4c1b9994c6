// What the command checks, and the file helpers that both kinds of project need.
import { readdirSync, statSync } from "node:fs";
import { isAbsolute, join, relative, sep } from "node:path";
import ts from "typescript";

/** Files to check, and the program that gives them their types. */
export interface Project {
  readonly files: string[];
  readonly program: ts.Program;
  /** What a specifier stands for after an import map, and why it failed, if known. */
  explain?(specifier: string, importer: string): string | undefined;
}

/** A reason that nothing can be said of the code. The command exits with 2. */
export class CannotCheck extends Error {}

/** Whatever the project's own settings are, the checks need these. */
export const REQUIRED_OPTIONS: ts.CompilerOptions = {
  strictNullChecks: true,
  noEmit: true,
};

/** For files that no `tsconfig.json` speaks for. */
export const DEFAULT_OPTIONS: ts.CompilerOptions = {
  strict: true,
  allowJs: true,
  allowImportingTsExtensions: true,
  resolveJsonModule: true,
  jsx: ts.JsxEmit.Preserve,
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
};

export function isSourceFile(path: string): boolean {
  return /\.([cm]?[jt]s|[jt]sx)$/.test(path) && !/\.d\.[cm]?ts$/.test(path);
}

export function isWithin(path: string, folder: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

/** The files at or under `path`, apart from dependencies and hidden folders. */
export function filesUnder(path: string): string[] {
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path, { withFileTypes: true }).flatMap((entry) => {
    if (entry.name.startsWith(".") || entry.name === "node_modules") return [];
    const inner = join(path, entry.name);
    return entry.isDirectory() ? filesUnder(inner) : [inner];
  });
}

/** Reads a config file, which may have comments. */
export function readConfig(path: string): Record<string, unknown> {
  const { config, error } = ts.readConfigFile(
    path.replaceAll(sep, "/"),
    ts.sys.readFile,
  );
  if (error) throw new CannotCheck(`${path}: ${textOf(error)}`);
  return config;
}

export function textOf(diagnostic: ts.Diagnostic): string {
  return ts.flattenDiagnosticMessageText(diagnostic.messageText, " ");
}
