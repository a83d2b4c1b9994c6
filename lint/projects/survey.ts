// Works out which files a command was asked about, and which config speaks for each.
import { statSync } from "node:fs";
import { resolve, sep } from "node:path";
import process from "node:process";
import { ConfigFinder, configFolderOf, type Found } from "./configs.ts";
import {
  expandArgument,
  filesUnder,
  isComponentFile,
  isDeclarationFile,
  isSourceFile,
  isWithin,
  realPathOf,
  shown,
} from "./files.ts";
import { generatedTest } from "./generated.ts";
import {
  CannotCheck,
  type Config,
  type Loaded,
  type Project,
  type Selection,
} from "./project.ts";

/** A file that is not worked on, and why. */
export interface Skipped {
  readonly file: string;
  readonly reason: "declaration" | "component" | "excluded" | "not included";
  /** The nearest config. */
  readonly config: Config;
}

/** Makes the program for a config, with one compiler or another. */
export type Load<Made extends Loaded = Loaded> = (
  config: Config,
  selection: Selection,
) => Made | Promise<Made>;

export class Survey {
  /** The real paths of the files and folders that were asked about. */
  readonly targets: string[];
  /** The declaration files among them that no tool has made. No project lists those. */
  readonly declarations: string[] = [];
  readonly #owners = new Map<string, Config>();
  /** The configs that speak for a file that the nearest config has too. */
  readonly #essential = new Set<Config>();
  readonly #skipped = new Map<string, Skipped>();
  /** The real paths of the files that a project has taken. A link can give a file two paths. */
  readonly #done = new Set<string>();
  readonly #warn: (text: string) => void;

  /** With no `paths`, it is the whole project around the working folder. */
  constructor(paths: string[], warn: (text: string) => void) {
    this.#warn = warn;
    const finder = new ConfigFinder(warn);
    const home = configFolderOf(process.cwd());
    this.targets = paths.length > 0
      ? paths.flatMap(expandArgument)
      : [home ?? process.cwd()];
    for (const target of this.targets) {
      const isFolder = statSync(target).isDirectory();
      const isGenerated = isFolder ? generatedTest(target) : () => false;
      const all = filesUnder(target, (link) => !isGenerated(link));
      const written = all.filter((file) => !isGenerated(file));
      this.declarations.push(...written.filter(isDeclarationFile));
      const found = finder.find(target, written);
      const owned = all.filter((file) =>
        isSourceFile(file) && this.#assign(file, found)
      );
      // It was asked for all the same, and is taken whole.
      const isTakenWhole = owned.length === 0 && (paths.length > 0 || !home);
      for (const file of written) {
        this.#sortOut(file, found, { isNamed: file === target, isTakenWhole });
      }
      if (isFolder) {
        this.#lookOutside(target, found, { isAllowed: paths.length === 0 });
      }
    }
  }

  /** What is left over. A file that a project turns out to import is taken off this list. */
  get skipped(): Skipped[] {
    return [...this.#skipped.values()].filter(({ file }) =>
      !this.#done.has(realPathOf(file))
    );
  }

  /** Whether `file` is among those that were asked about, by any of its paths. */
  covers(file: string): boolean {
    return [file, realPathOf(file)].some((path) =>
      this.#owners.has(path) ||
      this.targets.some((target) => isWithin(path, target))
    );
  }

