// Runs the checks on the text that a linter has handed over.
import { isBuiltin } from "node:module";
import type TS from "typescript";
import { isAny } from "../analysis/result_shape.ts";
import { withWrappers } from "../analysis/syntax.ts";
import { isAsset, unresolvedImports } from "../analysis/unresolved.ts";
import { type Problem, problemsIn, type Range } from "../checks/problems.ts";
import { type Compilation, remembered } from "../compilers/compiler.ts";
import { isComponentFile } from "../projects/files.ts";
import { CannotCheck } from "../projects/project.ts";
import { syntaxErrorsOf } from "../projects/source_file.ts";
import type { Compiled } from "./workspace.ts";

/** The compiler's errors for a missing name, token, expression or type. Each is placed at the next token. */
const LACKS_A_PART = [1003, 1005, 1109, 1110];

/** `path` and `text` are as the linter gave them. */
export function lintText(
  path: string,
  text: string,
  { compilation, script, targetOf }: Compiled,
): Problem[] {
  const file = compilation.fileAt(script.path);
  if (!file) throw new CannotCheck(`${path} could not be read`);
  const isCell = path.endsWith(".ipynb");
  function rangeOf(node: TS.Node): Range | undefined {
    const [start, end] = [
      node.getStart() - script.offset,
      node.end - script.offset,
    ];
    return start >= 0 && end <= text.length ? [start, end] : undefined;
  }
  const problems = problemsIn(compilation, file, {
    rangeOf,
    // The other cells of a notebook can read a variable, as the markup of a component can.
    markupMayRead: (name) =>
      (isComponentFile(path) || isCell) &&
      isTopLevelVariable(compilation, name),
    targetOf,
    // Whatever comes from a dependency that could not be read is `any`.
    isUnread: (node) =>
      isAny(compilation, node) && hasUnreadImport(compilation),
  });
  const broken = brokenStatementsOf(compilation, file);
  return problems.filter(({ node }) =>
    !broken.some(({ pos, end }) => pos <= node.pos && node.end <= end) &&
    !(isCell && isShownByNotebook(compilation, node, text))
  );
}

/** A syntax error is the linter's to report. We only keep quiet about the code around it. */
function brokenStatementsOf(
  compilation: Compilation,
  file: TS.SourceFile,
): TS.Statement[] {
  const errors = syntaxErrorsOf(compilation, file);
  if (errors.length === 0) return [];
  return file.statements.filter(({ pos, end }, index) => {
    const next = file.statements[index + 1] ?? file.endOfFileToken;
    return errors.some(({ start, code }) =>
      pos <= start &&
      (start < end || LACKS_A_PART.includes(code) && start <= next.getStart())
    );
  });
}

/** A notebook prints the expression that a cell ends in. A semicolon says that this is not meant. */
function isShownByNotebook(
  compilation: Compilation,
  node: TS.Node,
  cell: string,
): boolean {
  const whole = withWrappers(compilation, node);
  return compilation.ts.isExpressionStatement(whole.parent) &&
    whole.end === cell.trimEnd().length;
}

const hasUnreadImport = remembered((compilation: Compilation) =>
  compilation.ownFiles.flatMap((path) => compilation.fileAt(path) ?? [])
    .flatMap((file) => unresolvedImports(compilation, file))
    .some(({ text }) => !isBuiltin(text) && !isAsset(text))
);

/** A component's markup can read any variable at the top of its script. */
function isTopLevelVariable({ ts }: Compilation, name: TS.Node): boolean {
  const statement = ts.findAncestor(name, ts.isVariableDeclarationList)?.parent;
  return !!statement && ts.isVariableStatement(statement) &&
    ts.isSourceFile(statement.parent) &&
    !ts.findAncestor(name, ts.isFunctionLike);
}
