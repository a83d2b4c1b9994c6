// Compiles the files of a survey, one config at a time, since a program takes much memory.
import { resolve } from "node:path";
import { realPathOf } from "./files.ts";
import {
  CannotCheck,
  type Config,
  type Loaded,
  type Project,
  type Selection,
} from "./project.ts";
import type { Entry, Survey } from "./survey.ts";

/** Makes the program for a config, with one compiler or another. */
export type Load<Made extends Loaded = Loaded> = (
  config: Config,
  selection: Selection,
) => Made | Promise<Made>;

/** The deepest config comes first. A file that no config includes is wanted once one imports it. */
export async function* projectsOf<Made extends Loaded>(
  survey: Survey,
  load: Load<Made>,
  warn: (text: string) => void,
): AsyncIterable<Project & Made> {
  const wanted = () =>
    [...survey.entries.values()].filter(({ status }) => status === "wanted");
  const waiting = [...new Set(wanted().map(({ config }) => config))]
    .sort((a, b) => b.folder.length - a.folder.length);
  /** By their real paths, since a link can give a file two. */
  const done = new Set<string>();
  const isNew = (file: string) =>
    !done.has(realPathOf(file)) && done.add(realPathOf(file));

  for (let config = waiting.shift(); config; config = waiting.shift()) {
    const own = wanted().filter((entry) => entry.config === config);
    const foreign = new Set(
      wanted().filter((entry) => isBelow(entry, config)).map(({ file }) =>
        file
      ),
    );
    const isRequired = own.some((entry) => entry.isRequired);
    let loaded;
    try {
      loaded = await load(config, {
        files: own.map(({ file }) => file),
        foreign,
      });
    } catch (thrown) {
      if (isRequired || !(thrown instanceof CannotCheck)) throw thrown;
      warn(thrown.message);
      for (const entry of own) entry.status = "excluded";
      continue;
    }
    try {
      loaded.warnings.forEach(warn);
      const imported = loaded.compilation.ownFiles
        .flatMap((file) => survey.entries.get(resolve(file)) ?? [])
        .filter(({ status }) => status === "not included");
      for (const entry of imported) entry.status = "wanted";
      // One whose own config is still to come is left to that.
      const here = imported.filter((entry) => !waiting.includes(entry.config));
      yield {
        ...loaded,
        config,
        files: [...own, ...here].map(({ file }) => file).filter(isNew),
        foreign,
        isRequired: (file) => isRequired && (!file || survey.isInTargets(file)),
      };
    } finally {
      loaded.compilation.close();
    }
  }
}

function isBelow(entry: Entry, { folder }: Config): boolean {
  return entry.config.folder.length > folder.length;
}
