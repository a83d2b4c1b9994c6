// Results and Options that are tested for truth, which every one of them has.
import type TS from "typescript";
import { assertedBy, assertsExistence } from "../../analysis/assertions.ts";
import type { Context } from "../../analysis/context.ts";
import { isAlwaysOurs, isSurelyOurs } from "../../analysis/presence.ts";
import {
  givesOption,
  isOption,
  isOurs,
  mayBePromise,
} from "../../analysis/result_shape.ts";
import {
  isInlineFunction,
  isNamed,
  methodCallOf,
  returnsOf,
  withWrappers,
} from "../../analysis/syntax.ts";
import type { Check, Edit, Remedy } from "../check.ts";
import { appending, awaitingAndAppending, operandAt } from "../edits.ts";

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

const addSome: Remedy = {
  id: "addSome",
  description: "Test its `some`.",
  edits: (context, node) =>
    isAboutOption(context, node) ? testing(context, node, ".some") : undefined,
};

const addOk: Remedy = {
  id: "addOk",
  description: "Test its `ok`.",
  edits: (context, node) =>
    isAboutOption(context, node) ? undefined : testing(context, node, ".ok"),
};

export const condition: Check = {
  id: "condition",
  message:
    "A Result is always true, even an Err. Test its `ok`, after awaiting it if it is a promise.",
  find: findAlwaysTrue,
  reword: (context, node) =>
    isAboutOption(context, node) &&
    "An Option is always true, even a None. Test its `some`, after awaiting it if it is a promise.",
  remedies: [addSome, addOk],
};

function findAlwaysTrue(context: Context, node: TS.Node): TS.Node[] {
  const tested = conditionsOf(context, node).flatMap((condition) =>
    alwaysTrueParts(context, condition)
  );
  return [...tested, ...alwaysTruePredicates(context, node)];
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
  // The left side of `&&` or `||` is checked as a condition of its own.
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

function isAboutOption(context: Context, node: TS.Node): boolean {
  const { types } = context;
  // As in `options.filter(Boolean)`.
  const list = isNamed(context, node, "Boolean") &&
    methodCallOf(context, node.parent)?.receiver;
  const item = list && types.indexOf(types.typeAt(list), "number");
  return item ? isOption(context, item) : givesOption(context, node);
}

/** Puts `field` after the Result or Option that `node` is, or that it promises. */
function testing(
  context: Context,
  node: TS.Node,
  field: string,
): Edit[] | undefined {
  const { types } = context;
  // The marked node may be a predicate that is passed by name.
  if (!isAlwaysOurs(context, types.typeAt(node))) return undefined;
  if (!isReadAsBoolean(context, node)) return undefined;
  const target = operandAt(context, node);
  return mayBePromise(context, types.typeAt(target))
    ? awaitingAndAppending(context, target, field)
    : appending(context, target, field);
}

/**
 * Whether a boolean in place of `node` makes the test that was meant. It does not in
 * `const user = load() || guest`, or in an assertion that `false` would pass too.
 */
function isReadAsBoolean(context: Context, node: TS.Node): boolean {
  const { ts } = context;
  const { parent } = withWrappers(context, node);
  if (ts.isCallExpression(parent)) return !assertsExistence(context, parent);
  const isFallback = isLogical(context, parent) &&
    parent.operatorToken.kind === ts.SyntaxKind.BarBarToken;
  if (!isFallback) return true;
  let whole = withWrappers(context, parent);
  while (isLogical(context, whole.parent)) {
    whole = withWrappers(context, whole.parent);
  }
  const isPredicate = ts.isArrowFunction(whole.parent) &&
    PREDICATE_METHODS.includes(
      methodCallOf(context, whole.parent.parent)?.name ?? "",
    );
  return isPredicate || ts.isExpressionStatement(whole.parent) ||
    conditionsOf(context, whole.parent).some((each) => each === whole);
}
