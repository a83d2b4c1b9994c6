// Says which config a file is compiled with, for the commands and the plugin alike.
import { isWithin } from "./files.ts";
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
  const [own] = above;
  const includer = [...above, ...configs].find((config) =>
    // A `deno.json` includes every file, so it says nothing of another package's.
    config.includes(file) &&
    (config.kind !== "deno" || config.folder === own?.folder)
  );
  if (!own || !includer || includer.folder === own.folder) {
    return includer ?? own;
  }
  return resolvesOnlyUnder(own, includer, file) ? own : includer;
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
