// Applies what the configs of a Deno workspace say about specifiers: their import maps,
// and the compiler's `paths`.
import { dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import ts from "../libraries/typescript.ts";
import type { Disk } from "../projects/disk.ts";
import { foldersUpFrom } from "../projects/files.ts";
import { readConfig } from "../projects/project.ts";
import type { Packages } from "./packages.ts";
import {
  denoConfigIn,
  type DenoFile,
  type DenoSettings,
  type ImportMap,
  readDenoSettings,
} from "./settings.ts";

/** The entries of `imports` or of one scope, as URLs where they are paths. The longest key comes first. */
type Table = [key: string, target: string][];

interface Rules {
  /** Each table with the start of the URLs of the files that it applies to. The first that fits wins. */
  readonly tables: { scope: string; table: Table }[];
  readonly pathOptions: ts.CompilerOptions;
}

/** A path becomes a URL. Any other specifier stays as it is. */
export function normalized(specifier: string, base: string): string {
  return /^\.{0,2}\//.test(specifier)
    ? new URL(specifier, base).href
    : specifier;
}

function lookUp(specifier: string, table: Table): string | undefined {
  for (const [key, target] of table) {
    // The key of a package also stands for the paths under it.
    const prefix = /^(jsr|npm):/.test(target) && !key.endsWith("/")
      ? key + "/"
      : key;
    if (
      specifier === key || prefix.endsWith("/") && specifier.startsWith(prefix)
    ) {
      return target + specifier.slice(key.length);
    }
  }
  return undefined;
}

const longestKeyFirst = ([a]: [string, unknown], [b]: [string, unknown]) =>
  b.length - a.length;

export class ImportMaps {
  readonly #project: DenoSettings | undefined;
  readonly #packages: Packages;
  readonly #disk: Disk;
  readonly #byFolder = new Map<string, Rules>();

  constructor(
    project: DenoSettings | undefined,
    packages: Packages,
    disk: Disk,
  ) {
    this.#project = project;
    this.#packages = packages;
    this.#disk = disk;
  }

  /** What `specifier` is mapped to in the module at `importerUrl`, by the configs of `folder`. */
  apply(
    specifier: string,
    importerUrl: string,
    folder: string,
  ): string | undefined {
    const wanted = normalized(specifier, importerUrl);
    return this.#rulesFor(folder).tables
      .filter(({ scope }) => importerUrl.startsWith(scope))
      .map(({ table }) => lookUp(wanted, table))
      .find(Boolean);
  }

  /** The options `paths` and `rootDirs` for the files in `folder`. */
  pathOptionsFor(folder: string): ts.CompilerOptions {
    return this.#rulesFor(folder).pathOptions;
  }

  /** A member's own config comes before that of its workspace. */
  #rulesFor(folder: string): Rules {
    if (!this.#byFolder.has(folder)) {
      const nearest = foldersUpFrom(folder).map(denoConfigIn).find(Boolean);
      const files = [
        nearest ? readDenoSettings(nearest) : undefined,
        this.#project,
      ]
        .flatMap((settings) => settings ? [settings.own, settings.root] : [])
        .filter(({ path }, index, all) =>
          all.findIndex((file) => file.path === path) === index
        );
      for (const { path } of files) this.#disk.fileExists(path);
      this.#byFolder.set(folder, {
        tables: files.flatMap((file) => this.#tablesOf(file)),
        pathOptions: this.#pathOptionsOf(files),
      });
    }
    return this.#byFolder.get(folder)!;
  }

  #tablesOf(file: DenoFile): Rules["tables"] {
    const apart = file.json.importMap &&
      resolve(dirname(file.path), file.json.importMap);
    const { path, json } = apart && this.#disk.fileExists(apart)
      ? { path: apart, json: readConfig(apart) as ImportMap }
      : file;
    const base = pathToFileURL(path).href;
    const targetOf = (key: string, target: string) =>
      target.startsWith("catalog:")
        ? this.#packages.specifierFor(key, target) ?? target
        : new URL(target, base).href;
    const tableOf = (entries: Record<string, string> = {}): Table =>
      // A target of `null` only forbids its key.
      Object.entries(entries).filter(([, target]) => target !== null)
        .map((
          [key, target],
        ): Table[number] => [normalized(key, base), targetOf(key, target)])
        .sort(longestKeyFirst);
    const scopes = Object.entries(json.scopes ?? {})
      .map((
        [scope, entries],
      ): [string, Table] => [new URL(scope, base).href, tableOf(entries)])
      .sort(longestKeyFirst);
    return [...scopes.map(([scope, table]) => ({ scope, table })), {
      scope: "",
      table: tableOf(json.imports),
    }];
  }

  /** Deno reads a `tsconfig.json` only if neither the member nor its workspace has `compilerOptions`. */
  #pathOptionsOf(files: DenoFile[]): ts.CompilerOptions {
    const hasOwn = files.some(({ json }) => json.compilerOptions);
    for (const { path, json: { compilerOptions } } of files) {
      const config = hasOwn
        ? { compilerOptions }
        : { extends: "./tsconfig.json" };
      const { paths, pathsBasePath, baseUrl, rootDirs } =
        ts.parseJsonConfigFileContent(
          { ...config, files: [], include: [] },
          this.#disk,
          dirname(path),
        ).options;
      if (paths || rootDirs) return { paths, pathsBasePath, baseUrl, rootDirs };
    }
    return {};
  }
}
