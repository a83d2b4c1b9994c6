// Works out the edits for every file, and what the user has to look at. It writes nothing.
import { Buffer } from "node:buffer";
import { readFileSync } from "node:fs";
import { relative, resolve, sep } from "node:path";
import process from "node:process";
import type ts from "typescript";
import { specifiersOf, unresolvedImports } from "../analysis/unresolved.ts";
import type { Entry } from "../projects/entries.ts";
import {
  isDeclarationFile,
  isWithin,
  realPathOf,
  shown,
} from "../projects/files.ts";
import {
  blindImports,
  mayHoldResults,
  packageOf,
  warnOfUnincluded,
} from "../projects/imports.ts";
import { projectsOf } from "../projects/loading.ts";
import {
  CannotCheck,
  type Config,
  type Project,
  type Selection,
} from "../projects/project.ts";
import { parsedFileOrWarning, placeOf } from "../projects/source_file.ts";
import {
  covers,
  entriesBeside,
  isInTargets,
  isWanted,
  type Survey,
  surveyOf,
  withWanted,
} from "../projects/survey.ts";
import { isJavaScript } from "./bindings.ts";
import { convertFile } from "./convert_file.ts";
import { applied, type Edit, lineAfter } from "./edits.ts";
import type { Setting } from "./job.ts";
import { isTheirs, isTheirSpecifier } from "./neverthrow.ts";
import {
  importsNeverthrow,
  isBuiltWithNeverthrow,
  notesOnSkipped,
} from "./skipped.ts";

export interface Note {
  readonly file: string;
  /** The line counts from 1, in the file as it is after the edits. */
  readonly line: number;
  readonly message: string;
}

export interface Rewrite {
  /** The byte-order mark, if any, which the compiler's text and offsets leave out. */
  readonly mark: string;
  readonly before: string;
  readonly after: string;
  readonly edits: Edit[];
}

export interface Plan {
  readonly rewrites: Map<string, Rewrite>;
  readonly notes: Note[];
  /** The files that were looked at, by the config that speaks for them. */
  readonly selections: Map<Config, Selection>;
  /**
   * The declarations that a build has made of migrated code, as the next build will
   * make them. They are never written, and serve only to look for compile errors.
   */
  readonly built: Map<string, string>;
  /** The files that a build has made, and that import neverthrow. */
  readonly stale: string[];
  calls: number;
}

export interface Listener {
  warn(text: string): void;
  progress(file: string): void;
}

const MARK = "\uFEFF";
const TEST_FILE = /[._/\\](test|spec|tests|__tests__|e2e)[./\\]/;

export async function planMigration(
  paths: string[],
  { warn, progress }: Listener,
): Promise<Plan> {
  const plan: Plan = {
    rewrites: new Map(),
    notes: [],
    selections: new Map(),
    built: new Map(),
    stale: [],
    calls: 0,
  };
  const survey = withUnlistedCode(surveyOf(paths, warn));
  const isLeftBehind = (declaration: ts.Node) => {
    const file = resolve(declaration.getSourceFile().fileName);
    return file.includes(`${sep}node_modules${sep}`) || !covers(survey, file);
  };
  const written = new Set(survey.declarations);
  const unconverted = new Set(written);
  let mayHaveResults = false;
  const load = (config: Config, selection: Selection) => config.load(selection);
  for await (const project of projectsOf(survey, load, warn)) {
    const { program, config } = project;
    const files = [
      ...project.files,
      ...[...unconverted].filter((path) =>
        program.getSourceFile(path) && unconverted.delete(path)
      ),
    ];
    plan.selections.set(config, { files, foreign: project.foreign });
    requireTypes(project, files);
    const blind = blindImports(project).filter(({ isOurs }) => !isOurs);
    for (const { problem } of blind) {
      warn(`${problem}, so its Results go unseen`);
    }
    const unbuilt = [
      ...new Set(
        blind.filter(({ isUnbuilt }) => isUnbuilt)
          .map(({ specifier }) => packageOf(specifier)),
      ),
    ];
    const hasNeverthrow = program.getSourceFiles().some(isTheirs) ||
      files.some(importsNeverthrow);
    mayHaveResults ||= hasNeverthrow || unbuilt.length > 0;
    const setting = {
      ...project.compilation,
      checker: program.getTypeChecker(),
      isLeftBehind,
      unbuilt,
    };
    // A file that cannot be parsed ends the run only if it might need converting.
    const isRequired = (path: string) =>
      hasNeverthrow && isInTargets(survey, path);
    for (const path of files) {
      progress(path);
      const source = parsedFileOrWarning(
        { ...project, isRequired },
        path,
        warn,
      );
      if (!source) continue;
      planFile(plan, source, { ...setting, isTest: isTestFile(path, config) });
    }
    for (const source of program.getSourceFiles()) {
      const path = realPathOf(source.fileName);
      const isBuilt = isDeclarationFile(path) && !isLeftBehind(source) &&
        !written.has(resolve(source.fileName));
      if (!isBuilt || plan.built.has(path)) continue;
      const { edits } = convertFile(source, { ...setting, isTest: false });
      if (edits.length > 0) plan.built.set(path, applied(source.text, edits));
    }
  }
  if (plan.selections.size === 0) {
    throw new CannotCheck(
      `there are no files to migrate in ${paths.join(", ") || process.cwd()}`,
    );
  }
  const left = entriesBeside(
    survey,
    [...plan.selections.values()].flatMap(({ files }) => files),
  );
  warnOfUnincluded(left, "migrated", warn);
  const skipped = [...left.map(({ file }) => file), ...unconverted];
  plan.notes.push(...skipped.flatMap(notesOnSkipped));
  mayHaveResults ||= plan.rewrites.size > 0 || skipped.some(importsNeverthrow);
  // With no neverthrow anywhere, every note is about some other method of the same name.
  if (!mayHaveResults) plan.notes.length = 0;
  plan.stale.push(...survey.generated.filter(isBuiltWithNeverthrow));
  return plan;
}

