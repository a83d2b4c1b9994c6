// Finds files on disk, and tells their kinds.
import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import process from "node:process";
import { treeTest } from "./glob.ts";
import { CannotCheck } from "./project.ts";

export function isDeclarationFile(path: string): boolean {
  return /\.d\.[cm]?ts$/.test(path);
}

export function isSourceFile(path: string): boolean {
  return /\.([cm]?[jt]s|[jt]sx)$/.test(path) && !isDeclarationFile(path);
}

export function isJavaScriptFile(path: string): boolean {
  return /\.[cm]?jsx?$/.test(path);
}

export const COMPONENT_ENDINGS = [".vue", ".svelte", ".astro"];

/** A component holds markup around its scripts, so the compiler cannot read it. */
export function isComponentFile(path: string): boolean {
  return COMPONENT_ENDINGS.some((ending) => path.endsWith(ending));
}

export function isWithin(path: string, folder: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

/** The compiler writes paths with forward slashes on every system. */
export function toCompilerPath(path: string): string {
  return path.replaceAll(sep, "/");
}

/** A path as the commands print it. */
export function shown(path: string): string {
  return relative(process.cwd(), path);
}

/** `folder` and each folder above it, nearest first. */
export function foldersUpFrom(folder: string): string[] {
  const parent = dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersUpFrom(parent)];
}

/** The path with its links followed, or as it is if it does not exist. */
export function realPathOf(path: string): string {
  return existsSync(path) ? realpathSync(path) : resolve(path);
}

/** The files at or under `path`, apart from dependencies, git's own, and the folders that `enters` refuses. */
export function filesUnder(
  path: string,
  enters: (folder: string, kind: { isLink: boolean }) => boolean = () => true,
  outer: string[] = [],
): string[] {
  if (!statSync(path).isDirectory()) return [path];
  const real = realpathSync(path);
  // A link that leads back up would never end.
  if (outer.some((folder) => isWithin(folder, real))) return [];
  return readdirSync(path, { withFileTypes: true }).flatMap((entry) => {
    if (entry.name === ".git" || entry.name === "node_modules") return [];
    const inner = join(path, entry.name);
    const isLink = entry.isSymbolicLink();
    if (isLink && !existsSync(inner)) return [];
    const isFolder = isLink
      ? statSync(inner).isDirectory()
      : entry.isDirectory();
    if (!isFolder) return [inner];
    try {
      return enters(inner, { isLink })
        ? filesUnder(inner, enters, [...outer, real])
        : [];
    } catch (thrown) {
      // The folder belongs to another user, as a database's volume may.
      if ((thrown as { code?: string }).code === "EACCES") return [];
      throw thrown;
    }
  });
}

/**
 * The real paths that an argument stands for. An argument that names no file or folder is
 * read as a glob.
 */
export function expandArgument(argument: string): string[] {
  if (existsSync(argument)) return [realpathSync(argument)];
  const fixed = argument.search(/[*?{[]/);
  if (fixed < 0) throw new CannotCheck(`${argument} does not exist`);
  const base = resolve(dirname(argument.slice(0, fixed) + "_"));
  const matches = existsSync(base)
    ? filesUnder(base).filter(treeTest(process.cwd(), argument))
    : [];
  if (matches.length === 0) {
    throw new CannotCheck(`${argument} matches no file`);
  }
  return matches.map((file) => realpathSync(file));
}
