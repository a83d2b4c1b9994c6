#!/usr/bin/env node
/**
 * The command `fallible-lint [paths]`, which reports each Result that is ignored.
 * Importing this module does nothing.
 *
 * @module
 */
import process from "node:process";
import type TS from "typescript";
import { analyse, messageOf } from "./checks/all.ts";
import { startOf } from "./checks/check.ts";
import {
  type Command,
  counted,
  failureText,
  isMain,
  parseArguments,
  printsInfo,
  Warnings,
} from "./commands/command.ts";
import { CompilerChoice } from "./commands/compiler_choice.ts";
import { FORMATS, type Located } from "./commands/formats.ts";
import type { Compilation } from "./compilers/compiler.ts";
import type { Entry } from "./projects/entries.ts";
import { shown } from "./projects/files.ts";
import { blindImports, warnOfUnincluded } from "./projects/imports.ts";
import { projectsOf } from "./projects/loading.ts";
import { CannotCheck, type Project } from "./projects/project.ts";
import { parsedFileOrWarning } from "./projects/source_file.ts";
import { entriesBeside, surveyOf } from "./projects/survey.ts";

const COMMAND: Command = {
  usage: `Usage: fallible-lint [paths] [--strict] [--format text|json|github]

Reports each Result that is ignored in the files, folders or globs, by default in
the project. Exits with 0 for none, 1 for some, and 2 if it could not check.

  --strict    Exit with 2 after a warning that some code went unseen
  --format    How to print the findings
  --compiler  bundled, to leave the project's own TypeScript aside; auto by default
  --version   Print the version`,
  flags: ["--strict"],
  choices: {
    "--format": Object.keys(FORMATS),
    "--compiler": ["auto", "bundled"],
  },
};

/** What a run has seen so far. */
interface Run {
  readonly checked: Set<string>;
  readonly skipped: Set<string>;
  readonly findings: Located[];
  readonly warnings: Warnings;
  /** The names of the compilers that were used. */
  readonly compilers: Set<string>;
}

function findingsIn(file: TS.SourceFile, compilation: Compilation): Located[] {
  return analyse(compilation, file).map((finding) => {
    const { check: { id }, node } = finding;
    const start = file.getLineAndCharacterOfPosition(startOf(finding));
    const end = file.getLineAndCharacterOfPosition(node.end);
    return {
      file: shown(file.fileName),
      line: start.line + 1,
      column: start.character + 1,
      endLine: end.line + 1,
      endColumn: end.character + 1,
      id,
      message: messageOf(compilation, finding),
    };
  });
}

/** A file that an earlier compiler has finished is not checked again. */
function lintProject(project: Project, run: Run): void {
  const { warn } = run.warnings;
  for (const { problem, isOurs } of blindImports(project)) {
    if (isOurs && project.isRequired()) throw new CannotCheck(problem);
    warn(`${problem}, so its Results go unseen`);
  }
  for (const path of project.files.filter((path) => !run.checked.has(path))) {
    const file = parsedFileOrWarning(project, path, warn);
    if (!file) {
      run.skipped.add(path);
      continue;
    }
    run.findings.push(...findingsIn(file, project.compilation));
    run.checked.add(path);
    run.compilers.add(project.compilation.name);
  }
}

function tellOfSkipped(skipped: Entry[], run: Run): void {
  for (const { file } of skipped) run.skipped.add(file);
  warnOfUnincluded(skipped, "checked", run.warnings.warn);
  const components = skipped.filter(({ status }) => status === "component").map(
    ({ file }) => shown(file),
  );
  if (components.length === 0) return;
  const others = components.length > 3
    ? ` and ${components.length - 3} more`
    : "";
  console.error(
    `Note: skipped ${
      components.slice(0, 3).join(", ")
    }${others}. oxlint or the ESLint rule fallible/must-use can check components`,
  );
}

async function lint(
  paths: string[],
  choice: CompilerChoice,
  run: Run,
): Promise<void> {
  const survey = surveyOf(paths, run.warnings.warn);
  for await (
    const project of projectsOf(survey, choice.load, run.warnings.warn)
  ) {
    choice.examine(project, (each) => lintProject(each, run));
  }
  const skipped = entriesBeside(survey, [...run.checked, ...run.skipped]);
  tellOfSkipped(skipped, run);
  const isExpected = ({ status }: Entry) =>
    status === "component" || status === "declaration";
  if (run.checked.size === 0 && !skipped.some(isExpected)) {
    throw new CannotCheck(
      `there are no files to check in ${paths.join(", ") || process.cwd()}`,
    );
  }
}

async function main(args: string[]): Promise<number> {
  if (printsInfo(args, COMMAND)) return 0;
  const run: Run = {
    checked: new Set(),
    skipped: new Set(),
    findings: [],
    warnings: new Warnings(),
    compilers: new Set(),
  };
  let format = "text";
  let isIncomplete: boolean;
  try {
    const { paths, options } = parseArguments(args, COMMAND);
    format = options.get("--format") ?? format;
    await lint(paths, new CompilerChoice(options.get("--compiler")), run);
    isIncomplete = options.has("--strict") && !run.warnings.isEmpty;
  } catch (thrown) {
    console.error("Cannot check:", failureText(thrown));
    isIncomplete = true;
  }
  for (const line of FORMATS[format]!(run.findings)) console.log(line);
  const summary = [
    counted(run.checked.size, "file") + " checked",
    `${run.skipped.size} skipped`,
    counted(run.findings.length, "finding"),
  ];
  if (run.compilers.size > 0) {
    summary.push(`with ${[...run.compilers].join(" and ")}`);
  }
  console.error(summary.join(", "));
  if (isIncomplete) return 2;
  return run.findings.length > 0 ? 1 : 0;
}

if (isMain(import.meta)) {
  main(process.argv.slice(2)).then((code) => process.exitCode = code);
}
