// Variables whose Result is never read, or is read only on the outside.
import type TS from "typescript";
import type { Context, Finding } from "../analysis/context.ts";
import { lostParts } from "../analysis/lost_parts.ts";
import { usesOf } from "../analysis/names.ts";
import { seesOnlyOuter } from "../analysis/outer_uses.ts";
import { holdsFailure, nestsFailure } from "../analysis/result_shape.ts";
import { coreOf } from "../analysis/syntax.ts";

type Variable = TS.VariableDeclaration | TS.BindingElement;

export function checkVariables(context: Context, node: TS.Node): Finding[] {
  const { ts, types } = context;
  if (!ts.isVariableDeclaration(node) && !ts.isBindingElement(node)) return [];
  const { name } = node;
  if (!name || !ts.isIdentifier(name) || !isWatched(context, node, name)) {
    return [];
  }
  const uses = usesOf(context, name);
  const reads = uses.filter((use) => !assignedTo(context, use));
  // Most variables are settled here, with no question about their type.
  if (reads.length > 0 && !reads.some((read) => seesOnlyOuter(context, read))) {
    return [];
  }

  const type = types.typeAt(name);
  // The type of `let result;` comes from what is assigned to it.
  const isUntyped = ts.isVariableDeclaration(node) && !node.type &&
    !node.initializer;
  if (!isUntyped && !holdsFailure(context, type)) return [];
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
  const mayNest = isUntyped || nestsFailure(context, type);
  return isOwn && mayNest && missesInner(context, reads)
    ? [{ node: name, id: "nested" }]
    : [];
}

/** Whether all uses of the variable are in this file, and are meant to be there. */
function isWatched(
  context: Context,
  node: Variable,
  name: TS.Identifier,
): boolean {
  const { ts } = context;
  if (name.text.startsWith("_")) return false;
  const root = rootOf(context, node);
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

/** The whole declaration that `node` is, or is a part of. */
function rootOf(
  context: Context,
  node: Variable | TS.ParameterDeclaration,
): TS.VariableDeclaration | TS.ParameterDeclaration {
  return context.ts.isBindingElement(node)
    ? rootOf(context, node.parent.parent)
    : node;
}

function sourceOf(context: Context, node: Variable): TS.Expression | undefined {
  const { ts } = context;
  const root = rootOf(context, node);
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
    nestsFailure(context, context.types.typeAt(read))
  );
  return nested.length > 0 &&
    nested.every((read) => seesOnlyOuter(context, read));
}
