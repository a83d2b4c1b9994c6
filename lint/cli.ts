#!/usr/bin/env node
/**
 * The command `fallible-lint [paths]`, which reports each Result that is ignored.
 *
 * @module
 */
import { relative } from "node:path";
import process from "node:process";
import ts from "typescript";
import { analyse } from "./checks/analysis.ts";
import { findProjects } from "./projects/find.ts";
import {
  CannotCheck,
  isSourceFile,
  type Project,
  textOf,
} from "./projects/project.ts";
import { isOurSpecifier, unresolvedImports } from "./checks/unresolved.ts";

const USAGE = `Usage: fallible-lint [paths]

Reports each Result that is ignored in the files or folders, by default in the
project. Exits with 0 for none, 1 for some, and 2 if it could not check.`;

function placeOf(file: ts.SourceFile, offset: number): string {
  const { line, character } = file.getLineAndCharacterOfPosition(offset);
  return `${relative(process.cwd(), file.fileName)}:${line + 1}:${
    character + 1
  }`;
}

/** Refuses a project in which Results would go unseen, and warns where they might. */
function checkImports({ program, explain }: Project): void {
  const own = program.getSourceFiles()
    .filter((file) =>
      !program.isSourceFileDefaultLibrary(file) &&
      !program.isSourceFileFromExternalLibrary(file)
    );
  for (
    const specifier of own.flatMap((file) =>
      unresolvedImports(ts, program, file)
    )
  ) {
    const { text } = specifier;
    const file = specifier.getSourceFile();
    const detail = explain?.(text, file.fileName);
    const problem = `${
      placeOf(file, specifier.getStart())
    } "${text}" does not resolve to types${detail ? `: ${detail}` : ""}`;
    const mapped = detail?.split(" ")[0] ?? "";
    const isRelative = text.startsWith(".");
    if (isOurSpecifier(text) || !isRelative && isOurSpecifier(mapped)) {
      throw new CannotCheck(problem);
    }
    const isOwnCode = isRelative &&
      (isSourceFile(text) || !/\.\w+(\?.*)?$/.test(text));
    if (isOwnCode) {
      console.error(`Warning: ${problem}, so its Results go unseen`);
    }
  }
}

function findingsIn(path: string, program: ts.Program): string[] {
  const file = program.getSourceFile(path);
  if (!file) throw new CannotCheck(`${path} could not be read`);
  const [broken] = program.getSyntacticDiagnostics(file);
  if (broken) {
    throw new CannotCheck(`${placeOf(file, broken.start)} ${textOf(broken)}`);
  }
  return analyse(ts, program, file).map(({ node, message }) =>
    `${placeOf(file, node.getStart())} ${message}`
  );
}

function lint(paths: string[]): number {
  const checked = new Set<string>();
  let hasFindings = false;
  for (const project of findProjects(paths)) {
    checkImports(project);
    for (const path of project.files) {
      if (checked.has(path)) continue;
      checked.add(path);
      for (const finding of findingsIn(path, project.program)) {
        console.log(finding);
        hasFindings = true;
      }
    }
  }
  if (checked.size === 0) {
    throw new CannotCheck(
      `there are no files to check in ${paths.join(", ") || process.cwd()}`,
    );
  }
  return hasFindings ? 1 : 0;
}

function main(args: string[]): number {
  const option = args.find((arg) => arg.startsWith("-"));
  if (option === "--help" || option === "-h") {
    console.log(USAGE);
    return 0;
  }
  try {
    if (option) {
      throw new CannotCheck(`there is no option ${option}\n\n${USAGE}`);
    }
    return lint(args);
  } catch (thrown) {
    console.error(
      "Cannot check:",
      thrown instanceof CannotCheck ? thrown.message : thrown,
    );
    return 2;
  }
}

process.exitCode = main(process.argv.slice(2));
