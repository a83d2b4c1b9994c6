// Projects that a `tsconfig.json` describes, or that nothing does.
import { dirname, resolve } from "node:path";
import ts from "typescript";
import {
  CannotCheck,
  DEFAULT_OPTIONS,
  filesUnder,
  isSourceFile,
  isWithin,
  type Project,
  readConfig,
  REQUIRED_OPTIONS,
  textOf,
} from "./project.ts";

/**
 * The compiler's errors for an `extends` that cannot be read. Others are let
 * pass, since an option that ours does not know may be right for the user's.
 */
const MISSING_BASE = [5083, 6053];

/** The config at `path`, and all that it refers to. */
function configsFrom(
  path: string,
  seen = new Set<string>(),
): ts.ParsedCommandLine[] {
  if (seen.has(path)) return [];
  seen.add(path);
  const config = ts.parseJsonConfigFileContent(
    readConfig(path),
    ts.sys,
    dirname(path),
    undefined,
    path,
  );
  const fatal = config.errors.find((error) =>
    MISSING_BASE.includes(error.code)
  );
  if (fatal) throw new CannotCheck(`${path}: ${textOf(fatal)}`);
  const referred = (config.projectReferences ?? [])
    .flatMap((reference) =>
      configsFrom(resolve(ts.resolveProjectReferencePath(reference)), seen)
    );
  return [config, ...referred];
}

function projectOf(
  files: string[],
  config: Pick<
    ts.ParsedCommandLine,
    "fileNames" | "options" | "projectReferences"
  >,
): Project {
  // Before version 6, every installed `@types` package counted by default.
  const options = { types: ["*"], ...config.options, ...REQUIRED_OPTIONS };
  const host = Object.assign(ts.createCompilerHost(options), {
    // As an editor does, so that a referenced project need not have been built.
    useSourceOfProjectReferenceRedirect: () => true,
  });
  const rootNames = [...new Set([...config.fileNames, ...files])];
  const projectReferences = config.projectReferences ?? [];
  return {
    files,
    program: ts.createProgram({ rootNames, options, host, projectReferences }),
  };
}

/**
 * The projects for what the config at `path` includes within `targets`. A target
 * in which it includes nothing was asked for all the same, and is checked whole.
 * One at a time, since a program takes much memory.
 */
export function* tsconfigProjects(
  path: string,
  targets?: string[],
): Iterable<Project> {
  const configs = configsFrom(path);
  const included = configs.map((config) =>
    config.fileNames.map((name) => resolve(name)).filter(isSourceFile)
  );
  const strays = (targets ?? [])
    .filter((target) => !included.flat().some((file) => isWithin(file, target)))
    .flatMap(filesUnder).filter(isSourceFile);
  for (const [index, config] of configs.entries()) {
    const files = included[index]!.filter((file) =>
      targets?.some((target) => isWithin(file, target)) ?? true
    );
    if (files.length > 0) yield projectOf(files, config);
  }
  if (strays.length === 0) return;
  // A config that only refers to others has no options to speak of.
  const config = configs.find(({ fileNames }) => fileNames.length > 0) ??
    configs[0]!;
  yield projectOf(strays, {
    ...config,
    options: { ...config.options, allowJs: true },
  });
}

export function* looseProjects(targets: string[]): Iterable<Project> {
  const files = targets.flatMap(filesUnder).filter(isSourceFile);
  if (files.length > 0) {
    yield projectOf(files, { fileNames: [], options: DEFAULT_OPTIONS });
  }
}