/**
 * Whether `file` is a test, by its path within the project. A folder of tests may have a
 * config of its own, so the path starts at the working folder if it can.
 */
function isTestFile(file: string, { folder }: Config): boolean {
  const top = isWithin(folder, process.cwd()) ? process.cwd() : folder;
  return TEST_FILE.test(sep + relative(top, file));
}

/** Many configs leave out the tests and scripts, which would break if they were not migrated. */
function withUnlistedCode(survey: Survey): Survey {
  const wanted = [...survey.entries.values()].filter(isWanted).map(({ file }) =>
    file
  );
  const unlisted = entriesBeside(survey, wanted).filter(belongsToProject).map((
    { file },
  ) => file);
  // A link may lead to code that is not the project's.
  return withWanted(
    survey,
    unlisted.filter((file) => isInTargets(survey, realPathOf(file))),
  );
}

function belongsToProject({ file, status, config }: Entry): boolean {
  const isWanted = status === "not included" ||
    status === "excluded" && isTestFile(file, config);
  return isWanted && (mayHoldResults(file, config) || importsNeverthrow(file));
}

/** Without neverthrow's types, nothing could be told from anything else. */
function requireTypes({ compilation }: Project, files: string[]): void {
  for (const file of files.flatMap((path) => compilation.fileAt(path) ?? [])) {
    const unresolved = unresolvedImports(compilation, file);
    const missing = specifiersOf(compilation.ts, file).find((specifier) => {
      if (unresolved.includes(specifier)) {
        return isTheirSpecifier(specifier.text);
      }
      // A URL may give JavaScript alone, and `paths` a copy that cannot be known for neverthrow.
      const module = compilation.types.declarationAt(specifier)!;
      return isTheirs(module)
        ? isJavaScript(module)
        : isTheirSpecifier(specifier.text);
    });
    if (missing) {
      throw new CannotCheck(
        `${
          placeOf(file, missing.getStart())
        } "${missing.text}" does not resolve to neverthrow's types. Keep neverthrow installed until the code is migrated`,
      );
    }
  }
}

function planFile(plan: Plan, source: ts.SourceFile, setting: Setting): void {
  const file = resolve(source.fileName);
  const before = source.text;
  const { edits, notes, calls } = convertFile(source, setting);
  plan.calls += calls;
  for (const { offset, message } of notes) {
    plan.notes.push({ file, line: lineAfter(before, edits, offset), message });
  }
  if (edits.length === 0) return;
  const after = applied(before, edits);
  plan.rewrites.set(file, { ...unchanged(file, before), after, edits });
}

/** A rewrite that would write `file` back as it is. `text` is what the compiler has read. */
export function unchanged(file: string, text: string): Rewrite {
  const bytes = readFileSync(file);
  const mark = ["", MARK].find((each) =>
    bytes.equals(Buffer.from(each + text))
  );
  if (mark !== undefined) return { mark, before: text, after: text, edits: [] };
  throw new CannotCheck(
    `${shown(file)}:1:1 is not in UTF-8, so writing it would change its text`,
  );
}
