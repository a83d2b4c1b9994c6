// Results that are tested for truth, which every one of them has.
import type TS from "typescript";
import {
  type Context,
  coreOf,
  declarationOf,
  type Finding,
  isInlineFunction,
  isNamed,
  methodCallOf,
  returnsOf,
} from "./context.ts";
import { MESSAGES } from "./messages.ts";
import {
  canFail,
  isOurs,
  isVariant,
  membersOf,
  settledMembers,
} from "./result_shape.ts";

/** Methods of arrays and iterators, and of ours, whose callback gives a condition. */
const PREDICATE_METHODS = [
  "filter",
  "find",
  "findIndex",
  "findLast",
  "findLastIndex",
  "some",
  "every",
  "isOkAnd",
  "isErrAnd",
  "isSomeAnd",
  "isNoneOr",
];

export function checkConditions(context: Context, node: TS.Node): Finding[] {
  const tested = conditionsOf(context, node).flatMap((condition) =>
    alwaysTrueParts(context, condition)
  );
  return [...tested, ...alwaysTruePredicates(context, node)]
    .map((part) => ({ node: part, message: MESSAGES.condition }));
}

function isLogical(
  { ts }: Context,
  node: TS.Node,
): node is TS.BinaryExpression {
  const operators = [
    ts.SyntaxKind.AmpersandAmpersandToken,
    ts.SyntaxKind.BarBarToken,
  ];
  return ts.isBinaryExpression(node) &&
    operators.includes(node.operatorToken.kind);
}

function conditionsOf(
  context: Context,
  node: TS.Node,
): readonly TS.Expression[] {
  const { ts } = context;
  if (
    ts.isIfStatement(node) || ts.isWhileStatement(node) ||
    ts.isDoStatement(node)
  ) return [node.expression];
  if (ts.isConditionalExpression(node) || ts.isForStatement(node)) {
    return node.condition ? [node.condition] : [];
  }
  if (
    ts.isPrefixUnaryExpression(node) &&
    node.operator === ts.SyntaxKind.ExclamationToken
  ) return [node.operand];
  if (isLogical(context, node)) return [node.left];
  const isTest = ts.isCallExpression(node) &&
    ["Boolean", "assert"].some((name) =>
      isNamed(context, node.expression, name)
    );
  return isTest ? node.arguments.slice(0, 1) : [];
}

function alwaysTrueParts(
  context: Context,
  node: TS.Expression,
): TS.Expression[] {
  const { ts, checker } = context;
  if (ts.isParenthesizedExpression(node)) {
    return alwaysTrueParts(context, node.expression);
  }
  // Its left side is looked at by itself.
  if (isLogical(context, node)) return alwaysTrueParts(context, node.right);
  const isMistake = isAlwaysResult(context, checker.getTypeAtLocation(node)) &&
    !mayBeMissing(context, node);
  return isMistake ? [node] : [];
}

function isAlwaysResult(context: Context, type: TS.Type): boolean {
  const members = settledMembers(context, type);
  return members.every(isVariant) &&
    members.some((member) => canFail(context, member));
}

/** Whether `node` can be `undefined` although its type here does not say so. */
function mayBeMissing(context: Context, outer: TS.Expression): boolean {
  const { ts, checker } = context;
  const node = coreOf(context, outer);
  if (ts.isCallExpression(node)) {
    return !context.knowsUndefined && !isDeclaredResult(context, node);
  }
  if (ts.isElementAccessExpression(node)) return true;
  if (ts.isBinaryExpression(node)) return mayBeMissing(context, node.right);
  if (!ts.isIdentifier(node) && !ts.isPropertyAccessExpression(node)) {
    return false;
  }

  const declaration = declarationOf(
    context,
    ts.isIdentifier(node) ? node : node.name as TS.Identifier,
  );
  // A key of an index signature has no declaration.
  if (
    !declaration ||
    !isAlwaysResult(context, checker.getTypeAtLocation(declaration))
  ) return true;
  if (ts.isBindingElement(declaration)) {
    return isOpenEnded(context, declaration.parent);
  }
  if (
    !ts.isVariableDeclaration(declaration) &&
    !ts.isPropertyDeclaration(declaration)
  ) {
    return !context.knowsUndefined;
  }
  if (declaration.initializer) {
    // In `const a = b, b = a`, following both would never end.
    return declaration.initializer.end <= node.pos &&
      mayBeMissing(context, declaration.initializer);
  }
  const isLoopVariable = ts.isForOfStatement(declaration.parent.parent);
  const isAmbient = ts.getCombinedModifierFlags(declaration) &
    ts.ModifierFlags.Ambient;
  return !isLoopVariable && !isAmbient;
}

/** Whether a pattern takes apart an array or a record, which may be too short for it. */
function isOpenEnded(
  { checker }: Context,
  pattern: TS.BindingPattern,
): boolean {
  const source = checker.getTypeAtLocation(pattern);
  return checker.isArrayType(source) ||
    source.getStringIndexType() !== undefined;
}

/** Whether the function that `call` calls is written to give no `undefined` or `null`. */
function isDeclaredResult(
  { ts, checker }: Context,
  call: TS.CallExpression,
): boolean {
  const written = checker.getResolvedSignature(call)?.declaration?.type;
  return !!written && !ts.isOptionalChain(call) &&
    !/\b(undefined|null|void)\b/.test(written.getText());
}

function alwaysTruePredicates(
  context: Context,
  node: TS.Node,
): TS.Expression[] {
  const { checker } = context;
  const call = methodCallOf(context, node);
  const predicate = call?.args[0];
  if (!call || !predicate || !PREDICATE_METHODS.includes(call.name)) return [];
  const receiver = checker.getTypeAtLocation(call.receiver);
  const isSequence = membersOf(context, receiver).some((member) =>
    member.getProperty("reduce")
  );
  if (!isSequence && !isOurs(context, receiver)) return [];

  if (isInlineFunction(context, predicate)) {
    return returnsOf(context, predicate).flatMap((returned) =>
      alwaysTrueParts(context, returned)
    );
  }
  const tested = isNamed(context, predicate, "Boolean")
    ? context.knowsUndefined && receiver.getNumberIndexType()
    : checker.getTypeAtLocation(predicate).getCallSignatures()[0]
      ?.getReturnType();
  return tested && isAlwaysResult(context, tested) ? [predicate] : [];
}
