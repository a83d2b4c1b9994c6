// Lets a remedy name one of our exports, and imports that export if the file lacks it.
import type TS from "typescript";
import type { Context } from "../analysis/context.ts";
import { usesOf } from "../analysis/names.ts";
import { isNamed, nodesIn } from "../analysis/syntax.ts";
import type { Edit } from "./check.ts";

/** The text of our entry point, or of a module of the project that passes all of it on. */
const OUR_ENTRY =
  /^export \* from ["'](\.\/try_block\.|(\w+:)?@fallible\/core)/m;

/** The edits that `write` makes with our export `name`, or nothing if the file of `place` cannot name it. */
export function withExport(
  context: Context,
  { name, place }: { name: string; place: TS.Node },
  write: (text: string) => Edit[],
): Edit[] | undefined {
  const { ts } = context;
  const nodes = nodesIn(context, place.getSourceFile());
  const ours = nodes.filter((node) => isImportOfOurs(context, node));
  const namesakes = nodes.filter((node) => declares(context, node, name));
  if (
    namesakes.length > 0 &&
    namesakes.every((each) =>
      ours.includes(each) && !(each as TS.ImportSpecifier).propertyName
    )
  ) {
    return write(name);
  }
  // The new import goes beside the name that is called at `place`, if there is one.
  const named = ours.filter(ts.isImportSpecifier);
  const beside = named.find((each) => each.name.text === place.getText());
  const namespace = ours.find(ts.isNamespaceImport);
  if (namespace && !beside) return write(`${namespace.name.text}.${name}`);
  const node = beside ?? named[0];
  return node && namesakes.length === 0
    ? [{ node, before: `${name}, ` }, ...write(name)]
    : undefined;
}

/** Makes `call` call our export `name`. */
export function renamingCallee(
  context: Context,
  { expression: callee }: TS.CallExpression,
  name: string,
): Edit[] | undefined {
  const { ts } = context;
  // As in `fallible.withTimeout`.
  if (ts.isPropertyAccessExpression(callee)) {
    return [{ node: callee.name, instead: name }];
  }
  const edits = withExport(
    context,
    { name, place: callee },
    (instead) => [{ node: callee, instead }],
  );
  const imported = nodesIn(context, callee.getSourceFile()).filter(
    ts.isImportSpecifier,
  )
    .find((each) => each.name.text === callee.getText());
  const isLeftUnused = imported && usesOf(context, imported.name).length === 1;
  if (!edits || !isLeftUnused || !context.own.noUnusedLocals) return edits;
  // The compiler would refuse the old import, so the new one takes its place.
  return edits[0]?.node === imported
    ? [{ node: imported, instead: name }, ...edits.slice(1)]
    : undefined;
}

/** Our module is known by its text, so that any alias of it counts. */
function isImportOfOurs({ ts, types }: Context, node: TS.Node): boolean {
  if (!ts.isImportSpecifier(node) && !ts.isNamespaceImport(node)) return false;
  const { moduleSpecifier } = ts.findAncestor(node, ts.isImportDeclaration) ??
    {};
  const module = moduleSpecifier &&
    types.declarationAt(moduleSpecifier)?.getSourceFile();
  return !!module && !ts.isTypeOnlyImportOrExportDeclaration(node) &&
    OUR_ENTRY.test(module.text);
}

function declares(context: Context, node: TS.Node, name: string): boolean {
  const { ts } = context;
  const isDeclaration = ts.isImportSpecifier(node) || ts.isImportClause(node) ||
    ts.isVariableDeclaration(node) || ts.isBindingElement(node) ||
    ts.isParameter(node) || ts.isFunctionDeclaration(node);
  return isDeclaration && !!node.name && isNamed(context, node.name, name);
}
