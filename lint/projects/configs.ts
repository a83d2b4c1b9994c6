// Finds the configs that may apply to the files at a path: the nearest config above the
// path, the configs that it refers to, and the configs in the folders below.
import { existsSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import process from "node:process";
import { denoConfig, readDenoTypes } from "../deno/config.ts";
import { DENO_CONFIGS, readDenoSettings } from "../deno/settings.ts";
import ts from "../libraries/typescript.ts";
import type { Disk } from "./disk.ts";
import { foldersUpFrom, isWithin } from "./files.ts";
import { CannotCheck, type Config } from "./project.ts";
import { looseConfig, readTsconfigs } from "./tsconfig.ts";

const IS_DENO = process.versions["deno"] !== undefined;
const TSCONFIGS = ["tsconfig.json", "jsconfig.json"];
/** The text of a config that lists files outside its own folder. */
const REACHES_OUT = /"(include|files)"\s*:[^\]]*"\.\.\//;
/** How many folders deep such configs are looked for. */
const MAX_SEARCH_DEPTH = 4;

const isDenoConfig = (path: string) => DENO_CONFIGS.includes(basename(path));

/** In a folder that has both kinds, the runtime's own kind counts. */
function configFilesIn(folder: string): string[] {
  const existing = (names: string[]) =>
    names.map((name) => join(folder, name)).filter((path) => existsSync(path));
  const [deno, typescript] = [
    existing(DENO_CONFIGS).slice(0, 1),
    existing(TSCONFIGS),
  ];
  const [first, second] = IS_DENO ? [deno, typescript] : [typescript, deno];
  return first.length > 0 ? first : second;
}

/** The nearest folder at or above `path` that has a config. */
export function configFolderOf(path: string): string | undefined {
  const start = statSync(path).isDirectory() ? path : dirname(path);
  return foldersUpFrom(start).find((folder) =>
    configFilesIn(folder).length > 0
  );
}

/** In a Deno project, a tsconfig.json with no package.json is only for an editor. */
function isOnlyForEditor(folder: string, outer: string | undefined): boolean {
  const isDeno = (each: string) => isDenoConfig(configFilesIn(each)[0]!);
  return outer !== undefined && isDeno(outer) && !isDeno(folder) &&
    !existsSync(join(folder, "package.json"));
}

/** The configs for one path that a command was given. */
export interface Found {
  /** The nearest config, with the configs that it refers to. */
  readonly nearest: Config[];
  /** The configs of `nearest`, and then the others that may include a file. */
  readonly all: Config[];
  /** The config for a file that has no config above it. */
  readonly fallback: Config;
}

export class ConfigFinder {
  readonly #warn: (text: string) => void;
  readonly #byPath = new Map<string, Config[]>();
  readonly #foldersOver = new Map<string, string[]>();
  readonly #loose: Config;
  readonly #reachingOut = new Map<string, Config[]>();
  readonly #disk: Disk | undefined;

  /** The plugin passes a `disk`, which then watches the configs. It may not run Deno. */
  constructor(warn: (text: string) => void, disk?: Disk) {
    this.#warn = warn;
    this.#disk = disk;
    this.#loose = IS_DENO
      ? denoConfig(process.cwd())
      : looseConfig(process.cwd());
  }

