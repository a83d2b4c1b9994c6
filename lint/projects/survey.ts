// Works out which files a command was asked about, and which config speaks for each.
import { statSync } from "node:fs";
import { resolve } from "node:path";
import process from "node:process";
import { ConfigFinder, configFolderOf, type Found } from "./configs.ts";
import {
  expandArgument,
  filesUnder,
  generatedTest,
  isComponentFile,
  isDeclarationFile,
  isSourceFile,
  isWithin,
} from "./files.ts";
import { CannotCheck, type Config, type Project } from "./project.ts";

/** A file that is not worked on, and why. */
export interface Skipped {
  readonly file: string;
  readonly reason: "declaration" | "component" | "excluded" | "not included";
  /** The nearest config. */
  readonly config: Config;
}

export class Survey {
  /** The real paths of the files and folders that were asked about. */
  readonly targets: string[];
  /** The declaration files among them that no tool has made. No project lists those. */
  readonly declarations: string[] = [];
  readonly #owners = new Map<string, Config>();
  /** The configs that speak for a file that the nearest config has too. */
  readonly #essential = new Set<Config>();
  readonly #skipped = new Map<string, Skipped>();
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
      const all = filesUnder(target);
      const isGenerated = statSync(target).isDirectory()
        ? generatedTest(target)
        : () => false;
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
    }
  }

  /** What is left over. A file that a project turns out to import is taken off this list. */
  get skipped(): Skipped[] {
    return [...this.#skipped.values()];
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

  /** One at a time, since a program takes much memory. */
  *projects(): Iterable<Project> {
    const groups = new Map<Config, string[]>();
    for (const [file, config] of this.#owners) {
      if (!groups.has(config)) groups.set(config, []);
      groups.get(config)!.push(file);
    }
    for (const [config, own] of groups) {
      const isIncidental = !this.#essential.has(config);
      let loaded;
      try {
        loaded = config.load(own);
      } catch (thrown) {
        if (!isIncidental || !(thrown instanceof CannotCheck)) throw thrown;
        this.#warn(thrown.message);
        for (const file of own) {
          this.#skipped.set(file, { file, reason: "excluded", config });
        }
        continue;
      }
      loaded.warnings.forEach((text) => this.#warn(text));
      const imported = loaded.program.getSourceFiles()
        .map(({ fileName }) => resolve(fileName))
        .filter((file) => this.#skipped.get(file)?.reason === "not included");
      for (const file of imported) this.#skipped.delete(file);
      yield { ...loaded, config, files: [...own, ...imported], isIncidental };
    }
  }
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
