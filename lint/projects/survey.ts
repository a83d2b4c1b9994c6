// Works out which files a command was asked about. It compiles nothing.
import { statSync } from "node:fs";
import process from "node:process";
import { ConfigFinder, configFolderOf, type Found } from "./configs.ts";
import { type Entry, entryOf, isIncluded } from "./entries.ts";
import {
  expandArgument,
  filesUnder,
  isComponentFile,
  isDeclarationFile,
  isSourceFile,
  isWithin,
  realPathOf,
  shown,
} from "./files.ts";
import { generatedTest } from "./generated.ts";
import type { Config } from "./project.ts";

export interface Survey {
  /** The real paths of the files and folders that were asked about. */
  readonly targets: string[];
  readonly entries: ReadonlyMap<string, Entry>;
  /** The declaration files in the targets that no tool has made. */
  readonly declarations: string[];
  /** The files in the targets that a tool has made. */
  readonly generated: string[];
}

/** With no `paths`, the survey is of the whole project around the working folder. */
export function surveyOf(
  paths: string[],
  warn: (text: string) => void,
): Survey {
  const isNamed = paths.length > 0;
  const finder = new ConfigFinder(warn);
  const targets = isNamed
    ? paths.flatMap(expandArgument)
    : [configFolderOf(process.cwd()) ?? process.cwd()];
  const entries = new Map<string, Entry>();
  const survey: Survey = { targets, entries, declarations: [], generated: [] };
  for (const target of targets) {
    const { written, generated } = contentsOf(target);
    for (const file of generated) survey.generated.push(file);
    survey.declarations.push(...written.filter(isDeclarationFile));
    const found = finder.find(target, written);
    const own = entriesAt(target, { written, generated }, found);
    // A path that no config asks for is checked whole, if the user has asked for it.
    const isTakenWhole = !own.some(isWanted) &&
      (isNamed || found.nearest.length === 0);
    for (const entry of isTakenWhole ? own.map(asNamed) : own) {
      // A file that is wanted through one target stays so.
      if (!isWanted(entries.get(entry.file))) entries.set(entry.file, entry);
    }
    for (
      const config of found.all.filter(({ folder }) => isWithin(folder, target))
    ) {
      const outside = filesOutside(survey, config);
      if (isNamed && outside[0]) warn(outsideWarning(config, outside[0]));
      for (const file of isNamed ? [] : outside) {
        entries.set(file, { ...entryOf(file, found), status: "wanted" });
      }
    }
  }
  return survey;
}

interface Contents {
  readonly written: string[];
  readonly generated: string[];
}

function contentsOf(target: string): Contents {
  const isGenerated = statSync(target).isDirectory()
    ? generatedTest(target)
    : () => false;
  const all = filesUnder(
    target,
    (folder, { isLink }) => !isLink || !isGenerated(folder),
  );
  return {
    written: all.filter((file) => !isGenerated(file)),
    generated: all.filter(isGenerated),
  };
}

/** A generated file counts only if a config includes it, and a declaration only if it was named. */
function entriesAt(
  target: string,
  { written, generated }: Contents,
  found: Found,
): Entry[] {
  const isCode = (file: string) =>
    isSourceFile(file) || isComponentFile(file) ||
    isDeclarationFile(file) && file === target;
  return [
    ...written.filter(isCode),
    ...generated.filter((file) => isIncluded(file, found.all)),
  ].map((file) => entryOf(file, found));
}

function asNamed(entry: Entry): Entry {
  return isSourceFile(entry.file)
    ? { ...entry, status: "wanted", isRequired: true }
    : entry;
}

/** The files that `config` lists outside the survey, as with `../shared`. */
function filesOutside(survey: Survey, { listed }: Config): string[] {
  return [...listed].filter((file) =>
    isSourceFile(file) && !covers(survey, file) &&
    !file.includes("node_modules")
  );
}

function outsideWarning({ folder }: Config, example: string): string {
  const place = shown(folder) || ".";
  return `the config in ${place} includes files outside the paths, such as ${
    shown(example)
  }. Name those too, or give no path`;
}

export function isWanted(entry: Entry | undefined): boolean {
  return entry?.status === "wanted";
}

/** A copy of `survey` in which `files` are wanted too. */
export function withWanted(survey: Survey, files: string[]): Survey {
  const entries = new Map(survey.entries);
  for (const file of files) {
    entries.set(file, { ...entries.get(file)!, status: "wanted" });
  }
  return { ...survey, entries };
}

/** The entries other than the files `taken`. A file can have two paths through a link, and one is enough. */
export function entriesBeside({ entries }: Survey, taken: string[]): Entry[] {
  const realPaths = new Set(taken.map(realPathOf));
  return [...entries.values()].filter(({ file }) =>
    !realPaths.has(realPathOf(file))
  );
}

/** Whether `file` lies at or under a path that was asked about. */
export function isInTargets({ targets }: Survey, file: string): boolean {
  return targets.some((target) => isWithin(file, target));
}

/** Whether `file`, by any of its paths, is in the targets or is included by a config there. */
export function covers(survey: Survey, file: string): boolean {
  return [file, realPathOf(file)].some((path) =>
    isWanted(survey.entries.get(path)) || isInTargets(survey, path)
  );
}
