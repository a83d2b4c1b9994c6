// Works out which files a command was asked about. It compiles nothing.
import { statSync } from "node:fs";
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
import { newImportReader } from "./import_reader.ts";
import { configsAbove, ownerOf } from "./owner.ts";
import type { Config } from "./project.ts";

/** A file that was found, and the config that it would be compiled with. */
export interface Entry {
  readonly file: string;
  readonly config: Config;
  status: "wanted" | "declaration" | "component" | "excluded" | "not included";
  /** The nearest config includes it, or it was named. A fault in its project ends the run. */
  readonly isRequired: boolean;
}

export class Survey {
  /** The real paths of the files and folders that were asked about. */
  readonly targets: string[];
  /** The declaration files among them that no tool has made. No project lists those. */
  readonly declarations: string[] = [];
  /** The files among them that a tool has made. */
  readonly generated: string[] = [];
  readonly entries = new Map<string, Entry>();
  readonly #warn: (text: string) => void;
  readonly #hasPaths: boolean;
  readonly #importsOf = newImportReader();

  /** With no `paths`, it is the whole project around the working folder. */
  constructor(paths: string[], warn: (text: string) => void) {
    this.#warn = warn;
    this.#hasPaths = paths.length > 0;
    const finder = new ConfigFinder(warn);
    this.targets = this.#hasPaths
      ? paths.flatMap(expandArgument)
      : [configFolderOf(process.cwd()) ?? process.cwd()];
    for (const target of this.targets) this.#lookThrough(target, finder);
  }

  /** What is not worked on. A file can have two paths through a link, and one is enough. */
  get skipped(): Entry[] {
    const all = [...this.entries.values()];
    const wanted = new Set(
      all.filter(({ status }) => status === "wanted")
        .map(({ file }) => realPathOf(file)),
    );
    return all.filter(({ file }) => !wanted.has(realPathOf(file)));
  }

  /** Whether `file` lies at or under a path that was asked about. */
  isInTargets(file: string): boolean {
    return this.targets.some((target) => isWithin(file, target));
  }

  /** The same by any of its paths, or because a config there includes it. */
  covers(file: string): boolean {
    return [file, realPathOf(file)].some((path) =>
      this.entries.get(path)?.status === "wanted" || this.isInTargets(path)
    );
  }

  #lookThrough(target: string, finder: ConfigFinder): void {
    const isFolder = statSync(target).isDirectory();
    const isGenerated = isFolder ? generatedTest(target) : () => false;
    const all = filesUnder(target, (link) => !isGenerated(link));
    const written = all.filter((file) => !isGenerated(file));
    for (const file of all) if (isGenerated(file)) this.generated.push(file);
    this.declarations.push(...written.filter(isDeclarationFile));
    const found = finder.find(target, written);

    const included = all.filter((file) => isIncluded(file, found));
    for (const file of included) this.#add(file, found, "wanted");
    // It was asked for all the same, and is taken whole.
    const isTakenWhole = included.length === 0 &&
      (this.#hasPaths || found.nearest.length === 0);
    for (const file of written) {
      if (isComponentFile(file)) this.#add(file, found, "component");
      else if (isDeclarationFile(file) && file === target) {
        this.#add(file, found, "declaration");
      } else if (isSourceFile(file)) {
        const above = configsAbove(file, found.all);
        const isExcluded = above.some((config) => config.excludes(file));
        const status = isExcluded ? "excluded" : "not included";
        this.#add(file, found, isTakenWhole ? "wanted" : status, isTakenWhole);
      }
    }
    if (isFolder) this.#lookOutside(target, found);
  }

  /** A file that is wanted through one target stays so. */
  #add(
    file: string,
    { nearest, all, fallback }: Found,
    status: Entry["status"],
    isRequired = nearest.length === 0 ||
      nearest.some((config) => config.includes(file)),
  ): void {
    if (this.entries.get(file)?.status === "wanted") return;
    const config = ownerOf(file, all, this.#importsOf) ?? fallback;
    this.entries.set(file, { file, config, status, isRequired });
  }

  /** Takes the files that a config under `target` lists outside it, as with `../shared`. */
  #lookOutside(target: string, found: Found): void {
    for (const { folder, listed } of found.all) {
      if (!isWithin(folder, target)) continue;
      const outside = [...listed].filter((file) =>
        isSourceFile(file) && !this.covers(file) &&
        !file.includes("node_modules")
      );
      if (!this.#hasPaths) {
        for (const file of outside) this.#add(file, found, "wanted");
      } else if (outside.length > 0) {
        this.#warn(
          `the config in ${
            shown(folder) || "."
          } includes files outside the paths, such as ${
            shown(outside[0]!)
          }. Name those too, or give no path`,
        );
      }
    }
  }
}

/** A member of a Deno workspace can exclude what the workspace includes. */
function isIncluded(file: string, { all }: Found): boolean {
  if (!isSourceFile(file)) return false;
  const above = configsAbove(file, all);
  const includer = [...above, ...all].find((config) => config.includes(file));
  const nearer = above.slice(0, above.indexOf(includer!));
  return includer !== undefined && !(includer.kind === "deno" &&
    nearer.some((config) => config.kind === "deno" && config.excludes(file)));
}
