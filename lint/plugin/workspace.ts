// Gives each file that a linter hands over the program of its config, and keeps those
// programs in step with the disk.
import { existsSync } from "node:fs";
import { basename, dirname } from "node:path";
import type { Compilation } from "../compilers/compiler.ts";
import { ConfigFinder } from "../projects/configs.ts";
import { Disk } from "../projects/disk.ts";
import { type Entry, entryOf, foreignTo } from "../projects/entries.ts";
import {
  filesUnder,
  foldersUpFrom,
  isComponentFile,
  isJavaScriptFile,
  isSourceFile,
  isWithin,
} from "../projects/files.ts";
import { isOutputFolder } from "../projects/generated.ts";
import { CannotCheck, type Config } from "../projects/project.ts";
import { isStackOverflow } from "./depth.ts";
import { KeptProgram } from "./kept_program.ts";
import { type Script, Scripts } from "./scripts.ts";
import { Sources } from "./sources.ts";

export interface Compiled {
  readonly compilation: Compilation;
  readonly script: Script;
  /** What an import map makes of a specifier in the script. */
  targetOf(specifier: string): string | undefined;
}

/** The most configs whose programs are kept. The parsed files of the others stay. */
const MAX_PROGRAMS = 24;
/** In a run over many files, looking for changes takes at most one part in this many of the time. */
const WORK_PER_REFRESH = 50;
const TOO_DEEP = "this file nests too deeply for the compiler";

export class Workspace {
  readonly #disk = new Disk();
  readonly #scripts = new Scripts(this.#disk);
  readonly #sources = new Sources(this.#disk, this.#scripts);
  /** In the order of their last use. */
  readonly #programs = new Map<Config, KeptProgram>();
  readonly #seen = new Set<string>();
  #finder = new ConfigFinder(() => {}, this.#disk);
  #nextRefresh = 0;

  /** Compiles `text` as the file at `path`, and returns what `check` makes of it. */
  examine<T>(path: string, text: string, check: (compiled: Compiled) => T): T {
    this.#refreshFor(path, text);
    const script = this.#scripts.scriptOf(path, text);
    this.#sources.open(script);
    try {
      return check(this.#compile(path, script));
    } catch (thrown) {
      // The user may be mending a config, so the next file looks at the disk again.
      this.#nextRefresh = 0;
      if (!isStackOverflow(thrown)) throw thrown;
      this.#programs.clear();
      if (!this.#sources.recoverFrom(script)) throw new CannotCheck(TOO_DEEP);
      return this.examine(path, text, check);
    }
  }

  #refreshFor(path: string, text: string): void {
    // Only an editor hands a file over again, or with a text that the disk does not have.
    // The blocks of a component come under one path, and are told apart by their lengths.
    const key = isComponentFile(path) ? `${path} ${text.length}` : path;
    const isInEditor = this.#seen.has(key) ||
      !this.#disk.readFile(path)?.includes(text);
    this.#seen.add(key);
    const start = performance.now();
    if (!isInEditor && start < this.#nextRefresh) return;

    const change = this.#disk.refresh();
    if (change) this.#sources.version++;
    if (change === "layout") {
      this.#programs.clear();
      this.#sources.retireTrees();
      this.#finder = new ConfigFinder(() => {}, this.#disk);
    }
    this.#nextRefresh = start + (performance.now() - start) * WORK_PER_REFRESH;
  }

  #compile(path: string, script: Script): Compiled {
    const { config } = entryOf(path, this.#finder.around(path));
    if (config.fault) throw new CannotCheck(config.fault.text);
    // A new config or file in one of these folders is a change of layout.
    for (const folder of foldersUpFrom(dirname(path))) {
      if (isWithin(folder, config.folder)) this.#disk.namesIn(folder);
    }
    const program = this.#programOf(config);
    if (!program.has(script.path)) program.add(this.#pathsLike(path, config));
    const compilation = program.compilationWith(script.path, this.#sources);
    if (this.#sources.isTooDeep(script)) throw new CannotCheck(TOO_DEEP);
    return {
      compilation,
      script,
      targetOf: (specifier) =>
        program.resolver?.targetOf(specifier, script.path),
    };
  }

  #programOf(config: Config): KeptProgram {
    const program = this.#programs.get(config) ?? this.#newProgram(config);
    this.#programs.delete(config);
    this.#programs.set(config, program);
    const [oldest] = this.#programs.keys();
    if (this.#programs.size > MAX_PROGRAMS) this.#programs.delete(oldest!);
    return program;
  }

  #newProgram(config: Config): KeptProgram {
    config.definedIn.forEach(this.#disk.fileExists);
    for (const file of config.listed) this.#disk.namesIn(dirname(file));
    const listed = this.#entriesOf([...config.listed].filter(isSourceFile));
    return new KeptProgram(config, foreignTo(config, listed), this.#disk);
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

  /** The linter is likely to ask for the other files of this kind next, and each would need a new program. */
  #pathsLike(path: string, config: Config): string[] {
    const isAlike = (file: string) =>
      isComponentFile(path) ? isComponentFile(file) : isSourceFile(file) &&
        isJavaScriptFile(file) === isJavaScriptFile(path);
    const entries = this.#entriesOf(filesNear(path, config).filter(isAlike));
    for (const { file } of entries) this.#disk.namesIn(dirname(file));
    return entries.filter((entry) => entry.config === config)
      .flatMap(({ file }) => this.#scripts.pathsOf(file));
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
