// Turns the text that a linter hands over into a file that the compiler can read. That
// text may be one block of a component, or a buffer whose name tells no language.
import ts from "../libraries/typescript.ts";
import type { Disk } from "../projects/disk.ts";
import {
  isComponentFile,
  isDeclarationFile,
  isSourceFile,
  toCompilerPath,
} from "../projects/files.ts";
import {
  type Block,
  blocksOf,
  componentOf,
  modulePathOf,
  moduleTextOf,
  offsetAfter,
} from "./components.ts";

/** A file as the compiler sees it. */
export interface Script {
  readonly path: string;
  readonly text: string;
  /** Where the linter's text starts in `text`. */
  readonly offset: number;
}

export class Scripts {
  readonly #disk: Disk;
  /** The blocks of the last component, with the edits that the linter has shown so far. */
  #edited: { path: string; source: string; blocks: Block[] } | undefined;

  constructor(disk: Disk) {
    this.#disk = disk;
  }

  /** The paths under which the compiler reads `file` as it is on disk. */
  pathsOf(file: string): string[] {
    return isComponentFile(file)
      ? this.#savedBlocksOf(file).map(({ module }) => module)
      : [file];
  }

  /** The text on disk for one of those paths. */
  savedTextOf(path: string): string | undefined {
    const component = componentOf(path);
    return component
      ? moduleTextOf(path, this.#savedBlocksOf(component))
      : this.#disk.readFile(path);
  }

  scriptOf(file: string, text: string): Script {
    if (isSourceFile(file) || isDeclarationFile(file)) {
      return { path: file, text, offset: 0 };
    }
    const saved = isComponentFile(file) ? this.#savedBlocksOf(file) : [];
    const blocks = this.#editedBlocksOf(file, saved);
    const savedAt = saved.findIndex((block) =>
      block.text.includes(text) && block.text.trim() === text.trim()
    );
    if (savedAt >= 0) {
      const block = blocks[savedAt] = saved[savedAt]!;
      const before = blocks.slice(0, savedAt);
      return {
        path: block.module,
        text: moduleTextOf(block.module, blocks),
        offset: offsetAfter(block.module, before) + block.text.indexOf(text),
      };
    }
    return unsavedScriptOf(file, text, blocks);
  }

  #savedBlocksOf(component: string): Block[] {
    return blocksOf(
      toCompilerPath(component),
      this.#disk.readFile(component) ?? "",
    );
  }

  #editedBlocksOf(path: string, saved: Block[]): Block[] {
    const source = this.#disk.readFile(path) ?? "";
    if (this.#edited?.path !== path || this.#edited.source !== source) {
      this.#edited = { path, source, blocks: [...saved] };
    }
    return this.#edited.blocks;
  }
}

/** Puts `text` in place of the block that is most like it, since the linter does not say which it is. */
function unsavedScriptOf(file: string, text: string, blocks: Block[]): Script {
  const likeness = blocks.map((block) => sharedLines(block.text, text));
  const index = Math.max(0, likeness.indexOf(Math.max(...likeness)));
  const module = blocks[index]?.module ??
    modulePathOf(toCompilerPath(file), {});
  blocks[index] = { module, text };
  // The text comes first, so that its own names win if we have replaced the wrong block.
  const ordered = [blocks[index], ...blocks.toSpliced(index, 1)];
  const path = module.endsWith(".ts") && isTsx(text) ? module + "x" : module;
  return { path, text: moduleTextOf(module, ordered), offset: 0 };
}

function sharedLines(one: string, other: string): number {
  const lines = new Set(other.split("\n"));
  return one.split("\n").filter((line) => line.trim() && lines.has(line))
    .length;
}

/** The linter does not say which language a text has. */
function isTsx(text: string): boolean {
  const { diagnostics = [] } = /<\/|\/>/.test(text)
    ? ts.transpileModule(text, {
      fileName: "script.ts",
      reportDiagnostics: true,
    })
    : {};
  return diagnostics.length > 0;
}
