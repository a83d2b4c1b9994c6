// Finds the packages of a Deno workspace by their names, and reads what its `package.json`
// files depend on.
import { dirname, join, resolve } from "node:path";
import semver from "../libraries/semver.ts";
import ts from "../libraries/typescript.ts";
import type { Disk } from "../projects/disk.ts";
import { foldersUpFrom } from "../projects/files.ts";
import { readConfig } from "../projects/project.ts";
import { parsed, type Request } from "./cache.ts";
import { type Catalogs, type DenoFile, membersOf } from "./settings.ts";

interface Manifest extends Catalogs {
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
  peerDependencies?: Record<string, string>;
  workspaces?: string[] | Catalogs & { packages?: string[] };
}

export class Packages {
  readonly #root: DenoFile | undefined;
  readonly #disk: Disk;
  #members: DenoFile[] | undefined;

  /** `root` is the config of the workspace. */
  constructor(root: DenoFile | undefined, disk: Disk) {
    this.#root = root;
    this.#disk = disk;
  }

  /** The `deno.json` and `package.json` files of the members and linked packages that fit `request`. */
  membersFor({ name, range }: Request): DenoFile[] {
    const root = this.#root;
    this.#members ??= root
      ? [root, ...this.#filesAt(root, root.json.links ?? [])].flatMap((
        top,
      ) => [top, ...this.#membersOf(top)])
      : [];
    const fits = (version: string | undefined) =>
      !version || !range || !semver.validRange(range) ||
      semver.satisfies(version, range, { includePrerelease: true });
    return this.#members.filter(({ json }) =>
      json.name === name && fits(json.version)
    );
  }

  /** The `npm:` or `jsr:` specifier for `name`, by the nearest `package.json` that depends on it. */
  dependencyOf(name: string, importer: string): string | undefined {
    const wanted = foldersUpFrom(dirname(importer))
      .map((folder) => this.#manifestIn(folder))
      .map((each) => ({
        ...each.peerDependencies,
        ...each.devDependencies,
        ...each.dependencies,
      }))
      .find((versions) => Object.hasOwn(versions, name))?.[name];
    return wanted === undefined ? undefined : this.specifierFor(name, wanted);
  }

  /** Turns what a config wants of the package `name`, such as `^1` or `catalog:`, into a specifier. */
  specifierFor(name: string, wanted: string): string | undefined {
    const [, protocol = "npm", rest = ""] = /^(?:(\w+):)?(.*)/.exec(wanted)!;
    if (protocol === "catalog") {
      const listed = this.#catalogNamed(rest)?.[name];
      return listed && !listed.startsWith("catalog:")
        ? this.specifierFor(name, listed)
        : undefined;
    }
    if (!["npm", "jsr", "workspace"].includes(protocol)) return undefined;
    const registry = protocol === "jsr" ? "jsr" : "npm";
    // As in `npm:other@1`, where `name` is only an alias.
    const namesPackage = wanted !== rest && /^[@a-z]/i.test(rest);
    return namesPackage ? `${registry}:${rest}` : `${registry}:${name}@${rest}`;
  }

  #catalogNamed(name: string): Record<string, string> | undefined {
    if (!this.#root) return undefined;
    const manifest = this.#manifestIn(dirname(this.#root.path));
    return [
      manifest,
      manifest.workspaces as Catalogs | undefined,
      this.#root.json,
    ]
      .map((each) =>
        each?.catalogs?.[name] ??
          (["", "default"].includes(name) ? each?.catalog : undefined)
      )
      .find(Boolean);
  }

  #manifestIn(folder: string): Manifest {
    return parsed(this.#disk.readFile(join(folder, "package.json"))) ?? {};
  }

  #membersOf(top: DenoFile): DenoFile[] {
    const { workspaces = [] } = this.#manifestIn(dirname(top.path));
    const ofNpm = Array.isArray(workspaces)
      ? workspaces
      : workspaces.packages ?? [];
    return this.#filesAt(top, [...membersOf(top), ...ofNpm]);
  }

  /** The configs and manifests in the folders that `patterns` name, from the folder of `top`. */
  #filesAt(top: DenoFile, patterns: string[]): DenoFile[] {
    if (patterns.length === 0) return [];
    const folder = dirname(top.path);
    const includes = patterns.flatMap((pattern) =>
      ["deno.json*", "package.json"].map((name) =>
        resolve(folder, pattern, name)
      )
    );
    return ts.sys.readDirectory(
      folder,
      [".json", ".jsonc"],
      undefined,
      includes,
    )
      .map((path) => ({ path, json: readConfig(path, this.#disk.readFile) }));
  }
}
