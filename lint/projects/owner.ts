// Says which config a file is compiled with, for the commands and the plugin alike.
import { dirname, sep } from "node:path";
import { foldersUpFrom, isWithin } from "./files.ts";
import { importsOf } from "./import_reader.ts";
import type { Config } from "./project.ts";

/**
 * A file takes the nearest config that includes it, as in an editor, unless its imports
 * resolve only under the config of its own package.
 */
export function ownerOf(
  file: string,
  configs: Config[],
): Config | undefined {
  const above = configsAbove(file, configs);
  const nearestFolder = above[0]?.folder;
  const includer = [...above, ...configs].find((config) =>
    // A `deno.json` includes every file, so it says nothing of another package's.
    config.includes(file) &&
    (config.kind !== "deno" || config.folder === nearestFolder)
  );
  if (!nearestFolder || includer?.folder === nearestFolder) return includer;
  const own = closestTo(
    file,
    above.filter(({ folder }) => folder === nearestFolder),
  );
  if (!includer) return own;
  return resolvesOnlyUnder(own, includer, file) ? own : includer;
}

/** Of the configs of one folder, the one that lists the files closest to `file`. */
function closestTo(file: string, configs: Config[]): Config {
  for (const folder of configs.length > 1 ? foldersUpFrom(dirname(file)) : []) {
    const closest = configs.find(({ listed }) =>
      [...listed].some((other) => other.startsWith(folder + sep))
    );
    if (closest) return closest;
  }
  return configs[0]!;
}

/** The nearest come first. Those of one folder keep their order. */
export function configsAbove(file: string, configs: Config[]): Config[] {
  return configs.filter(({ folder }) => isWithin(file, folder))
    .sort((a, b) => b.folder.length - a.folder.length);
}

/** The imports of the files that `file` imports count too, since their types reach it. */
function resolvesOnlyUnder(
  own: Config,
  other: Config,
  file: string,
): boolean {
  const needsOther = [...importsOf(file, other).keys()]
    .some((specifier) => !importsOf(file, own).has(specifier));
  if (needsOther) return false;
  const reached = new Set([file]);
  for (const importer of reached) {
    for (const [specifier, { path, isOwnCode }] of importsOf(importer, own)) {
      if (!importsOf(importer, other).has(specifier)) return true;
      if (isOwnCode) reached.add(path);
    }
  }
  return false;
}
