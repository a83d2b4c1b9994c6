// Finds the configs that may speak for the files at a path: the nearest one above
// it, those that this refers to, and those in the folders below.
import { existsSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import process from "node:process";
import { denoConfig, readDenoTypes } from "./deno.ts";
import { DENO_CONFIGS, readDenoSettings } from "./deno_config.ts";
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

/** The configs for one path that a command was given. */
export interface Found {
  /** The nearest, with those that it refers to. */
  readonly nearest: Config[];
  /** Those, and then the ones below that are not excluded. */
  readonly all: Config[];
  /** For a file that was asked for, though no config includes it. */
  readonly fallback: Config;
}

export class ConfigFinder {
  readonly #warn: (text: string) => void;
  readonly #byPath = new Map<string, Config[]>();
  readonly #loose: Config;

  constructor(warn: (text: string) => void) {
    this.#warn = warn;
    this.#loose = IS_DENO
      ? denoConfig(process.cwd())
      : looseConfig(process.cwd());
  }

  /** `files` are those at or under `target`, less what tools have made. */
  find(target: string, files: string[]): Found {
    const home = configFolderOf(target);
    const nearest = home ? this.#configsIn(home) : [];
    const isUnderDeno = home !== undefined &&
      isDenoConfig(configFilesIn(home)[0]!);
    const inner: Config[] = [];
    const folders = files
      .filter((file) =>
        [...TSCONFIGS, ...DENO_CONFIGS].includes(basename(file))
      )
      .map((file) => dirname(file));
    // The shorter first, so that a config can exclude those below it.
    for (
      const folder of [...new Set(folders)].sort((a, b) => a.length - b.length)
    ) {
      const [path] = configFilesIn(folder) as [string];
      if (
        folder === home ||
        [...nearest, ...inner].some((above) => above.excludes(folder))
      ) continue;
      // In a Deno project, a tsconfig.json with no package.json is only for an editor.
      if (
        isUnderDeno && !isDenoConfig(path) &&
        !existsSync(join(folder, "package.json"))
      ) continue;
      try {
        inner.push(...this.#configsIn(folder));
      } catch (thrown) {
        if (!home || !(thrown instanceof CannotCheck)) throw thrown;
        this.#warn(`${thrown.message}, so that config is not followed`);
      }
    }
    const all = [...new Set([...nearest, ...inner])];
    return { nearest, all, fallback: nearest[0] ?? this.#loose };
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
      // This fails now if there is no `deno` command, while another config can step in.
      readDenoTypes(dirname(path));
      this.#byPath.set(path, [denoConfig(dirname(path), settings)]);
    }
    return this.#byPath.get(path)!;
  }
}
