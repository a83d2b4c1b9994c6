// Finds the compile errors that a plan would bring, before any file is written.
import { nodesIn } from "../analysis/syntax.ts";
import { unresolvedImports } from "../analysis/unresolved.ts";
import ts from "../libraries/typescript.ts";
import { realPathOf } from "../projects/files.ts";
import { type Config, textOf } from "../projects/project.ts";
import { CORE } from "./bindings.ts";
import { applied, type Edit, lineAfter } from "./edits.ts";
import { type Note, type Plan, unchanged } from "./plan.ts";

const CAST_REFUSED = 2352;

type CompileError = Note & { readonly mend: Edit | undefined };

/**
 * Mends the casts that the plan would break, and returns the other errors. It returns
 * `undefined` if Fallible is not installed, since there is then nothing to compile against.
 */
export function newCompileErrors(
  plan: Plan,
  progress: (file: string) => void,
): Note[] | undefined {
  const texts = new Map(plan.built);
  for (const [file, { after }] of plan.rewrites) {
    texts.set(realPathOf(file), after);
  }
  const errors: CompileError[] = [];
  for (const [config, selection] of plan.selections) {
    const { files } = selection;
    const changes = { texts, newImport: CORE };
    const { program, compilation } = config.load(selection, changes);
    const imports = files.flatMap((file) => program.getSourceFile(file) ?? [])
      .flatMap((source) => unresolvedImports(compilation, source));
    if (imports.some(({ text }) => text === CORE)) return undefined;
    const changed = [...plan.rewrites.keys(), ...texts.keys()];
    if (!changed.some((file) => program.getSourceFile(file))) continue;
    const found = files.flatMap((file) => {
      progress(file);
      return errorsIn(program, file).map((error) => ({
        file,
        line: lineAfter(error.file!.text, [], error.start!),
        message: `New compile error TS${error.code}: ${
          shortened(textOf(error))
        }${adviceFor(error)}`,
        mend: mendOf(error),
      }));
    });
    errors.push(...withoutOld(found, plan, config));
  }
  // The casts are mended from the last to the first, so that the offsets of the others stay
  // right. No mend adds a line.
  const mended = errors.filter(({ mend }) => mend).sort((a, b) =>
    b.mend!.start - a.mend!.start
  );
  for (const { file, mend } of mended) {
    const rewrite = plan.rewrites.get(file) ??
      unchanged(file, ts.sys.readFile(file)!);
    const after = applied(rewrite.after, [mend!]);
    plan.rewrites.set(file, { ...rewrite, after });
  }
  return errors.filter(({ mend }) => !mend);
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

function adviceFor(error: ts.Diagnostic): string {
  const isLone =
    /^Property '(error|value)' does not exist on type '(never|Ok<|Err<)/;
  return isLone.test(textOf(error))
    ? " This is only ever an Ok, or only an Err. Declare a whole Result as the return type of the function that gives it, or drop the test."
    : "";
}

/** The edit that takes a cast through a wider type, if `error` refuses one. */
function mendOf(
  { code, file, start, length }: ts.Diagnostic,
): Edit | undefined {
  if (code !== CAST_REFUSED) return undefined;
  const cast = nodesIn({ ts }, file!).filter(ts.isAssertionExpression)
    .findLast((node) =>
      node.getStart() <= start! && node.end >= start! + length!
    );
  if (!cast) return undefined;
  const { pos, end } = cast.expression;
  const between = hasUntypedParameter(cast.expression)
    ? `${asUnionMember(cast.type)} | object`
    : "unknown";
  return ts.isAsExpression(cast)
    ? { start: end, end, text: ` as ${between}` }
    : { start: pos, end: pos, text: `<${between}>` };
}

/** A parameter with no type takes its type from the cast, and would get none from `unknown`. */
function hasUntypedParameter(node: ts.Node): boolean {
  return nodesIn({ ts }, node).some((part) =>
    ts.isParameter(part) && !part.type
  );
}

/** The text of `type` on one line, in brackets if a `|` may not follow it. */
function asUnionMember(type: ts.TypeNode): string {
  const text = ts.createPrinter({ removeComments: true })
    .printNode(ts.EmitHint.Unspecified, type, type.getSourceFile())
    .replace(/\r?\n\s*/g, " ");
  return ts.isFunctionLike(type) || ts.isConditionalTypeNode(type)
    ? `(${text})`
    : text;
}

const MAX_MESSAGE_LENGTH = 240;

function shortened(text: string): string {
  const line = text.replace(/\s+/g, " ");
  return line.length > MAX_MESSAGE_LENGTH
    ? `${line.slice(0, MAX_MESSAGE_LENGTH)}…`
    : line;
}

/**
 * Drops each error whose line had an error before. The texts are not compared, since the new
 * text names our types.
 */
function withoutOld(
  errors: CompileError[],
  plan: Plan,
  config: Config,
): CompileError[] {
  if (errors.length === 0) return [];
  const changes = { texts: new Map(), newImport: CORE };
  const { program } = config.load(plan.selections.get(config)!, changes);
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
