// Runs the checks on the text that a linter has handed over.
import { isBuiltin } from "node:module";
import type TS from "typescript";
import { isAny } from "../analysis/result_shape.ts";
import { isAsset, unresolvedImports } from "../analysis/unresolved.ts";
import { type Problem, problemsIn } from "../checks/problems.ts";
import { type Compilation, remembered } from "../compilers/compiler.ts";
import { isComponentFile } from "../projects/files.ts";
import { parsedFile } from "../projects/source_file.ts";
import type { Workspace } from "./workspace.ts";

export function lintText(
  workspace: Workspace,
  path: string,
  text: string,
): Problem[] {
  const isComponent = isComponentFile(path);
  const compiled = isComponent
    ? workspace.compileScript(path, text)
    : workspace.compile(path, text);
  const { compilation, targetOf } = compiled;
  const file = parsedFile(compilation, compiled.path);
  return problemsIn(compilation, file, {
    rangeOf: (node) => [node.getStart(), node.end],
    markupMayRead: (name) =>
      isComponent && isTopLevelVariable(compilation, name),
    targetOf: (specifier) => targetOf?.(specifier, file.fileName),
    // Whatever comes from a dependency that could not be read is `any`.
    isUnread: (node) =>
      isAny(compilation, node) && hasUnreadImport(compilation),
  });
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
