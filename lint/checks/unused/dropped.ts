// A Result that is left out where the answer of `Promise.all` is taken apart.
import type TS from "typescript";
import type { Context } from "../../analysis/context.ts";
import { lostParts } from "../../analysis/lost_parts.ts";
import {
  coreOf,
  isHole,
  isNamed,
  methodCallOf,
} from "../../analysis/syntax.ts";
import { thenTakingResult } from "../../analysis/variables.ts";
import type { Check } from "../check.ts";

export const dropped: Check = {
  id: "dropped",
  message:
    "The pattern that takes these apart leaves this Result out, and its error with it. Give it a name and handle it.",
  find: findDropped,
};

function findDropped(context: Context, node: TS.Node): TS.Node[] {
  const { ts } = context;
  if (
    ts.isVariableDeclaration(node) && node.initializer &&
    ts.isArrayBindingPattern(node.name)
  ) {
    return leftOut(context, node.name.elements, node.initializer);
  }
  if (
    ts.isBinaryExpression(node) &&
    node.operatorToken.kind === ts.SyntaxKind.EqualsToken &&
    ts.isArrayLiteralExpression(node.left)
  ) return leftOut(context, node.left.elements, node.right);

  const then = thenTakingResult(context, node);
  return then && ts.isArrayBindingPattern(then.parameter)
    ? leftOut(context, then.parameter.elements, then.promise)
    : [];
}

/** The items that `source` lists, as in `await Promise.all([a, b])`. */
function itemsOf(
  context: Context,
  source: TS.Expression,
): readonly TS.Expression[] {
  const { ts } = context;
  const core = coreOf(context, source);
  const call = methodCallOf(context, core);
  const joins = call && isNamed(context, call.receiver, "Promise") &&
    ["all", "allSettled"].includes(call.name);
  const list = joins && call.args[0] ? coreOf(context, call.args[0]) : core;
  return ts.isArrayLiteralExpression(list) ? list.elements : [];
}

function leftOut(
  context: Context,
  pattern: readonly TS.Node[],
  source: TS.Expression,
): TS.Node[] {
  const { ts } = context;
  const last = pattern.at(-1);
  const hasRest = last !== undefined &&
    (ts.isSpreadElement(last) ||
      ts.isBindingElement(last) && !!last.dotDotDotToken);
  const items = itemsOf(context, source);
  // After a spread, no item's place is known.
  const spread = items.findIndex(ts.isSpreadElement);
  return items.flatMap((item, index) => {
    const isLeftOut = index < pattern.length
      ? isHole(context, pattern[index]!) &&
        (spread < 0 || index < spread)
      : !hasRest && (spread < 0 || spread >= pattern.length);
    return isLeftOut ? lostParts(context, item) : [];
  });
}
