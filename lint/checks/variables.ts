// Variables whose Result is never read, or is read only on the outside.
import type TS from "typescript";
import { type Context, coreOf, type Finding, usesOf } from "./context.ts";
import { lostParts } from "./discarded.ts";
import { seesOnlyOuter } from "./nested.ts";
import { holdsFailure, nestsFailure } from "./result_shape.ts";

type Variable = TS.VariableDeclaration | TS.BindingElement;

export function checkVariables(context: Context, node: TS.Node): Finding[] {
  const { ts, checker } = context;
  if (!ts.isVariableDeclaration(node) && !ts.isBindingElement(node)) return [];
  const { name } = node;
  if (!ts.isIdentifier(name) || !isWatched(context, node, name)) return [];
  const type = checker.getTypeAtLocation(name);
  // The type of `let result;` comes from what is assigned to it.
  const isUntyped = ts.isVariableDeclaration(node) && !node.type &&
    !node.initializer;
  if (!isUntyped && !holdsFailure(context, type)) return [];

  const uses = usesOf(context, name);
  const reads = uses.filter((use) => !assignedTo(context, use));
  const sources = [
    sourceOf(context, node),
    ...uses.map((use) => assignedTo(context, use)),
  ]
    .filter((source) => source !== undefined);
  if (reads.length === 0) {
    const isLost = isTakenApart(context, node)
      ? holdsFailure(context, type)
      : sources.some((source) => lostParts(context, source).length > 0);
    return isLost ? [{ node: name, id: "unread" }] : [];
  }
  // What comes from another variable can still be read through that one.
  const isOwn = sources.length > 0 &&
    sources.every((source) => isFresh(context, source));
  return isOwn && missesInner(context, reads)
    ? [{ node: name, id: "nested" }]
    : [];
}

/** Whether all uses of the variable are in this file, and are meant to be there. */
function isWatched(
  { ts }: Context,
  node: Variable,
  name: TS.Identifier,
): boolean {
  if (name.text.startsWith("_")) return false;
  const root = ts.isBindingElement(node)
    ? ts.walkUpBindingElementsAndPatterns(node)
    : node;
  if (ts.isParameter(root) || ts.isCatchClause(root.parent)) return false;
  if (
    ts.getCombinedModifierFlags(root) &
    (ts.ModifierFlags.Export | ts.ModifierFlags.Ambient)
  ) return false;
  const file = node.getSourceFile();
  if (root.parent.parent.parent === file && !ts.isExternalModule(file)) {
    return false;
  }
  // `const { left, ...rest } = all` names `left` only to leave it out.
  return !ts.isObjectBindingPattern(node.parent) ||
    !node.parent.elements.some((element) => element.dotDotDotToken);
}

/** Whether the variable gets a part of its source: by a pattern, or in a loop. */
function isTakenApart({ ts }: Context, node: Variable): boolean {
  return ts.isBindingElement(node) || ts.isForOfStatement(node.parent.parent);
}

function sourceOf({ ts }: Context, node: Variable): TS.Expression | undefined {
  const root = ts.isBindingElement(node)
    ? ts.walkUpBindingElementsAndPatterns(node)
    : node;
  const statement = root.parent.parent;
  return ts.isForOfStatement(statement)
    ? statement.expression
    : root.initializer;
}

/** The right side, if `use` is the left of an assignment. */
function assignedTo(
  { ts }: Context,
  use: TS.Identifier,
): TS.Expression | undefined {
  const { parent } = use;
  const isTarget = ts.isBinaryExpression(parent) && parent.left === use &&
    parent.operatorToken.kind === ts.SyntaxKind.EqualsToken &&
    ts.isExpressionStatement(parent.parent);
  return isTarget ? parent.right : undefined;
}

function isFresh(context: Context, source: TS.Expression): boolean {
  return context.ts.isCallExpression(coreOf(context, source));
}

function missesInner(context: Context, reads: TS.Identifier[]): boolean {
  // Where it is narrowed to an `Err`, there is no inner Result to miss.
  const nested = reads.filter((read) =>
    nestsFailure(context, context.checker.getTypeAtLocation(read))
  );
  return nested.length > 0 &&
    nested.every((read) => seesOnlyOuter(context, read));
}
