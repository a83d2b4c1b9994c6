// Results and Options that are tested for truth, which every one of them has.
import type TS from "typescript";
import { assertedBy } from "../analysis/assertions.ts";
import type { Context, Finding } from "../analysis/context.ts";
import { isAlwaysOurs, isSurelyOurs } from "../analysis/presence.ts";
import { isOurs } from "../analysis/result_shape.ts";
import {
  isInlineFunction,
  isNamed,
  methodCallOf,
  returnsOf,
} from "../analysis/syntax.ts";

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
    .map((part) => ({ node: part, id: "condition" as const }));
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
  const isCast = ts.isCallExpression(node) &&
    isNamed(context, node.expression, "Boolean");
  return isCast ? node.arguments.slice(0, 1) : assertedBy(context, node);
}

function alwaysTrueParts(
  context: Context,
  node: TS.Expression,
): TS.Expression[] {
  const { ts } = context;
  if (ts.isParenthesizedExpression(node)) {
    return alwaysTrueParts(context, node.expression);
  }
  // Its left side is looked at by itself.
  if (isLogical(context, node)) return alwaysTrueParts(context, node.right);
  return isSurelyOurs(context, node) ? [node] : [];
}

function alwaysTruePredicates(
  context: Context,
  node: TS.Node,
): TS.Expression[] {
  const { types } = context;
  const call = methodCallOf(context, node);
  const predicate = call?.args[0];
  if (!call || !predicate || !PREDICATE_METHODS.includes(call.name)) return [];
  const receiver = types.typeAt(call.receiver);
  const isSequence = types.membersOf(receiver).some((member) =>
    types.has(member, "reduce")
  );
  if (!isSequence && !isOurs(context, receiver)) return [];

  if (isInlineFunction(context, predicate)) {
    return returnsOf(context, predicate).flatMap((returned) =>
      alwaysTrueParts(context, returned)
    );
  }
  const tested = isNamed(context, predicate, "Boolean")
    ? context.knowsUndefined && types.indexOf(receiver, "number")
    : types.returnsOf(types.typeAt(predicate))[0];
  return tested && isAlwaysOurs(context, tested) ? [predicate] : [];
}
