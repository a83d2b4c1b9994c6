// Code that looks like a test of a Result or an Option, and tests nothing.
import type TS from "typescript";
import type { Context, Finding } from "../analysis/context.ts";
import { isSurelyOurs } from "../analysis/presence.ts";
import { isNamed } from "../analysis/syntax.ts";

/** Each of these is read only for its answer, so it is a mistake anywhere. */
const TESTS = [
  "isOk",
  "isErr",
  "isOkAnd",
  "isErrAnd",
  "isSome",
  "isNone",
  "isSomeAnd",
  "isNoneOr",
];
/** Any other method is a mistake only as a statement. */
const ENDINGS = ["unwrap", "unwrapErr", "unwrapOrThrow"];

/** A method that is read and not called, as in `if (result.isOk)`. */
export function checkUncalled(context: Context, node: TS.Node): Finding[] {
  const { ts } = context;
  if (!ts.isPropertyAccessExpression(node)) return [];
  const { parent, name } = node;
  const isCalled = ts.isCallExpression(parent) && parent.expression === node;
  // As in `typeof result.isOk` or `result.isOk.bind(result)`.
  const isAboutMethod = ts.isTypeOfExpression(parent) ||
    ts.isPropertyAccessExpression(parent);
  const isMistake = TESTS.includes(name.text)
    ? !isCalled && !isAboutMethod
    : ENDINGS.includes(name.text) && ts.isExpressionStatement(parent);
  return isMistake && isSurelyOurs(context, node.expression)
    ? [{ node, id: "uncalled" }]
    : [];
}

/** One of ours that is compared with `null` or `undefined`, or stands before `??`. */
export function checkNullish(context: Context, node: TS.Node): Finding[] {
  const { ts } = context;
  if (!ts.isBinaryExpression(node)) return [];
  const subject = nullishSubjectOf(context, node);
  return subject && isSurelyOurs(context, subject)
    ? [{ node: subject, id: "nullish" }]
    : [];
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
