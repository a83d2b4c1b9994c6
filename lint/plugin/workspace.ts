// Keeps a program for each config from one file to the next, and makes it again only when
// a text has changed. A whole run then compiles once, and an edit parses one file.
import { existsSync } from "node:fs";
import { basename, dirname } from "node:path";
import type { Compilation } from "../compilers/compiler.ts";
import { inProcess } from "../compilers/in_process.ts";
import { DiskResolver } from "../deno/disk_resolver.ts";
import { withResolver } from "../deno/host.ts";
import ts from "../libraries/typescript.ts";
import { ConfigFinder } from "../projects/configs.ts";
import { Disk } from "../projects/disk.ts";
import { type Entry, entryOf, foreignTo } from "../projects/entries.ts";
import {
  filesUnder,
  foldersUpFrom,
  isJavaScriptFile,
  isSourceFile,
  isWithin,
} from "../projects/files.ts";
import { isOutputFolder } from "../projects/generated.ts";
import { CannotCheck, type Config, type Recipe } from "../projects/project.ts";
import { Sources } from "./sources.ts";

export interface Compiled {
  readonly compilation: Compilation;
  /** The path that the text has in it. */
  readonly path: string;
  readonly targetOf?:
    | ((specifier: string, importer: string) => string | undefined)
    | undefined;
}

interface Built {
  readonly program: ts.Program;
  readonly compilation: Compilation;
  /** That of the sources when it was made. */
  readonly version: number;
}

/** What is kept for one config. */
interface Slot {
  readonly config: Config;
  readonly deno: DiskResolver | undefined;
  /** The files that it is to have, beside those that it lists. */
  readonly added: Set<string>;
  /** The files that it lists and a package below owns. */
  readonly foreign: Set<string>;
  whole?: Built;
  /** That of the last script of a component. */
  script?: Built;
}

/** The most configs whose programs are kept. The parsed files of the others stay. */
const MAX_SLOTS = 24;
/** In a run over many files, looking for changes takes at most one part in this many of the time. */
const WORK_PER_REFRESH = 50;

const newFinder = () => new ConfigFinder(() => {}, { needsDeno: false });

export class Workspace {
  readonly #disk = new Disk();
  readonly #sources = new Sources(this.#disk);
  /** In the order of their last use. */
  readonly #slots = new Map<Config, Slot>();
  readonly #seen = new Set<string>();
  #finder = newFinder();
  #nextRefresh = 0;

  compile(path: string, text: string): Compiled {
    const slot = this.#open(path, text);
    const { whole, added, foreign } = slot;
    const isMissing = !slot.config.listed.has(path) && !added.has(path) &&
      !whole?.program.getSourceFile(path);
    if (isMissing) this.#addWithItsLike(path, slot);
    const isCurrent = whole?.version === this.#sources.version && !isMissing;
    const built = isCurrent
      ? whole
      : this.#build(recipeOf(slot, [...added], foreign), slot, whole);
    slot.whole = built;
    return {
      compilation: built.compilation,
      path,
      targetOf: slot.deno?.targetOf,
    };
  }

  /** A script is on no disk, so each needs a program. That has only what the script imports. */
  compileScript(component: string, text: string): Compiled {
    const path = component + (isTsx(text) ? ".tsx" : ".ts");
    const slot = this.#open(path, text);
    const others = new Set([...slot.config.listed].filter(isSourceFile));
    const recipe = recipeOf(slot, [path], others);
    const options = {
      ...recipe.options,
      moduleDetection: ts.ModuleDetectionKind.Force,
    };
    slot.script = this.#build({ ...recipe, options }, slot, slot.script);
    return {
      compilation: slot.script.compilation,
      path,
      targetOf: slot.deno?.targetOf,
    };
  }

