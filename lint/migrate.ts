#!/usr/bin/env node
/**
 * The command `fallible-migrate [paths]`, which rewrites code from neverthrow to Fallible.
 * Importing this module does nothing.
 *
 * @module
 */
import { accessSync, constants, writeFileSync } from "node:fs";
import { dirname, sep } from "node:path";
import process from "node:process";
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "./libraries/diff.ts";
import { newCompileErrors } from "./migrate/compile_errors.ts";
import { type Note, type Plan, planMigration } from "./migrate/plan.ts";
import {
  type Arguments,
  type Command,
  counted,
  failureText,
  isMain,
  parseArguments,
  printsInfo,
  Warnings,
} from "./commands/command.ts";
import { isWithin, shown } from "./projects/files.ts";
import { CannotCheck } from "./projects/project.ts";

const COMMAND: Command = {
  usage: `Usage: fallible-migrate [paths] [--dry-run] [--strict]

Rewrites the files, folders or globs from neverthrow to Fallible, by default the
project. Have both installed. Exits with 0 if it lists nothing, 1 if it lists
something to do or to check, and 2, having changed nothing, if it cannot work.

  --dry-run  Print a diff, and write nothing
  --strict   Exit with 2 after a warning that some code went unseen
  --version  Print the version`,
  flags: ["--dry-run", "--strict"],
  choices: {},
};

/** Rewrites the terminal's last line. A log gets no progress. */
function showProgress(text: string): void {
  if (!process.stderr.isTTY) return;
  process.stderr.write(
    `\x1b[2K${text.slice(0, (process.stderr.columns || 80) - 1)}\r`,
  );
}

function write({ rewrites }: Plan): void {
  const written: string[] = [];
  try {
    for (const file of rewrites.keys()) accessSync(file, constants.W_OK);
    for (const [file, { mark, after }] of rewrites) {
      written.push(file);
      writeFileSync(file, mark + after);
    }
  } catch (thrown) {
    for (const file of written) {
      const { mark, before } = rewrites.get(file)!;
      writeFileSync(file, mark + before);
    }
    throw new CannotCheck((thrown as Error).message);
  }
}

function printDiff({ rewrites }: Plan): void {
  for (const [file, { mark, before, after }] of rewrites) {
    const name = shown(file).replaceAll(sep, "/");
    const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
    process.stdout.write(
      createTwoFilesPatch(
        `a/${name}`,
        `b/${name}`,
        mark + before,
        mark + after,
        undefined,
        undefined,
        options,
      ),
    );
  }
}

/** The outermost folders that hold what was built with neverthrow. */
function builtFoldersOf({ built, stale }: Plan): string[] {
  const files = [...built.keys(), ...stale];
  const folders = [...new Set(files.map((file) => dirname(file)))];
  return folders
    .filter((folder) =>
      !folders.some((other) => other !== folder && isWithin(folder, other))
    )
    .map(shown);
}

/** One line for each place, in order. A compile error on a line that has a note would only repeat it. */
function linesFor(notes: Note[], errors: Note[]): string[] {
  const placeOf = ({ file, line }: Note) => `${shown(file)}:${line}`;
  const noted = new Set(notes.map(placeOf));
  const all = [
    ...notes,
    ...errors.filter((error) => !noted.has(placeOf(error))),
  ]
    .sort((a, b) => a.file.localeCompare(b.file) || a.line - b.line);
  return [...new Set(all.map((note) => `${placeOf(note)} ${note.message}`))];
}

async function migrate({ paths, options }: Arguments): Promise<number> {
  const isDryRun = options.has("--dry-run");
  const warnings = new Warnings();
  const plan = await planMigration(paths, {
    warn: warnings.warn,
    progress: (file) => showProgress(`Converting ${shown(file)}`),
  });
  if (options.has("--strict") && !warnings.isEmpty) {
    throw new CannotCheck("some code went unseen, and --strict was given");
  }
  const errors = plan.rewrites.size > 0
    ? newCompileErrors(plan, (file) => showProgress(`Compiling ${shown(file)}`))
    : [];
  showProgress("");
  if (isDryRun) printDiff(plan);
  else write(plan);

  const changed = plan.rewrites.size;
  const built = builtFoldersOf(plan).join(", ");
  const listed = linesFor(plan.notes, errors ?? []);
  for (const line of listed) console.log(line);
  console.error(
    `${counted(changed, "file")} ${isDryRun ? "would change" : "changed"}, ${
      counted(plan.calls, "call")
    } of neverthrow, ${counted(listed.length, "place")} to check`,
  );
  const steps = [
    isDryRun && "Run the command without --dry-run.",
    !errors &&
    "Install @fallible/core and run your type check. Without it, compile errors could not be looked for.",
    listed.length > 0 && "Go through the places above.",
    "Have @fallible/core in place of neverthrow in your dependencies, in each package that now imports it.",
    built && `Rebuild what still has neverthrow's types: ${built}.`,
    "Sort your imports, and run your formatter, your tests and fallible-lint.",
    'Read "What differs" in docs/switching.md of @fallible/lint, for the differences that have no place in the code.',
  ].filter(Boolean);
  if (changed > 0) console.error(["Next:", ...steps].join("\n  - "));
  return listed.length > 0 ? 1 : 0;
}

async function main(args: string[]): Promise<number> {
  if (printsInfo(args, COMMAND)) return 0;
  try {
    return await migrate(parseArguments(args, COMMAND));
  } catch (thrown) {
    showProgress("");
    console.error(
      "Cannot migrate, and nothing was changed:",
      failureText(thrown),
    );
    return 2;
  }
}

if (isMain(import.meta)) {
  main(process.argv.slice(2)).then((code) => process.exitCode = code);
}
