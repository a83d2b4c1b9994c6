// Finds files on disk, and tells their kinds.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import process from "node:process";
import { globToRegExp } from "./glob.ts";
import { CannotCheck } from "./project.ts";

/** Folders that tools fill. What is in one counts only if a config includes it. */
const OUTPUT_FOLDERS = [
  "dist",
  "build",
  "out",
  "coverage",
  ".next",
  ".nuxt",
  ".output",
  ".svelte-kit",
  ".astro",
  ".angular",
  ".vercel",
  ".wrangler",
  ".turbo",
  ".cache",
  ".yarn",
];

export function isDeclarationFile(path: string): boolean {
  return /\.d\.[cm]?ts$/.test(path);
}

export function isSourceFile(path: string): boolean {
  return /\.([cm]?[jt]s|[jt]sx)$/.test(path) && !isDeclarationFile(path);
}

/** These hold code that only their framework's parser can get at. */
export function isComponentFile(path: string): boolean {
  return /\.(vue|svelte|astro)$/.test(path);
}

export function isWithin(path: string, folder: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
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

/** The files at or under `path`, apart from dependencies and git's own. */
export function filesUnder(path: string): string[] {
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path, { withFileTypes: true }).flatMap((entry) => {
    if (entry.name === ".git" || entry.name === "node_modules") return [];
    const inner = join(path, entry.name);
    if (!entry.isDirectory()) return [inner];
    try {
      return filesUnder(inner);
    } catch (thrown) {
      // Such as a database's volume, which belongs to another user.
      if ((thrown as { code?: string }).code === "EACCES") return [];
      throw thrown;
    }
  });
}

/** The real paths that an argument stands for. It is a glob unless it exists. */
export function expandArgument(argument: string): string[] {
  if (existsSync(argument)) return [realpathSync(argument)];
  const pattern = resolve(argument);
  const fixed = pattern.search(/[*?{[]/);
  if (fixed < 0) throw new CannotCheck(`${argument} does not exist`);
  const base = dirname(pattern.slice(0, fixed) + "_");
  const matcher = globToRegExp(pattern);
  const matches = existsSync(base)
    ? filesUnder(base).filter((file) => matcher.test(file))
    : [];
  if (matches.length === 0) {
    throw new CannotCheck(`${argument} matches no file`);
  }
  return matches.map((file) => realpathSync(file));
}

/** A test for what a tool has made under `folder`: it is ignored by git, or looks like output. */
export function generatedTest(folder: string): (file: string) => boolean {
  const args = [
    "ls-files",
    "-z",
    "--others",
    "--ignored",
    "--exclude-standard",
    "--directory",
  ];
  const { status, stdout } = spawnSync("git", args, {
    cwd: folder,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  const ignored = new Set(
    (status === 0 ? stdout.split("\0") : []).map((path) =>
      resolve(folder, path)
    ),
  );
  ignored.delete(folder);
  return (file) =>
    foldersUpFrom(file).some((path) => ignored.has(path)) ||
    relative(folder, dirname(file)).split(sep).some((name) =>
      OUTPUT_FOLDERS.includes(name)
    );
}
