// Reads and adds to the imports at the top of a file.
import ts from "../libraries/typescript.ts";
import { CORE, isJavaScript } from "./bindings.ts";
import type { Edits } from "./edits.ts";
import { lineEndingOf } from "./lists.ts";
import { isTheirs, targetOf } from "./neverthrow.ts";

/** Whether `statement` is an import, or a directive such as "use strict". */
function isPreamble(statement: ts.Node): boolean {
  return ts.isImportDeclaration(statement) ||
    ts.isExpressionStatement(statement) &&
      ts.isStringLiteral(statement.expression);
}

/** Whether all the file's code can use `name`. An import is hoisted, but a `require` is not. */
export function isBoundFirst(name: ts.Node): boolean {
  return ts.findAncestor(name, ts.isImportDeclaration) !== undefined ||
    name.getSourceFile().statements.filter(({ end }) => end < name.pos).every((
      statement,
    ) =>
      isPreamble(statement) || /= require\([^)]*\);?$/.test(statement.getText())
    );
}

/** The names under which `file` imports the whole of neverthrow. */
export function namespacesOf(
  file: ts.SourceFile,
  checker: ts.TypeChecker,
): string[] {
  const names = file.statements.flatMap((statement) => {
    if (ts.isVariableStatement(statement)) {
      return statement.declarationList.declarations.map(({ name }) => name);
    }
    if (ts.isImportEqualsDeclaration(statement)) return statement.name;
    const clause = ts.isImportDeclaration(statement)
      ? statement.importClause
      : undefined;
    const whole = clause?.isTypeOnly ? undefined : clause?.namedBindings;
    return whole && ts.isNamespaceImport(whole) ? whole.name : [];
  });
  return names.filter(ts.isIdentifier).filter((name) => {
    const module = targetOf(checker, checker.getSymbolAtLocation(name))
      ?.valueDeclaration;
    return module && ts.isSourceFile(module) && isTheirs(module) &&
      isBoundFirst(name);
  }).map(({ text }) => text);
}

/** The new statement follows the last import at the top, and is written like that one. */
export function addImport(
  edits: Edits,
  file: ts.SourceFile,
  elements: string[],
): void {
  const first = file.statements.find((node) => !isPreamble(node))!;
  const last = file.statements[file.statements.indexOf(first) - 1];
  const model = (last ?? first).getText();
  const specifier = model.includes("'") ? `'${CORE}'` : `"${CORE}"`;
  const list = elements.join(", ");
  const isCommonJs = isJavaScript(file) && !ts.isExternalModule(file) ||
    file.fileName.endsWith(".cjs");
  const statement = isCommonJs
    ? `const { ${list.replaceAll(" as ", ": ")} } = require(${specifier})`
    : `import { ${list} } from ${specifier}`;
  const line = statement + (/;\s*$/m.test(model) ? ";" : "") +
    lineEndingOf(file);
  const nextLine = last ? file.text.indexOf("\n", last.end) + 1 : 0;
  const start = first.getStart(file, true);
  edits.close(nextLine > 0 && nextLine <= start ? nextLine : start, line);
}
