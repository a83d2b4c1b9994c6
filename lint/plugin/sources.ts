// The parsed files that all programs share, and the one text that an editor has not saved.
import ts from "../libraries/typescript.ts";
import type { Disk } from "../projects/disk.ts";
import { isDeclarationFile, toCompilerPath } from "../projects/files.ts";
import { createHost } from "../projects/host.ts";
import { deepestOf, isStackOverflow, resetCompiler } from "./depth.ts";
import type { Script, Scripts } from "./scripts.ts";

export class Sources {
  /** The version grows whenever a text changes, which outdates every program. */
  version = 0;
  readonly #disk: Disk;
  readonly #scripts: Scripts;
  #parsed = new Map<string, ts.SourceFile>();
  /** The trees from before the last change of layout. One that is asked for again moves back. */
  #retired = new Map<string, ts.SourceFile>();
  /** The texts that the compiler cannot take, by their paths. It is shown empty files instead. */
  readonly #tooDeep = new Map<string, string>();
  /** Neither linter says that a file was closed, so only the current one's text is kept. */
  #unsaved: { path: string; text: string } | undefined;

  constructor(disk: Disk, scripts: Scripts) {
    this.#disk = disk;
    this.#scripts = scripts;
  }

  /** Makes `script` the current file. All others are then read from the disk. */
  open({ path, text }: Script): void {
    const unsaved = text === this.#scripts.savedTextOf(path)
      ? undefined
      : { path: toCompilerPath(path), text };
    const isSame = unsaved?.path === this.#unsaved?.path &&
      unsaved?.text === this.#unsaved?.text;
    if (!isSame) this.version++;
    this.#unsaved = unsaved;
  }

  /** Lets go of the trees that nothing has asked for since the last call, such as those of renamed files. */
  retireTrees(): void {
    this.#retired = this.#parsed;
    this.#parsed = new Map();
  }

  isTooDeep({ path, text }: Script): boolean {
    return this.#tooDeep.get(toCompilerPath(path)) === text;
  }

  /**
   * Recovers from a stack overflow during the check of `current`. Returns whether another
   * file was to blame, which is then set aside.
   */
  recoverFrom(current: Script): boolean {
    const deepest = deepestOf([...this.#parsed.values()]);
    // A tree may have been left half bound.
    this.#parsed.clear();
    resetCompiler();
    if (!deepest || deepest.fileName === toCompilerPath(current.path)) {
      return false;
    }
    this.#tooDeep.set(deepest.fileName, deepest.text);
    return true;
  }

  hostFor(options: ts.CompilerOptions): ts.CompilerHost {
    const host = createHost(options, undefined);
    host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeInfo;
    host.directoryExists = this.#disk.directoryExists;
    host.fileExists = this.#disk.fileExists;
    host.readFile = (path) =>
      toCompilerPath(path) === this.#unsaved?.path
        ? this.#unsaved.text
        : this.#scripts.savedTextOf(path);
    host.getSourceFile = (path, settings) => {
      const text = host.readFile(path);
      if (text === undefined) return undefined;
      try {
        return this.#parse(
          path,
          this.#tooDeep.get(path) === text ? "" : text,
          settings,
          options,
        );
      } catch (thrown) {
        if (!isStackOverflow(thrown)) throw thrown;
        this.#tooDeep.set(path, text);
        return this.#parse(path, "", settings, options);
      }
    };
    return host;
  }

  #parse(
    path: string,
    text: string,
    settings: ts.ScriptTarget | ts.CreateSourceFileOptions,
    { moduleDetection, jsx, jsxImportSource }: ts.CompilerOptions,
  ): ts.SourceFile {
    // Programs can share a file only if they would parse it alike.
    const key = path +
      JSON.stringify(settings, ["languageVersion", "impliedNodeFormat"]) +
      (isDeclarationFile(path) ? "" : [moduleDetection, jsx, jsxImportSource]);
    const known = this.#parsed.get(key) ?? this.#retired.get(key);
    const file = known?.text === text
      ? known
      : ts.createSourceFile(path, text, settings);
    this.#retired.delete(key);
    this.#parsed.set(key, file);
    return file;
  }
}
