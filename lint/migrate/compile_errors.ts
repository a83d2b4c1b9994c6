// Finds the compile errors that a plan would bring, before any file is written.
import ts from "../libraries/typescript.ts";
import { unresolvedImports } from "../analysis/unresolved.ts";
import { realPathOf } from "../projects/files.ts";
import { type Config, textOf } from "../projects/project.ts";
import { CORE } from "./bindings.ts";
import { lineAfter } from "./edits.ts";
import type { Note, Plan } from "./plan.ts";

/** Gives `undefined` if Fallible is not installed, so that there is nothing to compile against. */
export function newCompileErrors(
  plan: Plan,
  progress: (file: string) => void,
): Note[] | undefined {
  const texts = new Map(plan.built);
  for (const [file, { after }] of plan.rewrites) {
    texts.set(realPathOf(file), after);
  }
  const errors: Note[] = [];
  for (const [config, selection] of plan.selections) {
    const { files } = selection;
    const { program, compilation } = config.load(selection, {
      texts,
      newImport: CORE,
    });
    const sources = files.flatMap((file) => program.getSourceFile(file) ?? []);
    if (
      sources.some((source) =>
        unresolvedImports(compilation, source).some(({ text }) => text === CORE)
      )
    ) {
      return undefined;
    }
    if (
      ![...plan.rewrites.keys(), ...texts.keys()].some((file) =>
        program.getSourceFile(file)
      )
    ) {
      continue;
    }
    const found = files.flatMap((file) => {
      progress(file);
      return errorsIn(program, file).map((error) => ({
        file,
        line: lineAfter(error.file!.text, [], error.start!),
        message: `New compile error TS${error.code}: ${
          shortened(textOf(error))
        }${adviceFor(error)}`,
      }));
    });
    errors.push(...withoutOld(found, plan, config));
  }
  return errors;
}

function errorsIn(program: ts.Program, file: string): ts.Diagnostic[] {
  const source = program.getSourceFile(file);
  if (!source) return [];
  return [
    ...program.getSyntacticDiagnostics(source),
    ...program.getSemanticDiagnostics(source),
  ]
    .filter(({ category }) => category === ts.DiagnosticCategory.Error);
}

/** What to do about the errors that a migration often brings, by their code and text. */
const ADVICE: [code: number, text: RegExp, advice: string][] = [
  [
    2339,
    /^Property '(error|value)' does not exist on type '(never|Ok<|Err<)/,
    "This is only ever an Ok, or only an Err. Declare a whole Result as the return type of the function that gives it, or drop the test.",
  ],
  [
    2352,
    /^Conversion of type '(AsyncResult|Result|Ok|Err)</,
    "Cast the payload and not the Result, as in okAsync(partial as Whole).",
  ],
];

function adviceFor(error: ts.Diagnostic): string {
  const found = ADVICE.find(([code, text]) =>
    code === error.code && text.test(textOf(error))
  );
  return found ? ` ${found[2]}` : "";
}

const MAX_MESSAGE_LENGTH = 240;

function shortened(text: string): string {
  const line = text.replace(/\s+/g, " ");
  return line.length > MAX_MESSAGE_LENGTH
    ? `${line.slice(0, MAX_MESSAGE_LENGTH)}…`
    : line;
}

/** An error is old if its line had one before. Its text may differ, as it names our types. */
function withoutOld(errors: Note[], plan: Plan, config: Config): Note[] {
  if (errors.length === 0) return [];
  const { program } = config.load(plan.selections.get(config)!, {
    texts: new Map(),
    newImport: CORE,
  });
  const oldLines = new Map(
    [...new Set(errors.map(({ file }) => file))].map((file) => [
      file,
      errorsIn(program, file).map((error) =>
        lineAfter(
          error.file!.text,
          plan.rewrites.get(file)?.edits ?? [],
          error.start!,
        )
      ),
    ]),
  );
  return errors.filter(({ file, line }) => !oldLines.get(file)!.includes(line));
}
