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

export function isInCache(path: string): boolean {
  return isWithin(path, cacheFolder());
}

export class DenoCache {
  readonly #disk: Disk;
  readonly #vendor: string | undefined;
  readonly #lock: { jsr?: object; npm?: object };

  constructor(root: DenoFile | undefined, disk: Disk) {
    this.#disk = disk;
    this.#vendor = root?.json.vendor
      ? join(dirname(root.path), "vendor")
      : undefined;
    const lockfile = root && lockfileOf(root);
    this.#lock = parsed(lockfile && disk.readFile(lockfile)) ?? {};
  }

  download(address: string): Download | undefined {
    const { protocol, hostname, port, pathname, search } = new URL(address);
    const scheme = protocol.slice(0, -1);
    const host = [scheme === "http" && scheme, hostname, port].filter(Boolean)
      .join("_");
    const vendored = this.#vendor &&
      this.#disk.readFile(join(this.#vendor, host, pathname));
    if (vendored) return { text: vendored, headers: {} };

    const cached = this.#disk.readFile(join(
      cacheFolder(),
      "remote",
      scheme,
      port ? `${hostname}_PORT${port}` : hostname,
      createHash("sha256").update(pathname + search).digest("hex"),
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
