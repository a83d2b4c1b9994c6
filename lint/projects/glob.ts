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
  // Round brackets are a route's group, as in `(shop)`, and never a pattern.
  const matches = picomatch(fromFolder(glob).replace(/[()]/g, "\\$&"), {
    dot: true,
    nonegate: true,
  });
  return (path) => matches(fromFolder(path));
}

/** The same for those paths and all that lies under them. */
export function treeTest(
  folder: string,
  glob: string,
): (path: string) => boolean {
  const tests = [glob, `${glob}/**`].map((each) => globTest(folder, each));
  return (path) => tests.some((test) => test(path));
}
