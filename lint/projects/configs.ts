// Finds the configs that may apply to the files at a path: the nearest config above the
// path, the configs that it refers to, and the configs in the folders below.
import { existsSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import process from "node:process";
import { denoConfig, readDenoTypes } from "../deno/config.ts";
import { DENO_CONFIGS, readDenoSettings } from "../deno/settings.ts";
import { foldersUpFrom } from "./files.ts";
import { CannotCheck, type Config } from "./project.ts";
import { looseConfig, readTsconfigs } from "./tsconfig.ts";

const IS_DENO = process.versions["deno"] !== undefined;
const TSCONFIGS = ["tsconfig.json", "jsconfig.json"];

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
  readonly #needsDeno: boolean;

  /** A plugin may not run Deno, and reads a Deno project without it. */
  constructor(
    warn: (text: string) => void,
    { needsDeno } = { needsDeno: true },
  ) {
    this.#warn = warn;
    this.#needsDeno = needsDeno;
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

  /** The configs that a run from the top of the repository would choose from for `file`. */
  around(file: string): Found {
    const [nearest, ...outer] = this.#configFoldersOver(dirname(file));
    const own = nearest ? this.#configsIn(nearest) : [];
    // Reading a config lists its files, so those further up are read only if they matter.
    const others = own.some((config) => config.includes(file))
      ? []
      : outer.flatMap((folder) => this.#optionalConfigsIn(folder));
    return { nearest: own, all: [...own, ...others], fallback: this.#loose };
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

  #configsIn(folder: string): Config[] {
    return configFilesIn(folder).flatMap((path) =>
      isDenoConfig(path)
        ? this.#denoConfigAt(path)
        : readTsconfigs(path, this.#byPath)
    );
  }

  #denoConfigAt(path: string): Config[] {
    if (!this.#byPath.has(path)) {
      const settings = readDenoSettings(path);
      // A missing `deno` command is found out now, while another config can still take the
      // files.
      if (this.#needsDeno) readDenoTypes(dirname(path));
      this.#byPath.set(path, [denoConfig(dirname(path), settings)]);
    }
    return this.#byPath.get(path)!;
  }
}
