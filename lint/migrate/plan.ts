// Works out the edits for every file, and what the user has to look at. It writes nothing.
import { Buffer } from "node:buffer";
import { readFileSync } from "node:fs";
import { resolve, sep } from "node:path";
import process from "node:process";
import ts from "typescript";
import { unresolvedImports } from "../checks/unresolved.ts";
import { isWithin } from "../projects/files.ts";
import { blindImports, mayHoldResults } from "../projects/imports.ts";
import { CannotCheck, type Config, type Project } from "../projects/project.ts";
import { parsedFile, placeOf } from "../projects/source_file.ts";
import { type Skipped, Survey } from "../projects/survey.ts";
import { convertFile } from "./convert_file.ts";
import { applied, type Edit, lineAfter } from "./edits.ts";
import { isTheirFile, isTheirSpecifier } from "./neverthrow.ts";

export interface Note {
  readonly file: string;
  /** It counts from 1, in the file as it is after the edits. */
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
  readonly files: Map<Config, string[]>;
  calls: number;
}

const MARK = "\uFEFF";
const TEST_FILE = /[._/\\](test|spec|tests|__tests__|e2e)[./\\]/;

export function planMigration(
  paths: string[],
  progress: (file: string) => void,
): Plan {
  const plan: Plan = {
    rewrites: new Map(),
    notes: [],
    files: new Map(),
    calls: 0,
  };
  const survey = new Survey(paths, (text) => console.error(`Warning: ${text}`));
  survey.skipped.filter(belongsToProject).forEach((skipped) =>
    survey.adopt(skipped)
  );
  const isLeftBehind = (declaration: ts.Node) => {
    const file = resolve(declaration.getSourceFile().fileName);
    return file.includes(`${sep}node_modules${sep}`) ||
      !survey.targets.some((target) => isWithin(file, target));
  };
  const declarations = new Set(survey.declarations);
  for (const project of survey.projects()) {
    const { program } = project;
    const files = [
      ...project.files,
      ...[...declarations].filter((path) =>
        program.getSourceFile(path) && declarations.delete(path)
      ),
    ];
    plan.files.set(project.config, files);
    requireTypes(project, files);
    if (!program.getSourceFiles().some(isTheirFile)) continue;
    for (const { problem, isOurs } of blindImports(project)) {
      if (!isOurs) {
        console.error(`Warning: ${problem}, so its Results go unseen`);
      }
    }
    for (const path of files) {
      progress(path);
      planFile(plan, parsedFile(program, path), program, isLeftBehind);
    }
  }
  if (plan.files.size === 0) {
    throw new CannotCheck(
      `there are no files to migrate in ${paths.join(", ") || process.cwd()}`,
    );
  }
  for (
    const file of [...survey.skipped.map(({ file }) => file), ...declarations]
  ) noteSkipped(plan, file);
  return plan;
}

/** Many configs leave out the tests and scripts, which would break if they were not migrated. */
function belongsToProject({ file, reason, config }: Skipped): boolean {
  const isWanted = reason === "not included" ||
    reason === "excluded" && TEST_FILE.test(file.slice(config.folder.length));
  return isWanted && (mayHoldResults(file, config) || lineOfImport(file) > 0);
}

/** The line on which a file that is in no program imports neverthrow, or 0. */
function lineOfImport(file: string): number {
  const lines = (ts.sys.readFile(file) ?? "").split("\n");
  return lines.findIndex((line) => /["'](npm:)?neverthrow["'@/]/.test(line)) +
    1;
}

function noteSkipped({ notes }: Plan, file: string): void {
  const line = lineOfImport(file);
  if (line === 0) return;
  notes.push({
    file,
    line,
    message:
      "This file was skipped, and still uses neverthrow. Name it as a path, or convert it by hand if it is a component.",
  });
}

/** Without neverthrow's types, nothing could be told from anything else. */
function requireTypes({ program }: Project, files: string[]): void {
  for (
    const file of files.flatMap((path) => program.getSourceFile(path) ?? [])
  ) {
    const missing = unresolvedImports(ts, program, file).find(({ text }) =>
      isTheirSpecifier(text)
    );
    if (missing) {
      throw new CannotCheck(
        `${
          placeOf(file, missing.getStart())
        } "${missing.text}" does not resolve to types. Keep neverthrow installed until the code is migrated`,
      );
    }
  }
}

function planFile(
  plan: Plan,
  source: ts.SourceFile,
  program: ts.Program,
  isLeftBehind: (node: ts.Node) => boolean,
): void {
  const file = resolve(source.fileName);
  const before = source.text;
  const { edits, notes, calls } = convertFile(
    source,
    program.getTypeChecker(),
    isLeftBehind,
  );
  plan.calls += calls;
  for (const { offset, message } of notes) {
    plan.notes.push({ file, line: lineAfter(before, edits, offset), message });
  }
  if (edits.length === 0) return;
  const bytes = readFileSync(file);
  const mark = ["", MARK].find((each) =>
    bytes.equals(Buffer.from(each + before))
  );
  if (mark === undefined) {
    throw new CannotCheck(
      `${
        placeOf(source, 0)
      } is not in UTF-8, so writing it would change its text`,
    );
  }
  plan.rewrites.set(file, {
    mark,
    before,
    after: applied(before, edits),
    edits,
  });
}
