// Reads what Deno has downloaded, from a `vendor` folder or from its cache. A plugin cannot
// ask Deno where the cache is, and downloads nothing itself.
import { createHash } from "node:crypto";
import { dirname, join } from "node:path";
import process from "node:process";
import semver from "../libraries/semver.ts";
import type { Disk } from "../projects/disk.ts";
import { isWithin } from "../projects/files.ts";
import { type DenoFile, lockfileOf } from "./settings.ts";

/** A package as a `jsr:` or `npm:` specifier asks for it. */
export interface Request {
  readonly name: string;
  readonly range: string;
}

export interface Download {
  readonly text: string;
  /** The headers of the response. */
  readonly headers: Record<string, string>;
}

export interface JsrPackage {
  /** The URL of the package's folder. */
  readonly base: string;
  readonly exports: Record<string, string>;
  /** The package's files, by their paths from `base`. */
  readonly manifest?: Record<string, unknown>;
}

/** Deno ends each file in its cache with this, and then some JSON. */
const METADATA = "\n// denoCacheMetadata=";

function cacheFolder(): string {
  const { DENO_DIR, XDG_CACHE_HOME, HOME = "", LOCALAPPDATA = "" } =
    process.env;
  if (DENO_DIR) return DENO_DIR;
  if (XDG_CACHE_HOME) return join(XDG_CACHE_HOME, "deno");
  if (process.platform === "win32") return join(LOCALAPPDATA, "deno");
  return join(
    HOME,
    process.platform === "darwin" ? "Library/Caches" : ".cache",
    "deno",
  );
}

function hashOf(text: string): string {
  return createHash("sha256").update(text).digest("hex");
}

export function isInCache(path: string): boolean {
  return isWithin(path, cacheFolder());
}

export class DenoCache {
  readonly #disk: Disk;
  readonly #vendor: string | undefined;
  /** Deno keeps the headers that matter for vendored files in this one file. */
  readonly #vendorManifest: { modules?: Record<string, Partial<Download>> };
  readonly #lock: { jsr?: object; npm?: object };

  constructor(root: DenoFile | undefined, disk: Disk) {
    this.#disk = disk;
    this.#vendor = root?.json.vendor
      ? join(dirname(root.path), "vendor")
      : undefined;
    this.#vendorManifest = parsed(
      this.#vendor && disk.readFile(join(this.#vendor, "manifest.json")),
    ) ?? {};
    const lockfile = root && lockfileOf(root);
    this.#lock = parsed(lockfile && disk.readFile(lockfile)) ?? {};
  }

  download(address: string): Download | undefined {
    const url = new URL(address);
    return this.#vendored(url) ?? this.#cached(url);
  }

  #vendored(
    { href, protocol, hostname, port, pathname, search }: URL,
  ): Download | undefined {
    if (!this.#vendor) return undefined;
    const host = [protocol === "http:" && "http", hostname, port].filter(
      Boolean,
    ).join("_");
    const names = [host, ...pathname.slice(1).split("/")];
    names.push(names.pop() + search);
    const path = names.reduce(
      (folder, name) => join(folder, this.#vendoredName(folder, name)),
      this.#vendor,
    );
    const text = this.#disk.readFile(path);
    const { headers = {} } = this.#vendorManifest.modules?.[href] ?? {};
    // A redirect has headers, and no file.
    return text !== undefined || headers["location"]
      ? { text: text ?? "", headers }
      : undefined;
  }

  /** Deno stores a name that is long, or has capitals or no ending, as `#` with the start of its hash. */
  #vendoredName(folder: string, name: string): string {
    const hash = hashOf(name).slice(0, 5);
    return this.#disk.namesIn(folder).find((each) =>
      each.startsWith("#") && each.includes(hash)
    ) ?? name;
  }

  #cached(
    { protocol, hostname, port, pathname, search }: URL,
  ): Download | undefined {
    const cached = this.#disk.readFile(join(
      cacheFolder(),
      "remote",
      protocol.slice(0, -1),
      port ? `${hostname}_PORT${port}` : hostname,
      hashOf(pathname + search),
    ));
    const end = cached?.lastIndexOf(METADATA) ?? -1;
    if (end < 0) return undefined;
    const { headers = {} } =
      parsed<Partial<Download>>(cached!.slice(end + METADATA.length)) ?? {};
    return { text: cached!.slice(0, end), headers };
  }

  jsrPackage(request: Request): JsrPackage | undefined {
    const registry = (process.env["JSR_URL"] ?? "https://jsr.io").replace(
      /\/$/,
      "",
    );
    const folder = `${registry}/${request.name}`;
    const { versions = {} } = parsed<{ versions?: object }>(
      this.download(`${folder}/meta.json`)?.text,
    ) ?? {};
    for (
      const version of candidates(
        request,
        this.#lock.jsr,
        Object.keys(versions),
      )
    ) {
      const meta = parsed<JsrPackage>(
        this.download(`${folder}/${version}_meta.json`)?.text,
      );
      if (meta) return { ...meta, base: `${folder}/${version}/` };
    }
    return undefined;
  }

  /** The folder of an npm package, from whichever registry it came. */
  npmFolder(request: Request): string | undefined {
    const top = join(cacheFolder(), "npm");
    const { pathname } = new URL(
      process.env["NPM_CONFIG_REGISTRY"] || "https://registry.npmjs.org",
    );
    return this.#disk.namesIn(top)
      .flatMap((host) =>
        [pathname, ""].map((path) => join(top, host, path, request.name))
      )
      .flatMap((folder) =>
        candidates(request, this.#lock.npm, this.#disk.namesIn(folder))
          .map((version) => join(folder, version))
      )
      .find(this.#disk.directoryExists);
  }
}

/** The versions that fit, the best first: those in the lockfile, and then the newest. */
function candidates(
  { name, range }: Request,
  locked: object = {},
  known: string[],
): string[] {
  const lockedVersions = Object.keys(locked)
    .filter((key) => key.startsWith(name + "@"))
    // What follows an underscore names the package's peers.
    .map((key) => key.slice(name.length + 1).split("_")[0]!);
  // A tag, such as `latest`, may stand for any version.
  const wanted = semver.validRange(range) ?? "*";
  return [lockedVersions, known].flatMap((versions) =>
    semver.rsort(
      versions.filter((version) => semver.satisfies(version, wanted)),
    )
  );
}

/** A file that Deno is still writing counts as missing. */
export function parsed<Json>(text: string | undefined): Json | undefined {
  try {
    return text ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}
