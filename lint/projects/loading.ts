// Compiles the files of a survey, one config at a time, since a program takes much memory.
import { resolve } from "node:path";
import { foreignTo } from "./entries.ts";
import { realPathOf } from "./files.ts";
import {
  CannotCheck,
  type Config,
  type Loaded,
  type Project,
  type Selection,
} from "./project.ts";
import { isInTargets, isWanted, type Survey } from "./survey.ts";

/** Makes the program for a config, with one compiler or another. */
export type Load<Made extends Loaded = Loaded> = (
  config: Config,
  selection: Selection,
) => Made | Promise<Made>;

/**
 * The deepest config comes first. A file that no config includes is taken too, if a compiled
 * file imports it.
 */
export async function* projectsOf<Made extends Loaded>(
  survey: Survey,
  load: Load<Made>,
  warn: (text: string) => void,
): AsyncIterable<Project & Made> {
  const wanted = new Set([...survey.entries.values()].filter(isWanted));
  const waiting = [...new Set([...wanted].map(({ config }) => config))]
    .sort((a, b) => b.folder.length - a.folder.length);
  /** The files that were handed out, by their real paths, since a link can give a file two paths. */
  const done = new Set<string>();
  const isNew = (file: string) =>
    !done.has(realPathOf(file)) && done.add(realPathOf(file));

  for (let config = waiting.shift(); config; config = waiting.shift()) {
    const own = [...wanted].filter((entry) => entry.config === config);
    const foreign = foreignTo(config, [...wanted]);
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
      for (const entry of own) wanted.delete(entry);
      continue;
    }
    try {
      if (config.fault) {
        warn(`${config.fault.text}, so that config is not followed`);
      }
      loaded.warnings.forEach(warn);
      const imported = loaded.compilation.ownFiles
        .flatMap((file) => survey.entries.get(resolve(file)) ?? [])
        .filter((entry) =>
          entry.status === "not included" && !wanted.has(entry)
        );
      for (const entry of imported) wanted.add(entry);
      // An imported file whose own config is still to come waits for that config.
      const here = imported.filter((entry) => !waiting.includes(entry.config));
      yield {
        ...loaded,
        config,
        files: [...own, ...here].map(({ file }) => file).filter(isNew),
        foreign,
        isRequired: (file) =>
          isRequired && (!file || isInTargets(survey, file)),
      };
    } finally {
      loaded.compilation.close();
    }
  }
}