  /** `files` are those at or under `target`, less what tools have made. */
  find(target: string, files: string[]): Found {
    const home = configFolderOf(target);
    const nearest = home ? this.#configsIn(home) : [];
    const inner: Config[] = [];
    const folders = files
      .filter((file) =>
        [...TSCONFIGS, ...DENO_CONFIGS].includes(basename(file))
      )
      .map((file) => dirname(file));
    // Outer folders come first, so that a config can exclude the configs below it.
    for (
      const folder of [...new Set(folders)].sort((a, b) => a.length - b.length)
    ) {
      if (
        folder === home ||
        [...nearest, ...inner].some((above) => above.excludes(folder))
      ) continue;
      if (isOnlyForEditor(folder, home)) continue;
      inner.push(
        ...home ? this.#optionalConfigsIn(folder) : this.#configsIn(folder),
      );
    }
    const all = [...new Set([...nearest, ...inner])];
    return { nearest, all, fallback: nearest[0] ?? this.#loose };
  }

  /**
   * The configs that a run from the top of the repository would choose from for `file`.
   * It throws if a broken config might have included the file, and no nearer one does.
   */
  around(file: string): Found {
    const folders = this.#configFoldersOver(dirname(file));
    const nearest = folders[0] ? this.#readConfigsIn(folders[0]) : [];
    const all = [...nearest];
    // Reading a config lists its files, so more are read only until one includes the file.
    const isIncluded = () => all.some((config) => config.includes(file));
    if (!isIncluded()) {
      all.push(
        ...folders.slice(1).flatMap((folder) => this.#readConfigsIn(folder)),
      );
    }
    if (!isIncluded()) {
      all.push(...this.#configsReachingOut(file, folders.at(-1)));
    }

    const includer = all.find((config) => config.includes(file));
    const mightOwn = (config: Config) =>
      includer
        ? isWithin(file, config.folder) &&
          config.folder.length > includer.folder.length
        : isWithin(file, config.folder) || nearest.includes(config);
    const broken = all.find((config) => config.fault && mightOwn(config));
    if (broken) throw new CannotCheck(broken.fault!.text);
    const usable = all.filter(({ fault }) => !fault?.isFatal);
    return { nearest, all: usable, fallback: this.#loose };
  }

  /** The configs in other folders that may include `file`, as with `../shared`. */
  #configsReachingOut(file: string, outermost = dirname(file)): Config[] {
    const top = isWithin(outermost, process.cwd()) ? process.cwd() : outermost;
    if (!this.#reachingOut.has(top)) {
      const folders = ts.sys.readDirectory(top, [".json"], undefined, [
        "**/?sconfig*",
      ], MAX_SEARCH_DEPTH)
        .filter((path) => REACHES_OUT.test(ts.sys.readFile(path) ?? ""))
        .map((path) => resolve(dirname(path)));
      this.#reachingOut.set(
        top,
        folders.flatMap((folder) => this.#readConfigsIn(folder)),
      );
    }
    return this.#reachingOut.get(top)!.filter((config) =>
      config.includes(file)
    );
  }

  /**
   * The folders at or above `folder` that have a config, nearest first, up to the top of the
   * repository.
   */
  #configFoldersOver(folder: string): string[] {
    if (!this.#foldersOver.has(folder)) {
      const isTop = dirname(folder) === folder ||
        existsSync(join(folder, ".git"));
      const outer = isTop ? [] : this.#configFoldersOver(dirname(folder));
      const counts = configFilesIn(folder).length > 0 &&
        !isOnlyForEditor(folder, outer[0]);
      this.#foldersOver.set(folder, counts ? [folder, ...outer] : outer);
    }
    return this.#foldersOver.get(folder)!;
  }

  #optionalConfigsIn(folder: string): Config[] {
    try {
      return this.#configsIn(folder);
    } catch (thrown) {
      if (!(thrown instanceof CannotCheck)) throw thrown;
      this.#warn(`${thrown.message}, so that config is not followed`);
      return [];
    }
  }

  /** Throws if one of the configs cannot be used. */
  #configsIn(folder: string): Config[] {
    const configs = this.#readConfigsIn(folder);
    const broken = configs.find(({ fault }) => fault?.isFatal);
    if (broken) throw new CannotCheck(broken.fault!.text);
    return configs;
  }

  #readConfigsIn(folder: string): Config[] {
    return configFilesIn(folder).flatMap((path) =>
      isDenoConfig(path)
        ? this.#denoConfigAt(path)
        : readTsconfigs(path, this.#byPath, this.#disk)
    );
  }

  #denoConfigAt(path: string): Config[] {
    if (!this.#byPath.has(path)) {
      const settings = readDenoSettings(path);
      // A missing `deno` command is found out now, while another config can still take the
      // files.
      if (!this.#disk) readDenoTypes(dirname(path));
      this.#byPath.set(path, [denoConfig(dirname(path), settings)]);
    }
    return this.#byPath.get(path)!;
  }
}
