// What the commands work on: a config, and the program that it makes of its files.
import { sep } from "node:path";
import type { Compilation, OwnOptions } from "../compilers/compiler.ts";
import type { NativeRequest } from "../compilers/native.ts";
import ts from "../libraries/typescript.ts";

/** A `tsconfig.json`, `jsconfig.json` or `deno.json`, or the lack of one. */
export interface Config {
  readonly kind: "deno" | "typescript";
  /** The patterns by which code may import the project's own files, such as `@/*`. */
  readonly aliases: string[];
  /**
   * The config's own file, and then the files that it extends or whose workspace it is a
   * member of.
   */
  readonly definedIn: string[];
  /** The folder that the config applies to. */
  readonly folder: string;
  /** The files that the config lists, which may lie outside its folder. A `deno.json` lists none. */
  readonly listed: ReadonlySet<string>;
  /** The compiler's options, as far as they are known before any file is chosen. */
  readonly options: ts.CompilerOptions;
  /** The settings that the user's own compiler runs with. */
  readonly own: OwnOptions;
  /** What could not be read of the config. With a fatal fault, it includes no files. */
  readonly fault?:
    | { readonly text: string; readonly isFatal: boolean }
    | undefined;
  includes(file: string): boolean;
  /** Whether the config leaves `file` out on purpose. */
  excludes(file: string): boolean;
  /** Makes the program with the bundled compiler. */
  load(
    selection: Selection,
    changes?: Changes,
  ): Loaded & { readonly program: ts.Program };
  /** What the program is made of. A `deno.json` has no recipe, since it needs a resolver too. */
  recipeFor?(selection: Selection): Recipe;
  /**
   * How to ask TypeScript 7 for the same program. There is no request without a
   * `tsconfig.json` or `jsconfig.json`.
   */
  nativeRequest?(selection: Selection): NativeRequest | undefined;
}

export interface Recipe {
  readonly rootNames: readonly string[];
  readonly options: ts.CompilerOptions;
  readonly projectReferences?: readonly ts.ProjectReference[];
}

export interface Selection {
  /** The files to work on, which need not be ones that the config includes. */
  readonly files: string[];
  /**
   * Files that the config includes, but that belong to a package below it. They are no roots
   * of this program.
   */
  readonly foreign?: ReadonlySet<string> | undefined;
}

/** How to load a project for a check of what a migration would make of it. */
export interface Changes {
  /** The text of these files, by their real paths, in place of what is on disk. */
  readonly texts: ReadonlyMap<string, string>;
  /** A module that these texts import, and the files on disk may not. */
  readonly newImport: string;
}

export interface Loaded {
  readonly compilation: Compilation;
  /** Settings that could not be followed. */
  readonly warnings: string[];
  /** What a specifier stands for after an import map, and why it failed, if known. */
  explain?(specifier: string, importer: string): string | undefined;
}

/** Files to work on, and the program that gives them their types. */
export interface Project extends Loaded, Selection {
  readonly config: Config;
  /**
   * Whether a fault in the project, or in `file`, ends the run. If the user has not asked
   * for that code, a fault is only a warning.
   */
  isRequired(file?: string): boolean;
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

/** Reads a config file, which may have comments. */
export function readConfig(
  path: string,
  readFile: (path: string) => string | undefined = ts.sys.readFile,
): Record<string, unknown> {
  const { config, error } = ts.readConfigFile(
    path.replaceAll(sep, "/"),
    readFile,
  );
  if (error) throw new CannotCheck(`${path}: ${textOf(error)}`);
  return config;
}

export function textOf(diagnostic: ts.Diagnostic): string {
  return ts.flattenDiagnosticMessageText(diagnostic.messageText, " ");
}
