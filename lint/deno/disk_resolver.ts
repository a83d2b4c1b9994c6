// Follows the imports of a Deno project as Deno would, from what is on the disk alone. The
// plugin uses this resolver.
import { dirname, extname, join, posix } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { isOurSpecifier } from "../analysis/unresolved.ts";
import { denoTypesPath } from "../libraries/deno_types.ts";
import ts from "../libraries/typescript.ts";
import type { Disk } from "../projects/disk.ts";
import { foldersUpFrom, toCompilerPath } from "../projects/files.ts";
import { packageOf } from "../projects/imports.ts";
import type { Config, Recipe } from "../projects/project.ts";
import { DenoCache, isInCache, parsed, type Request } from "./cache.ts";
import { compilerOptionsOf, typesOf } from "./config.ts";
import { CORE_DECLARATIONS } from "./core_declarations.ts";
import type { Resolver } from "./host.ts";
import { ImportMaps } from "./import_maps.ts";
import { type DenoSettings, readDenoSettings } from "./settings.ts";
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
    this.#maps = new ImportMaps(this.#settings, disk);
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

  readonly targetOf = (
    specifier: string,
    importer: string,
  ): string | undefined =>
    this.#maps.apply(
      specifier,
      this.#remote.has(importer) ? this.#home : importer,
    );

  resolve(specifier: string, importer: string): Resolved {
    const key = `${
      this.#remote.has(importer) ? importer : dirname(importer)
    } ${specifier}`;
    if (!this.#resolved.has(key)) {
      this.#resolved.set(key, this.#find(specifier, importer));
    }
    return this.#resolved.get(key);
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
    if (importer.includes("/node_modules/") || isInCache(importer)) {
      return this.#findFromPackage(specifier, importer);
    }
    const base = this.#remote.get(importer)?.url ?? pathToFileURL(importer);
    const isPath = /^\.{0,2}\//.test(specifier);
    const target =
      !specifier.startsWith(".") && this.targetOf(specifier, importer) ||
      (isPath ? new URL(specifier, base).href : specifier);

    if (target.startsWith("file:")) {
      return this.#findFile(fileURLToPath(target));
    }
    if (/^https?:/.test(target)) {
      // Nothing tells whether all of a copy at a URL has been downloaded.
      const isCore = !this.#remote.has(importer) && isOurSpecifier(target);
      return isCore ? CARRIED_CORE : this.#findRemote(target);
    }
    const { name, subpath } = requestOf(target);
    const found =
      !target.startsWith("npm:") && this.#findMember(name, subpath) ||
      target.startsWith("jsr:") && this.#findOnJsr(target) ||
      this.#findInstalled(specifier, importer) ||
      target.startsWith("npm:") && this.#findOnNpm(target);
    const isCore = /^(jsr|npm):/.test(target) && CORE_NAMES.includes(name);
    return found || (isCore ? CARRIED_CORE : undefined);
  }

  /** The compiler finds the declarations beside a script, and the file of a sloppy import. */
  #findFile(path: string): Resolved {
    const isTypeScript = /\.[cm]?tsx?$/.test(path);
    return isTypeScript && this.#disk.fileExists(path)
      ? moduleAt(path)
      : this.#findInstalled(path, this.#home);
  }

  #findMember(name: string, subpath: string): Resolved {
    const member = this.#maps.packageNamed(name);
    const entry = member && exported(member.json.exports, subpath);
    return entry
      ? this.#findFile(join(dirname(member.path), entry))
      : undefined;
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

  /** Deno's cache has no `node_modules`, so a package's manifest says which version it needs. */
  #findFromPackage(specifier: string, importer: string): Resolved {
    const found = this.#findInstalled(specifier, importer);
    if (found || specifier.startsWith(".")) return found;
    const name = packageOf(specifier);
    const range = foldersUpFrom(dirname(importer))
      .map((folder) =>
        parsed<Record<string, Record<string, string>>>(
          this.#disk.readFile(join(folder, "package.json")),
        )
      )
      .map((manifest) =>
        manifest?.["dependencies"]?.[name] ??
          manifest?.["peerDependencies"]?.[name]
      )
      .find(Boolean);
    const folder = range && this.#cache.npmFolder({ name, range });
    if (folder) {
      return resolveAsInstalled(specifier, { name, folder }, this.#options);
    }
    return CORE_NAMES.includes(name) ? CARRIED_CORE : undefined;
  }
}
