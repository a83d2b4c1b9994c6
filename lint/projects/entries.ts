// Says of one file which config compiles it, and whether that config asks for it. The
// commands and the plugin both go by this step, which changes nothing.
import type { Found } from "./configs.ts";
import { isComponentFile, isDeclarationFile, isSourceFile } from "./files.ts";
import { configsAbove, ownerOf } from "./owner.ts";
import type { Config } from "./project.ts";

export interface Entry {
  readonly file: string;
  /** The config that the file is compiled with, if it is compiled at all. */
  readonly config: Config;
  readonly status:
    | "wanted"
    | "declaration"
    | "component"
    | "excluded"
    | "not included";
  /** The nearest config includes the file, or it was named. A fault in its project ends the run. */
  readonly isRequired: boolean;
}

export function entryOf(
  file: string,
  { nearest, all, fallback }: Found,
): Entry {
  return {
    file,
    config: ownerOf(file, all) ?? fallback,
    status: statusOf(file, all),
    isRequired: nearest.length === 0 ||
      nearest.some((config) => config.includes(file)),
  };
}

function statusOf(file: string, configs: Config[]): Entry["status"] {
  if (isComponentFile(file)) return "component";
  if (isDeclarationFile(file)) return "declaration";
  if (isIncluded(file, configs)) return "wanted";
  const isExcluded = configsAbove(file, configs).some((config) =>
    config.excludes(file)
  );
  return isExcluded ? "excluded" : "not included";
}

/** A member of a Deno workspace can exclude what the workspace includes. */
export function isIncluded(file: string, configs: Config[]): boolean {
  if (!isSourceFile(file)) return false;
  const above = configsAbove(file, configs);
  const includer = [...above, ...configs].find((config) =>
    config.includes(file)
  );
  const nearer = above.slice(0, above.indexOf(includer!));
  return includer !== undefined && !(includer.kind === "deno" &&
    nearer.some((config) => config.kind === "deno" && config.excludes(file)));
}

/** The files that belong to a package below `config`. They are no roots of its program. */
export function foreignTo({ folder }: Config, entries: Entry[]): Set<string> {
  const below = entries.filter(({ config }) =>
    config.folder.length > folder.length
  );
  return new Set(below.map(({ file }) => file));
}
