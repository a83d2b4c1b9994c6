// Globs, as shells and config files write them.
import { relative, resolve, sep } from "node:path";
import picomatch from "../libraries/picomatch.ts";

/** A test for the paths that `glob` names, from `folder`. The folder's own name is no pattern. */
export function globTest(
  folder: string,
  glob: string,
): (path: string) => boolean {
  const fromFolder = (path: string) =>
    relative(folder, resolve(folder, path)).replaceAll(sep, "/") || ".";
  const matches = picomatch(inPicomatchTerms(fromFolder(glob)), {
    dot: true,
    nonegate: true,
  });
  return (path) => matches(fromFolder(path));
}

/** A test for the paths that `glob` names, and for all that lies under them. */
export function treeTest(
  folder: string,
  glob: string,
): (path: string) => boolean {
  const tests = [glob, `${glob}/**`].map((each) => globTest(folder, each));
  return (path) => tests.some((test) => test(path));
}

/** Patterns that say together what `glob` does, where picomatch would read it in another way. */
function inPicomatchTerms(glob: string): string[] {
  const plain = glob
    // Round brackets are a route's group, as in `(shop)`, and never a pattern.
    .replace(/[()]/g, "\\$&")
    // Braces around one word are a single choice, or else a route such as `{-$locale}`.
    // `{1..3}` is a range, and is left alone.
    .replace(/\{((?:(?!\.\.)[^{},])*)\}/g, "{$1,\\{$1\\}}");
  // Square brackets are a choice of characters, or else a route such as `[...slug]`.
  const readings = [
    plain.replaceAll("[!", "[^"),
    plain.replace(/[[\]]/g, "\\$&"),
  ];
  return [...new Set(readings)].flatMap(withRecursion);
}

/** `**` crosses folders also where it is only a part of a name, as in `**.ts`. */
function withRecursion(glob: string): string[] {
  const stars = /(?<=[^/*])\*{2,}|\*{2,}(?=[^/*])/.exec(glob);
  if (!stars) return [glob];
  const before = glob.slice(0, stars.index);
  return withRecursion("*" + glob.slice(stars.index + stars[0].length))
    .flatMap((after) => [before + after, `${before}*/**/${after}`]);
}
