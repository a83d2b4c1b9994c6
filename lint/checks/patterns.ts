// Results that are lost where the answer of `Promise.all` is taken apart, or where a
// `then` callback never reads what it is given.
import type TS from "typescript";
import type { Context, Finding } from "../analysis/context.ts";
import { lostParts } from "../analysis/lost_parts.ts";
import { usesOf } from "../analysis/names.ts";
import { holdsFailure } from "../analysis/result_shape.ts";
import {
  coreOf,
  isHole,
  isInlineFunction,
  isNamed,
  methodCallOf,
} from "../analysis/syntax.ts";

export function checkPatterns(context: Context, node: TS.Node): Finding[] {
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

  const call = methodCallOf(context, node);
  const callback = call?.name === "then" && call.args[0];
  // A stored promise may be read elsewhere.
  if (
    !callback || !ts.isCallExpression(call.receiver) ||
    !isInlineFunction(context, callback)
  ) return [];
  const name = callback.parameters[0]?.name;
  if (!name || lostParts(context, call.receiver).length === 0) return [];
  if (!ts.isArrayBindingPattern(name)) return unreadNames(context, [name]);
  const names = name.elements.flatMap((element) =>
    isHole(context, element) ? [] : (element as TS.BindingElement).name
  );
  return [
    ...leftOut(context, name.elements, call.receiver),
    ...unreadNames(context, names),
  ];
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
): Finding[] {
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
    return isLeftOut
      ? lostParts(context, item).map((node) => ({
        node,
        id: "dropped" as const,
      }))
      : [];
  });
}

function unreadNames(context: Context, names: TS.BindingName[]): Finding[] {
  return names
    .filter((name) =>
      context.ts.isIdentifier(name) && !name.text.startsWith("_") &&
      usesOf(context, name).length === 0 &&
      holdsFailure(context, context.types.typeAt(name))
    )
    .map((node) => ({ node, id: "unread" }));
}
