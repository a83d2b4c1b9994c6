// Reads the disk, and can tell later what has changed, since no linter tells a plugin of a
// change.
import { readdirSync, statSync } from "node:fs";
import ts from "../libraries/typescript.ts";
import { isComponentFile, isDeclarationFile, isSourceFile } from "./files.ts";

/**
 * After a change to `texts`, each import still leads where it did. After a change to
 * `layout`, it may not.
 */
export type Change = "texts" | "layout";

/** A file's stamp changes with its text. What does not exist has an empty one. */
function stampOf(path: string): string {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) return "";
    return stats.isDirectory()
      ? "folder"
      : `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
  } catch {
    // A part of the path is a file, or may not be read.
    return "";
  }
}

/** Hidden names are left out, since editors write their scratch files under those. */
function listingOf(folder: string): string {
  try {
    return readdirSync(folder).filter((name) => !name.startsWith(".")).join(
      "/",
    );
  } catch {
    // The folder is not there, or belongs to another user.
    return "";
  }
}

/** Whatever is looked at through this class is watched from then on. */
export class Disk implements ts.ParseConfigHost {
  readonly useCaseSensitiveFileNames = ts.sys.useCaseSensitiveFileNames;
  readonly readDirectory = ts.sys.readDirectory;
  readonly #stamps = new Map<string, string>();
  readonly #texts = new Map<string, string | undefined>();
  readonly #listings = new Map<string, string>();

  #stamp(path: string): string {
    if (!this.#stamps.has(path)) this.#stamps.set(path, stampOf(path));
    return this.#stamps.get(path)!;
  }

  readonly fileExists = (path: string): boolean =>
    !["", "folder"].includes(this.#stamp(path));

  readonly directoryExists = (path: string): boolean =>
    this.#stamp(path) === "folder";

  readonly readFile = (path: string): string | undefined => {
    if (!this.#texts.has(path)) {
      this.#texts.set(
        path,
        this.fileExists(path) ? ts.sys.readFile(path) : undefined,
      );
    }
    return this.#texts.get(path);
  };

  readonly realpath = (path: string): string => ts.sys.realpath?.(path) ?? path;

  /** The names in `folder`, less the hidden ones. */
  namesIn(folder: string): string[] {
    if (!this.#listings.has(folder)) {
      this.#listings.set(folder, listingOf(folder));
    }
    return this.#listings.get(folder)!.split("/").filter(Boolean);
  }

  /** Forgets what is out of date, and tells what kind of change that was. */
  refresh(): Change | undefined {
    let change: Change | undefined;
    for (const [path, before] of this.#stamps) {
      const now = stampOf(path);
      if (now === before) continue;
      this.#stamps.set(path, now);
      this.#texts.delete(path);
      const isEdit = before !== "" && now !== "" &&
        (isSourceFile(path) || isDeclarationFile(path) ||
          isComponentFile(path));
      change = isEdit ? change ?? "texts" : "layout";
    }
    for (const [folder, before] of this.#listings) {
      if (listingOf(folder) !== before) change = "layout";
    }
    // All is read anew after such a change, so a file that is gone is watched no longer.
    if (change === "layout") {
      for (const known of [this.#stamps, this.#texts, this.#listings]) {
        known.clear();
      }
    }
    return change;
  }
}
