// Keeps the program of one config from file to file, and makes it again only when a text
// has changed. A whole run then compiles once, and an edit parses one file.
import type { Compilation } from "../compilers/compiler.ts";
import { inProcess } from "../compilers/in_process.ts";
import { DiskResolver } from "../deno/disk_resolver.ts";
import { withResolver } from "../deno/host.ts";
import ts from "../libraries/typescript.ts";
import type { Disk } from "../projects/disk.ts";
import type { Config } from "../projects/project.ts";
import type { Sources } from "./sources.ts";

interface Built {
  readonly program: ts.Program;
  readonly compilation: Compilation;
  /** The version of the sources that the program was made of. */
  readonly version: number;
}

export class KeptProgram {
  /** A Deno project has a resolver of its own. */
  readonly resolver: DiskResolver | undefined;
  readonly #config: Config;
  /** The files that the config lists, and that a package below owns. */
  readonly #foreign: ReadonlySet<string>;
  /** The files that the program has beside those that the config lists. */
  readonly #added = new Set<string>();
  #built: Built | undefined;

  constructor(config: Config, foreign: ReadonlySet<string>, disk: Disk) {
    this.#config = config;
    this.#foreign = foreign;
    this.resolver = config.recipeFor
      ? undefined
      : new DiskResolver(config, disk);
  }

  /** Whether `path` is in the program, or will be once that is made. */
  has(path: string): boolean {
    return this.#config.listed.has(path) || this.#added.has(path) ||
      !!this.#built?.program.getSourceFile(path);
  }

  add(paths: string[]): void {
    for (const path of paths) this.#added.add(path);
  }

  /** The program, which is sure to have `path`. */
  compilationWith(path: string, sources: Sources): Compilation {
    // A file that is only imported must stay when an edit removes the import.
    if (!this.#config.listed.has(path)) this.#added.add(path);
    const isCurrent = this.#built?.version === sources.version &&
      this.#built.program.getSourceFile(path);
    if (!isCurrent) this.#built = this.#build(sources);
    return this.#built!.compilation;
  }

  #build(sources: Sources): Built {
    const files = [...this.#added];
    const recipe = this.resolver?.recipeFor(files) ??
      this.#config.recipeFor!({ files, foreign: this.#foreign });
    const host = sources.hostFor(recipe.options);
    const program = ts.createProgram({
      ...recipe,
      host: this.resolver ? withResolver(host, this.resolver) : host,
      oldProgram: this.#built?.program,
    });
    return {
      program,
      compilation: inProcess(ts, program, this.#config.own),
      version: sources.version,
    };
  }
}
