// A Result or an Option that is compared with `null` or `undefined`, or stands before `??`.
import type TS from "typescript";
import type { Context } from "../../analysis/context.ts";
import { isSurelyOurs } from "../../analysis/presence.ts";
import {
  givesOption,
  isOption,
  isOurs,
  mayBePromise,
} from "../../analysis/result_shape.ts";
import { isNamed } from "../../analysis/syntax.ts";
import type { Check, Remedy } from "../check.ts";

const addSome: Remedy = {
  id: "addSome",
  description: "Test its `some`.",
  edits(context, node) {
    const operator = (node.parent as TS.BinaryExpression).operatorToken
      .getText();
    const option = operator !== "??" && optionText(context, node);
    const not = operator.startsWith("!") ? "" : "!";
    return option
      ? [{ node: node.parent, instead: `${not}${option}.some` }]
      : undefined;
  },
};

const useUnwrapOr: Remedy = {
  id: "useUnwrapOr",
  description: "Use `unwrapOr`.",
  edits(context, node) {
    const { right } = node.parent as TS.BinaryExpression;
    const option = optionText(context, node);
    const isValue = isInert(context, right) &&
      !isOurs(context, context.types.typeAt(right));
    return option && isValue
      ? [{
        node: node.parent,
        instead: `${option}.unwrapOr(${right.getText()})`,
      }]
      : undefined;
  },
};

/** `unwrapOr` always works its fallback out, so that may hold only literals and names. */
function isInert(context: Context, node: TS.Node): boolean {
  const { ts } = context;
  const { SyntaxKind } = ts;
  if (ts.isPrefixUnaryExpression(node)) {
    return ts.isLiteralExpression(node.operand);
  }
  const isCompound = ts.isArrayLiteralExpression(node) ||
    ts.isObjectLiteralExpression(node) ||
    ts.isPropertyAssignment(node) || ts.isShorthandPropertyAssignment(node) ||
    ts.isPropertyAccessExpression(node) || ts.isParenthesizedExpression(node);
  return isCompound
    ? !ts.forEachChild(node, (child) => !isInert(context, child))
    : node.kind <= SyntaxKind.LastToken || ts.isArrowFunction(node);
}

export const nullish: Check = {
  id: "nullish",
  message:
    "A Result is never null or undefined, even an Err. Test its `ok`, or use `unwrapOr` for a fallback.",
  find: findNullTests,
  reword: (context, node) =>
    givesOption(context, node) &&
    "An Option is never null or undefined, even a None. Test its `some`, or use `unwrapOr` for a fallback.",
  remedies: [addSome, useUnwrapOr],
};

function findNullTests(context: Context, node: TS.Node): TS.Node[] {
  const { ts } = context;
  if (!ts.isBinaryExpression(node)) return [];
  const subject = nullishSubjectOf(context, node);
  return subject && isSurelyOurs(context, subject) ? [subject] : [];
}

function nullishSubjectOf(
  context: Context,
  { left, operatorToken, right }: TS.BinaryExpression,
): TS.Expression | undefined {
  const { SyntaxKind } = context.ts;
  if (operatorToken.kind === SyntaxKind.QuestionQuestionToken) return left;
  const comparisons = [
    SyntaxKind.EqualsEqualsToken,
    SyntaxKind.EqualsEqualsEqualsToken,
    SyntaxKind.ExclamationEqualsToken,
    SyntaxKind.ExclamationEqualsEqualsToken,
  ];
  if (!comparisons.includes(operatorToken.kind)) return undefined;
  const isNothing = (side: TS.Node) =>
    side.kind === SyntaxKind.NullKeyword || isNamed(context, side, "undefined");
  if (isNothing(right)) return left;
  return isNothing(left) ? right : undefined;
}

/** The text of `node`, ready for a member to follow, if it is an Option and no promise. */
function optionText(context: Context, node: TS.Node): string | undefined {
  const type = context.types.typeAt(node);
  if (!isOption(context, type) || mayBePromise(context, type)) return undefined;
  return context.ts.isLeftHandSideExpression(node)
    ? node.getText()
    : `(${node.getText()})`;
}
