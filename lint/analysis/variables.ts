// Follows a variable that holds a Result, to see how much of that Result is read.
import type TS from "typescript";
import { askedOnce, type Context } from "./context.ts";
import { lostParts } from "./lost_parts.ts";
import { usesOf } from "./names.ts";
import { seesOnlyOuter } from "./outer_uses.ts";
import { holdsFailure, nestsFailure } from "./result_shape.ts";
import { coreOf, isInlineFunction, methodCallOf } from "./syntax.ts";

type Variable = TS.VariableDeclaration | TS.BindingElement;

/** What is read of a variable, where that leaves a failure unseen. */
export type Reading = "nothing" | "outerOnly";

/** The name of the variable that `node` declares, if only `reading` is read of it. */
export function variableReadAs(
  context: Context,
  node: TS.Node,
  reading: Reading,
): TS.Node[] {
  const { ts } = context;
  if (!ts.isVariableDeclaration(node) && !ts.isBindingElement(node)) return [];
  return readingOf(context, node) === reading ? [node.name] : [];
}

const readingOf = askedOnce((context, node: Variable): Reading | undefined => {
  const { ts, types } = context;
  const { name } = node;
  if (!name || !ts.isIdentifier(name) || !isWatched(context, node, name)) {
    return undefined;
  }
  const uses = usesOf(context, name);
  const reads = uses.filter((use) => !assignedTo(context, use));
  // Most variables are settled here, with no question about their type.
  if (reads.length > 0 && !reads.some((read) => seesOnlyOuter(context, read))) {
    return undefined;
  }

  const type = types.typeAt(name);
  // The type of `let result;` comes from what is assigned to it.
  const isUntyped = ts.isVariableDeclaration(node) && !node.type &&
    !node.initializer;
  if (!isUntyped && !holdsFailure(context, type)) return undefined;
  const sources = [
    sourceOf(context, node),
    ...uses.map((use) => assignedTo(context, use)),
  ]
    .filter((source) => source !== undefined);
  if (reads.length === 0) {
    const isLost = isTakenApart(context, node)
      ? holdsFailure(context, type)
      : sources.some((source) => lostParts(context, source).length > 0);
    return isLost ? "nothing" : undefined;
  }
  // What comes from another variable can still be read through that one.
  const isOwn = sources.length > 0 &&
    sources.every((source) => isFresh(context, source));
  const mayNest = isUntyped || nestsFailure(context, type);
  return isOwn && mayNest && missesInner(context, reads)
    ? "outerOnly"
    : undefined;
});

/**
 * Whether an unread variable would be a mistake: no other file can read it, and nothing
 * marks it as unused on purpose.
 */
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
  // Where the variable is narrowed to an `Err`, there is no inner Result to miss.
  const nested = reads.filter((read) =>
    nestsFailure(context, context.types.typeAt(read))
  );
  return nested.length > 0 &&
    nested.every((read) => seesOnlyOuter(context, read));
}

/**
 * The promise and the parameter of `load().then((parameter) => …)`, if `node` is such a call
 * on a promise of a Result.
 */
export function thenTakingResult(
  context: Context,
  node: TS.Node,
): { promise: TS.Expression; parameter: TS.BindingName } | undefined {
  const call = methodCallOf(context, node);
  const callback = call?.name === "then" && call.args[0];
  if (!callback || !isInlineFunction(context, callback)) return undefined;
  const parameter = callback.parameters[0]?.name;
  // A promise that is stored may be read elsewhere, so only a call counts.
  const isOnlyReader = parameter &&
    context.ts.isCallExpression(call.receiver) &&
    lostParts(context, call.receiver).length > 0;
  return isOnlyReader ? { promise: call.receiver, parameter } : undefined;
}
