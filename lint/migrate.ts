#!/usr/bin/env node
/**
 * The command `fallible-migrate [paths]`, which rewrites code from neverthrow to Fallible.
 * Importing this module does nothing.
 *
 * @module
 */
import { accessSync, constants, writeFileSync } from "node:fs";
import { sep } from "node:path";
import process from "node:process";
import { newCompileErrors } from "./migrate/compile_errors.ts";
import { unifiedDiff } from "./migrate/diff.ts";
import { type Note, type Plan, planMigration } from "./migrate/plan.ts";
import {
  type Command,
  counted,
  isMain,
  parseArguments,
  printsInfo,
  reasonOf,
} from "./projects/command.ts";
import { shown } from "./projects/files.ts";
import { CannotCheck } from "./projects/project.ts";

const COMMAND: Command = {
  usage: `Usage: fallible-migrate [paths] [--dry-run]

Rewrites the files, folders or globs from neverthrow to Fallible, by default the
project. Have both installed. Exits with 0 if it lists nothing, 1 if it lists
something to do or to check, and 2, having changed nothing, if it cannot work.

  --dry-run  Print a diff, and write nothing
  --version  Print the version`,
  flags: ["--dry-run"],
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
  for (const [file, { mark, before, edits }] of rewrites) {
    const moved = edits.map(({ start, end, text }) => ({
      start: start + mark.length,
      end: end + mark.length,
      text,
    }));
    console.log(
      unifiedDiff(shown(file).replaceAll(sep, "/"), mark + before, moved).slice(
        0,
        -1,
      ),
    );
  }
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

function migrate(paths: string[], isDryRun: boolean): number {
  const plan = planMigration(
    paths,
    (file) => showProgress(`Converting ${shown(file)}`),
  );
  const changed = plan.rewrites.size;
  const errors = changed > 0
    ? newCompileErrors(plan, (file) => showProgress(`Compiling ${shown(file)}`))
    : [];
  showProgress("");
  if (isDryRun) printDiff(plan);
  else write(plan);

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
    "Have @fallible/core in place of neverthrow in your dependencies.",
    "Run your formatter, your tests and fallible-lint.",
  ].filter(Boolean);
  if (changed > 0) console.error(["Next:", ...steps].join("\n  - "));
  return listed.length > 0 ? 1 : 0;
}

function main(args: string[]): number {
  if (printsInfo(args, COMMAND)) return 0;
  try {
    const { paths, options } = parseArguments(args, COMMAND);
    return migrate(paths, options.has("--dry-run"));
  } catch (thrown) {
    showProgress("");
    console.error("Cannot migrate, and nothing was changed:", reasonOf(thrown));
    return 2;
  }
}

if (isMain(import.meta)) process.exitCode = main(process.argv.slice(2));
