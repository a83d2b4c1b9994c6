// The edits that several remedies have in common.
import type TS from "typescript";
import type { Context } from "../analysis/context.ts";
import {
  functionAround,
  isAsync,
  isNamed,
  nodesIn,
  wouldJoinLineBefore,
} from "../analysis/syntax.ts";
import type { Edit } from "./check.ts";

/** Whether `node` may be a promise that is no chain of ours, and so has none of our methods. */
export function isPlainPromise({ types }: Context, node: TS.Node): boolean {
  return types.membersOf(types.typeAt(node))
    .some((member) =>
      types.has(member, "then") && !types.has(member, "andThen")
    );
}

export function canAwait(context: Context, node: TS.Node): boolean {
  const { ts } = context;
  const owner = ts.findAncestor(
    node.parent,
    (outer) =>
      ts.isFunctionLike(outer) || ts.isParameter(outer) ||
      ts.isClassElement(outer) || ts.isModuleBlock(outer),
  );
  if (owner) {
    return owner === functionAround(context, node) &&
      isAsync(context, owner as TS.FunctionLikeDeclaration);
  }
  const file = node.getSourceFile();
  return ts.isExternalModule(file) &&
    file.impliedNodeFormat !== ts.ModuleKind.CommonJS;
}

/** An opening bracket for `node`, with a semicolon before it where the line before has none. */
function bracketBefore(context: Context, node: TS.Node): string {
  return wouldJoinLineBefore(context, node) ? ";(" : "(";
}

/** `node` with the `await` that stands directly before it, and without its brackets. */
export function operandAt({ ts }: Context, node: TS.Node): TS.Node {
  let target = ts.isAwaitExpression(node.parent) ? node.parent : node;
  while (ts.isParenthesizedExpression(target)) target = target.expression;
  return target;
}

/** Puts `member`, such as `.ok`, after `node`, with brackets if those are needed. */
export function appending(
  context: Context,
  node: TS.Node,
  member: string,
): Edit[] {
  return context.ts.isLeftHandSideExpression(node)
    ? [{ node, after: member }]
    : [{ node, before: bracketBefore(context, node), after: ")" + member }];
}

/** Awaits `node`, and puts `member` after that. It returns nothing outside async code. */
export function awaitingAndAppending(
  context: Context,
  node: TS.Node,
  member: string,
): Edit[] | undefined {
  return canAwait(context, node)
    ? [{
      node,
      before: bracketBefore(context, node) + "await ",
      after: ")" + member,
    }]
    : undefined;
}

/**
 * How the file can name our export `name`, and the edit that imports it if need be.
 * `sibling` is the callee of a call of ours, which shows how the file imports from us.
 */
export function importing(
  context: Context,
  name: string,
  sibling: TS.Expression,
): { text: string; edits: Edit[] } | undefined {
  const { ts } = context;
  // As in `fallible.withTimeout`.
  if (ts.isPropertyAccessExpression(sibling)) {
    return { text: `${sibling.expression.getText()}.${name}`, edits: [] };
  }
  const nodes = nodesIn(context, sibling.getSourceFile());
  const beside = nodes.filter(ts.isImportSpecifier).find((each) =>
    each.name.text === sibling.getText()
  );
  if (!beside) return undefined;
  const declarations = nodes.filter((node) => declares(context, node, name));
  if (declarations.length === 0) {
    return { text: name, edits: [{ node: beside, before: `${name}, ` }] };
  }
  const moduleOf = (node: TS.Node) =>
    ts.findAncestor(node, ts.isImportDeclaration)?.moduleSpecifier.getText();
  const isOurs = declarations.every((each) =>
    ts.isImportSpecifier(each) && !each.propertyName &&
    !ts.isTypeOnlyImportOrExportDeclaration(each) &&
    moduleOf(each) === moduleOf(beside)
  );
  return isOurs ? { text: name, edits: [] } : undefined;
}

function declares(context: Context, node: TS.Node, name: string): boolean {
  const { ts } = context;
  const isDeclaration = ts.isImportSpecifier(node) || ts.isImportClause(node) ||
    ts.isVariableDeclaration(node) || ts.isBindingElement(node) ||
    ts.isParameter(node) || ts.isFunctionDeclaration(node);
  return isDeclaration && !!node.name && isNamed(context, node.name, name);
}

/** Makes `call` call our export `name`. */
export function renamingCallee(
  context: Context,
  call: TS.CallExpression,
  name: string,
): Edit[] | undefined {
  const imported = importing(context, name, call.expression);
  return imported &&
    [...imported.edits, { node: call.expression, instead: imported.text }];
}