  #open(path: string, text: string): Slot {
    // Only an editor hands a file over again, or with another text than it has on disk.
    const isInEditor = this.#seen.has(path) ||
      this.#disk.fileExists(path) && text !== this.#disk.readFile(path);
    if (isInEditor || performance.now() >= this.#nextRefresh) this.#refresh();
    this.#seen.add(path);
    this.#sources.open(path, text);

    const { config } = entryOf(path, this.#finder.around(path));
    for (const folder of foldersUpFrom(dirname(path))) {
      if (isWithin(folder, config.folder)) this.#disk.namesIn(folder);
    }
    const slot = this.#slots.get(config) ?? this.#newSlot(config);
    this.#slots.delete(config);
    this.#slots.set(config, slot);
    const [oldest] = this.#slots.keys();
    if (this.#slots.size > MAX_SLOTS) this.#slots.delete(oldest!);
    return slot;
  }

  #refresh(): void {
    const start = performance.now();
    const change = this.#disk.refresh();
    if (change) this.#sources.version++;
    if (change === "layout") {
      this.#slots.clear();
      this.#finder = newFinder();
    }
    this.#nextRefresh = start + (performance.now() - start) * WORK_PER_REFRESH;
  }

  #newSlot(config: Config): Slot {
    // What the disk has looked at, it watches.
    config.definedIn.forEach(this.#disk.fileExists);
    for (const file of config.listed) this.#disk.namesIn(dirname(file));
    const listed = this.#entriesOf([...config.listed].filter(isSourceFile));
    return {
      config,
      deno: config.recipeFor ? undefined : new DiskResolver(config, this.#disk),
      added: new Set(),
      foreign: foreignTo(config, listed),
    };
  }

  /** A file under a broken config is left out. The fault is told when that file is linted. */
  #entriesOf(files: string[]): Entry[] {
    return files.flatMap((file) => {
      try {
        return entryOf(file, this.#finder.around(file));
      } catch (thrown) {
        if (thrown instanceof CannotCheck) return [];
        throw thrown;
      }
    });
  }

  /** The linter is likely to ask for the other unlisted files next, and each would need a new program. */
  #addWithItsLike(path: string, { config, added }: Slot): void {
    const isAlike = (file: string) =>
      isJavaScriptFile(file) === isJavaScriptFile(path);
    added.add(path);
    const alike = filesNear(path, config).filter(isSourceFile).filter(isAlike);
    for (const entry of this.#entriesOf(alike)) {
      this.#disk.namesIn(dirname(entry.file));
      if (entry.config === config) added.add(entry.file);
    }
  }

  #build(recipe: Recipe, { deno }: Slot, old: Built | undefined): Built {
    const host = this.#sources.hostFor(recipe.options);
    const program = ts.createProgram({
      ...recipe,
      host: deno ? withResolver(host, deno) : host,
      oldProgram: old?.program,
    });
    return {
      program,
      compilation: inProcess(ts, program),
      version: this.#sources.version,
    };
  }
}

/** The files beside `path`, and those under its config that are neither hidden, excluded nor built. */
function filesNear(path: string, config: Config): string[] {
  const beside = existsSync(dirname(path))
    ? filesUnder(dirname(path), () => false)
    : [];
  // With no config file, the config's folder is the working one, which could be a home folder.
  if (config.definedIn.length === 0) return beside;
  const isWritten = (folder: string) =>
    !basename(folder).startsWith(".") && !config.excludes(folder) &&
    !isOutputFolder(folder, config.folder);
  return [
    ...beside,
    ...filesUnder(config.folder, isWritten).filter((file) =>
      !config.excludes(file)
    ),
  ];
}

function recipeOf(
  { config, deno }: Slot,
  files: string[],
  foreign: Set<string>,
): Recipe {
  return deno?.recipeFor(files) ?? config.recipeFor!({ files, foreign });
}

/** The linter does not say which language a script has. */
function isTsx(text: string): boolean {
  const { diagnostics = [] } = /<\/|\/>/.test(text)
    ? ts.transpileModule(text, {
      fileName: "script.ts",
      reportDiagnostics: true,
    })
    : {};
  return diagnostics.length > 0;
}
