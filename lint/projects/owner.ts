// Says which config a file is compiled with. It reads nothing from the disk.
import { extname, join } from "node:path";
import { isWithin } from "./files.ts";
import type { Config } from "./project.ts";

/**
 * A file takes the nearest config above it, which is its package's. If that does not
 * include it, another config can pick it out with its `files` or `include`.
 */
export function ownerOf(file: string, configs: Config[]): Config | undefined {
  const above = configsAbove(file, configs);
  const own = above.filter(({ folder }) => folder === above[0]!.folder);
  const others = [...above, ...configs].filter((each) => !own.includes(each));
  return own.find((config) => config.includes(file)) ??
    others.find((config) => picksOut(config, file, own)) ??
    own[0];
}

/** The nearest come first. Those of one folder keep their order. */
export function configsAbove(file: string, configs: Config[]): Config[] {
  return configs.filter(({ folder }) => isWithin(file, folder))
    .sort((a, b) => b.folder.length - a.folder.length);
}

/** A pattern that takes the whole package, or all that its configs list, picks nothing out. */
function picksOut(config: Config, file: string, own: Config[]): boolean {
  if (!config.includes(file)) return false;
  if (own.length === 0) return true;
  const anyFile = join(own[0]!.folder, "any", "any" + extname(file));
  const listed = own.flatMap((each) => [...each.listed]);
  return config.patterns.some((takes) =>
    takes(file) && !takes(anyFile) &&
    !(listed.length > 0 && listed.every(takes))
  );
}