  /** Takes the files that a config under `target` lists outside it, as with `../shared`. */
  #lookOutside(
    target: string,
    found: Found,
    { isAllowed }: { isAllowed: boolean },
  ): void {
    for (const config of [...found.nearest, ...found.inner]) {
      if (!isWithin(config.folder, target)) continue;
      const outside = [...config.listed].filter((file) =>
        isSourceFile(file) && !this.covers(file) &&
        !file.includes("node_modules")
      );
      if (isAllowed) outside.forEach((file) => this.#assign(file, found));
      else if (outside.length > 0) {
        this.#warn(
          `the config in ${
            shown(config.folder) || "."
          } includes files outside the paths, such as ${
            shown(outside[0]!)
          }. Name those too, or give no path`,
        );
      }
    }
  }

  /** Has `config` take a file that was skipped. */
  adopt({ file, config }: Skipped): void {
    this.#skipped.delete(file);
    this.#owners.set(file, config);
  }

  /** The deepest config that includes `file` gets it. */
  #assign(file: string, { nearest, inner }: Found): boolean {
    const above = [...nearest, ...inner].filter((config) =>
      isWithin(file, config.folder)
    );
    const owner = deepestOf(above.filter((config) => config.includes(file))) ??
      [...nearest, ...inner].find((config) => config.includes(file));
    if (!owner || isExcludedBelow(owner, above, file)) return false;
    this.#owners.set(file, owner);
    this.#skipped.delete(file);
    if (
      nearest.length === 0 || nearest.some((config) => config.includes(file))
    ) {
      this.#essential.add(owner);
    }
    return true;
  }

  #sortOut(
    file: string,
    found: Found,
    { isNamed, isTakenWhole }: { isNamed: boolean; isTakenWhole: boolean },
  ): void {
    if (this.#owners.has(file)) return;
    const above = [...found.nearest, ...found.inner].filter((config) =>
      isWithin(file, config.folder)
    );
    const config = deepestOf(above) ?? found.fallback;
    const skip = (reason: Skipped["reason"]) =>
      void this.#skipped.set(file, { file, reason, config });
    if (isComponentFile(file)) skip("component");
    else if (isDeclarationFile(file) && isNamed) skip("declaration");
    else if (!isSourceFile(file)) return;
    else if (isTakenWhole) {
      this.adopt({ file, reason: "not included", config });
      this.#essential.add(config);
    } else if (above.some((each) => each.excludes(file))) skip("excluded");
    else skip("not included");
  }

  /**
   * One at a time, since a program takes much memory. The deepest config comes first, so
   * that a package gets the files which it reaches only by import.
   */
  async *projects<Made extends Loaded>(
    load: Load<Made>,
  ): AsyncIterable<Project & Made> {
    const waiting = [...new Set(this.#owners.values())].sort((a, b) =>
      depthOf(b) - depthOf(a)
    );
    for (let config = waiting.shift(); config; config = waiting.shift()) {
      const project = await this.#load(config, load, waiting);
      try {
        if (project) yield project;
      } finally {
        project?.compilation.close();
      }
    }
  }

  async #load<Made extends Loaded>(
    config: Config,
    load: Load<Made>,
    waiting: Config[],
  ): Promise<Project & Made | undefined> {
    const own = [...this.#owners].filter(([, owner]) => owner === config).map((
      [file],
    ) => file);
    if (own.length === 0) return undefined;
    const isCeded = (file: string) =>
      depthOf(this.#owners.get(file) ?? config) > depthOf(config);
    const isIncidental = !this.#essential.has(config);
    let loaded;
    try {
      loaded = await load(config, { files: own, isCeded });
    } catch (thrown) {
      if (!isIncidental || !(thrown instanceof CannotCheck)) throw thrown;
      this.#warn(thrown.message);
      for (const file of own) {
        this.#skipped.set(file, { file, reason: "excluded", config });
      }
      return undefined;
    }
    loaded.warnings.forEach((text) => this.#warn(text));
    const imported = loaded.compilation.ownFiles.map((file) => resolve(file))
      .filter((file) => this.#isClaimedBy(config, file, waiting));
    for (const file of imported) {
      this.adopt({ file, reason: "not included", config });
    }
    const files = [...own, ...imported].filter((file) => this.#takeOnce(file));
    return { ...loaded, config, files, isCeded, isIncidental };
  }

  /** Whether `config`, whose program imports `file`, has the best claim to it. */
  #isClaimedBy(config: Config, file: string, waiting: Config[]): boolean {
    const isInside = isWithin(file, config.folder);
    const owner = this.#owners.get(file);
    if (owner) return isInside && depthOf(owner) < depthOf(config);
    const skipped = this.#skipped.get(file);
    if (skipped?.reason !== "not included") return false;
    return isInside || !waiting.includes(skipped.config);
  }

  #takeOnce(file: string): boolean {
    const real = realPathOf(file);
    const isNew = !this.#done.has(real);
    this.#done.add(real);
    return isNew;
  }
}

function depthOf({ folder }: Config): number {
  return folder.split(sep).length;
}

/** Of two in the same folder, the first wins. */
function deepestOf(configs: Config[]): Config | undefined {
  return [...configs].sort((a, b) => b.folder.length - a.folder.length)[0];
}

/** Whether a Deno config between `owner` and `file` excludes it, as a workspace member can. */
function isExcludedBelow(
  owner: Config,
  above: Config[],
  file: string,
): boolean {
  return above.some((config) =>
    config.kind === "deno" && owner.kind === "deno" &&
    config.folder.length > owner.folder.length && config.excludes(file)
  );
}
