// Applies the import maps of a Deno workspace, and finds its members by their names.
import { dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import ts from "../libraries/typescript.ts";
import type { Disk } from "../projects/disk.ts";
import { foldersUpFrom } from "../projects/files.ts";
import { readConfig } from "../projects/project.ts";
import {
  denoConfigIn,
  type DenoFile,
  type DenoSettings,
  type ImportMap,
  membersOf,
  readDenoSettings,
} from "./settings.ts";

/** What one table of an import map makes of `specifier`. The longest key wins. */
function lookUp(
  specifier: string,
  table: Record<string, string> = {},
): string | undefined {
  if (Object.hasOwn(table, specifier)) return table[specifier];
  for (const key of Object.keys(table).sort((a, b) => b.length - a.length)) {
    const target = table[key]!;
    // The key of a package also stands for the paths under it.
    const prefix = key.endsWith("/") || !/^(jsr|npm):/.test(target)
      ? key
      : key + "/";
    if (prefix.endsWith("/") && specifier.startsWith(prefix)) {
      return target + specifier.slice(key.length);
    }
  }
  return undefined;
}

export class ImportMaps {
  readonly #disk: Disk;
  readonly #project: DenoSettings | undefined;
  readonly #byFolder = new Map<string, DenoFile[]>();
  #packages: DenoFile[] | undefined;

  constructor(project: DenoSettings | undefined, disk: Disk) {
    this.#project = project;
    this.#disk = disk;
  }

  /** The URL that `specifier` is mapped to in the file `importer`, if it is mapped. */
  apply(specifier: string, importer: string): string | undefined {
    const importerUrl = pathToFileURL(importer).href;
    for (const { path, json } of this.#mapsFor(dirname(importer))) {
      const urlOf = (relative: string) =>
        new URL(relative, pathToFileURL(path)).href;
      const scopes = Object.entries(json.scopes ?? {})
        .filter(([scope]) => importerUrl.startsWith(urlOf(scope)))
        .sort(([a], [b]) => b.length - a.length);
      for (const table of [...scopes.map(([, table]) => table), json.imports]) {
        const target = lookUp(specifier, table);
        if (target !== undefined) return urlOf(target);
      }
    }
    return undefined;
  }

  /** The member of the workspace, or the linked package, that is called `name`. */
  packageNamed(name: string): DenoFile | undefined {
    const root = this.#project?.root;
    this.#packages ??= root
      ? [root, ...this.#configsAt(root, root.json.links ?? [])]
        .flatMap((top) => [top, ...this.#configsAt(top, membersOf(top))])
      : [];
    return this.#packages.find(({ json }) => json.name === name);
  }

  /** A member's own map comes before that of its workspace. */
  #mapsFor(folder: string): DenoFile[] {
    if (!this.#byFolder.has(folder)) {
      const nearest = foldersUpFrom(folder).map(denoConfigIn).find(Boolean);
      const files = [
        nearest ? readDenoSettings(nearest) : undefined,
        this.#project,
      ]
        .flatMap((settings) => settings ? [settings.own, settings.root] : []);
      this.#byFolder.set(folder, files.map((file) => this.#mapOf(file)));
    }
    return this.#byFolder.get(folder)!;
  }

  #mapOf(file: DenoFile): DenoFile {
    this.#disk.fileExists(file.path);
    const { importMap } = file.json;
    const path = importMap && resolve(dirname(file.path), importMap);
    return path && this.#disk.fileExists(path)
      ? { path, json: readConfig(path) as ImportMap }
      : file;
  }

  /** The configs in the folders that `patterns` name, from the folder of `file`. */
  #configsAt(file: DenoFile, patterns: string[]): DenoFile[] {
    if (patterns.length === 0) return [];
    const includes = patterns.map((pattern) =>
      resolve(dirname(file.path), pattern, "deno.json*")
    );
    return ts.sys.readDirectory(
      dirname(file.path),
      [".json", ".jsonc"],
      undefined,
      includes,
    )
      .filter(this.#disk.fileExists)
      .map((path) => ({ path, json: readConfig(path) }));
  }
}
