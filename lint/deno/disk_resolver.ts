// Follows the imports of a Deno project as Deno would, from what is on the disk alone. The
// plugin uses this resolver.
import { dirname, extname, join, posix, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { isOurSpecifier } from "../analysis/unresolved.ts";
import { denoTypesPath } from "../libraries/deno_types.ts";
import ts from "../libraries/typescript.ts";
import type { Disk } from "../projects/disk.ts";
import { isJavaScriptFile, toCompilerPath } from "../projects/files.ts";
import type { Config, Recipe } from "../projects/project.ts";
import { DenoCache, isInCache, type Request } from "./cache.ts";
import { compilerOptionsOf, typesOf } from "./config.ts";
import { CORE_DECLARATIONS } from "./core_declarations.ts";
import type { Resolver } from "./host.ts";
import { ImportMaps, normalized } from "./import_maps.ts";
import { Packages } from "./packages.ts";
import { type DenoSettings, readDenoSettings } from "./settings.ts";
import { importedTypesOf, ownTypesIn } from "./type_comments.ts";
import { remotePathOf, resolveAsInstalled, VIRTUAL } from "./virtual_paths.ts";

type Resolved = ts.ResolvedModuleFull | undefined;

const CORE_NAMES = ["@fallible/core", "@jsr/fallible__core"];
/** Where the declarations that this package carries seem to be. */
const CARRIED = VIRTUAL + "/@fallible/core/";
const CARRIED_CORE = moduleAt(CARRIED + "mod.d.ts");
const MAX_REDIRECTS = 10;

/** Reads `jsr:@std/async@^1/delay`, `npm:zod` or a bare `@shop/db/schema`. */
function requestOf(specifier: string): Request & { subpath: string } {
  const [, name = "", range = "", subpath = ""] =
    /^(?:\w+:\/?)?((?:@[^/]+\/)?[^/@]+)(?:@([^/]*))?(.*)/.exec(specifier) ?? [];
  return { name, range: decodeURIComponent(range), subpath };
}

function moduleAt(path: string): ts.ResolvedModuleFull {
  const extension = /(\.d)?\.\w+$/.exec(path)?.[0] ?? "";
  return { resolvedFileName: toCompilerPath(path), extension };
}

/** The declarations of an npm package import as Node does, and no import map applies there. */
function isInPackage(path: string): boolean {
  return path.includes("/node_modules/") || isInCache(path);
}

/** The declarations that we carry, if `specifier` names the core. */
function carriedFor(specifier: string): Resolved {
  return CORE_NAMES.includes(requestOf(specifier).name)
    ? CARRIED_CORE
    : undefined;
}

function exported(
  exports: string | Record<string, string> = {},
  subpath: string,
): string | undefined {
  return (typeof exports === "string" ? { ".": exports } : exports)[
    "." + subpath
  ];
}

export class DiskResolver implements Resolver {
  readonly #disk: Disk;
  readonly #settings: DenoSettings | undefined;
  readonly #options: ts.CompilerOptions;
  /** A file in the project's folder, from which its packages are looked for. */
  readonly #home: string;
  readonly #packages: Packages;
  readonly #maps: ImportMaps;
  readonly #cache: DenoCache;
  /** The modules from the web, by the paths that they seem to have. */
  readonly #remote = new Map<string, { url: string; text: string }>();
  readonly #resolved = new Map<string, Resolved>();

  constructor({ definedIn: [path], folder }: Config, disk: Disk) {
    this.#disk = disk;
    this.#settings = path ? readDenoSettings(path) : undefined;
    // The published declarations of Deno leave the web's to this library.
    const lib = ["lib.esnext.d.ts", "lib.dom.d.ts"];
    this.#options = { ...compilerOptionsOf(this.#settings), lib };
    this.#home = join(folder, "deno.json");
    this.#packages = new Packages(this.#settings?.root, disk);
    this.#maps = new ImportMaps(this.#settings, this.#packages, disk);
    this.#cache = new DenoCache(this.#settings?.root, disk);
  }

  recipeFor(files: string[]): Recipe {
    const types = typesOf(this.#settings)
      .flatMap((name) =>
        this.resolve(name, this.#home)?.resolvedFileName ?? []
      );
    return {
      rootNames: [denoTypesPath(), ...types, ...files],
      options: this.#options,
    };
  }

  textOf(path: string): string | undefined {
    return path.startsWith(CARRIED)
      ? CORE_DECLARATIONS[path.slice(CARRIED.length)]
      : this.#remote.get(path)?.text;
  }

  /** What the import map makes of `specifier`. */
  targetOf(specifier: string, importer: string): string | undefined {
    return this.#maps.apply(
      specifier,
      this.#urlOf(importer),
      dirname(this.#localFor(importer)),
    );
  }

  resolve(written: string, importer: string, file?: ts.SourceFile): Resolved {
    const specifier = (file && importedTypesOf(file).get(written)) ?? written;
    const key = `${importer} ${specifier}`;
    if (!this.#resolved.has(key)) {
      this.#resolved.set(
        key,
        this.#withOwnTypes(this.#find(specifier, importer)),
      );
    }
    return this.#resolved.get(key);
  }

  #urlOf(path: string): string {
    return this.#remote.get(path)?.url ?? pathToFileURL(path).href;
  }

  /** A module from the web has no config of its own, and so takes the project's. */
  #localFor(importer: string): string {
    return this.#remote.has(importer) ? this.#home : importer;
  }

  /** The declarations that a JavaScript module names as its own, or else the module. */
  #withOwnTypes(found: Resolved): Resolved {
    const path = found?.resolvedFileName;
    if (!path || !isJavaScriptFile(path) || isInPackage(path)) return found;
    const types = ownTypesIn(
      this.textOf(path) ?? this.#disk.readFile(path) ?? "",
    );
    return types && this.#find(types, path) || found;
  }

  #find(specifier: string, importer: string): Resolved {
    if (importer.startsWith(CARRIED)) {
      return moduleAt(
        posix.join(
          posix.dirname(importer),
          specifier.replace(/\.[jt]s$/, ".d.ts"),
        ),
      );
    }
    if (isInPackage(importer)) {
      return this.#findInstalled(specifier, importer) ??
        this.#findDependency(specifier, importer) ?? carriedFor(specifier);
    }
    const target = this.targetOf(specifier, importer) ??
      normalized(specifier, this.#urlOf(importer));
    if (target.startsWith("file:")) {
      return this.#findFile(fileURLToPath(target)) ??
        this.#findByOptions(specifier, importer);
    }
    if (/^https?:/.test(target)) {
      // Nothing tells whether all of a copy at a URL has been downloaded.
      const isCore = !this.#remote.has(importer) && isOurSpecifier(target);
      return isCore ? CARRIED_CORE : this.#findRemote(target);
    }
    if (/^(jsr|npm):/.test(target)) {
      return this.#findPackage(target, importer, specifier);
    }
    return this.#findMember(target) ??
      this.#findByOptions(specifier, importer) ??
      this.#findDependency(specifier, importer);
  }

  /** Deno looks for declarations beside a script only under sloppy imports, as the compiler always does. */
  #findFile(path: string): Resolved {
    const isSloppy = this.#settings?.root.json.unstable?.includes(
      "sloppy-imports",
    );
    const isExact = isJavaScriptFile(path)
      ? !isSloppy
      : /\.[cm]?tsx?$/.test(path);
    return isExact && this.#disk.fileExists(path)
      ? moduleAt(path)
      : this.#findInstalled(path, this.#home);
  }

  /** Follows `paths` and `rootDirs`, and looks in `node_modules`. */
  #findByOptions(specifier: string, importer: string): Resolved {
    const local = this.#localFor(importer);
    const options = {
      ...this.#options,
      ...this.#maps.pathOptionsFor(dirname(local)),
    };
    return ts.resolveModuleName(specifier, local, options, this.#disk)
      .resolvedModule;
  }

  /** Deno's cache has no `node_modules`, so a `package.json` says which version is meant. */
  #findDependency(specifier: string, importer: string): Resolved {
    const { name, subpath } = requestOf(specifier);
    const target = this.#packages.dependencyOf(name, importer);
    return target
      ? this.#findPackage(target + subpath, importer, specifier)
      : undefined;
  }

  /** `target` starts with `jsr:` or `npm:`. The package may be installed under the name in `specifier`. */
  #findPackage(target: string, importer: string, specifier: string): Resolved {
    const isOnJsr = target.startsWith("jsr:");
    const found = this.#findMember(target) ||
      isOnJsr && this.#findOnJsr(target) ||
      this.#findInstalled(specifier, importer) ||
      !isOnJsr && this.#findOnNpm(target);
    return found || carriedFor(target);
  }

  /** `jsr:` can mean only a member with a `deno.json`, and `npm:` only one with a `package.json`. */
  #findMember(specifier: string): Resolved {
    const request = requestOf(specifier);
    const { name, subpath } = request;
    for (const { path, json } of this.#packages.membersFor(request)) {
      const folder = dirname(path);
      const isForNpm = path.endsWith("package.json");
      if (specifier.startsWith(isForNpm ? "jsr:" : "npm:")) continue;
      const entry = isForNpm
        ? resolveAsInstalled(name + subpath, { name, folder }, this.#options)
          ?.resolvedFileName
        : exported(json.exports, subpath);
      if (entry) return this.#findFile(resolve(folder, entry));
    }
    return undefined;
  }

  #findRemote(url: string, redirectsLeft = MAX_REDIRECTS): Resolved {
    const download = this.#cache.download(url);
    if (!download || redirectsLeft === 0) return undefined;
    const { text, headers } = download;
    const next = headers["location"] ?? headers["x-typescript-types"];
    if (next) {
      return this.#findRemote(new URL(next, url).href, redirectsLeft - 1);
    }
    const ending =
      /(\.d)?\.([cm]?[jt]sx?|json)$/.exec(new URL(url).pathname)?.[0] ??
        (headers["content-type"]?.includes("typescript") ? ".ts" : ".js");
    const path = remotePathOf(url, ending);
    this.#remote.set(path, { url, text });
    return moduleAt(path);
  }

  #findOnJsr(specifier: string): Resolved {
    const request = requestOf(specifier);
    const { base, exports, manifest = {} } = this.#cache.jsrPackage(request) ??
      {};
    const entry = exported(exports, request.subpath);
    // `deno run` downloads no file that holds only types, and Results would then be `any`.
    const isPartial = CORE_NAMES.includes(request.name) &&
      Object.keys(manifest).some((path) =>
        extname(path) === ".ts" && !this.#cache.download(base + path.slice(1))
      );
    return entry && !isPartial
      ? this.#findRemote(new URL(entry, base).href)
      : undefined;
  }

  #findOnNpm(specifier: string): Resolved {
    const request = requestOf(specifier);
    const { name, subpath } = request;
    const installed = this.#findInstalled(name + subpath, this.#home);
    const folder = !installed && this.#cache.npmFolder(request);
    return folder
      ? resolveAsInstalled(name + subpath, { name, folder }, this.#options)
      : installed;
  }

  #findInstalled(specifier: string, importer: string): Resolved {
    return ts.resolveModuleName(specifier, importer, this.#options, this.#disk)
      .resolvedModule;
  }
}
