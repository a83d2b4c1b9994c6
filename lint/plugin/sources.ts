// The parsed files that all programs share, and the one text that an editor has not saved.
import ts from "../libraries/typescript.ts";
import type { Disk } from "../projects/disk.ts";
import { isDeclarationFile, toCompilerPath } from "../projects/files.ts";
import { createHost } from "../projects/host.ts";

export class Sources {
  /** It grows whenever a text changes, which outdates every program. */
  version = 0;
  readonly #disk: Disk;
  readonly #parsed = new Map<string, ts.SourceFile>();
  /** Neither linter says that a file was closed, so only the current one's text is kept. */
  #unsaved: { path: string; text: string } | undefined;

  constructor(disk: Disk) {
    this.#disk = disk;
  }

  /** Makes `path` the current file. All others are then read from the disk. */
  open(path: string, text: string): void {
    const unsaved = text === this.#disk.readFile(path)
      ? undefined
      : { path: toCompilerPath(path), text };
    const isSame = unsaved?.path === this.#unsaved?.path &&
      unsaved?.text === this.#unsaved?.text;
    if (!isSame) this.version++;
    this.#unsaved = unsaved;
  }

  hostFor(options: ts.CompilerOptions): ts.CompilerHost {
    const disk = this.#disk;
    const unsavedAt = (path: string) =>
      toCompilerPath(path) === this.#unsaved?.path
        ? this.#unsaved.text
        : undefined;
    const host = createHost(options, undefined);
    host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeInfo;
    host.directoryExists = disk.directoryExists;
    host.fileExists = disk.fileExists;
    host.readFile = (path) => unsavedAt(path) ?? disk.readFile(path);
    host.getSourceFile = (path, settings) => {
      const text = host.readFile(path);
      return text === undefined
        ? undefined
        : this.#parse(path, text, settings, options);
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
    let file = this.#parsed.get(key);
    if (file?.text !== text) {
      file = ts.createSourceFile(path, text, settings);
      this.#parsed.set(key, file);
    }
    return file;
  }
}
