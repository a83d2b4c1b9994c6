// A Result or an Option that is put into a string, where its value was meant.
import type TS from "typescript";
import type { Context } from "../../analysis/context.ts";
import { isMessage } from "../../analysis/messages.ts";
import {
  isOptionVariant,
  isVariant,
  mayBePromise,
  presentMembers,
} from "../../analysis/result_shape.ts";
import { isPlainlyNoResult } from "../../analysis/syntax.ts";
import type { Check } from "../check.ts";

export const stringified: Check = {
  id: "stringified",
  message:
    "This puts the Result itself into the text, as `Ok(…)` or `Err(…)`, so test `ok` and use its `value`, or write `String(…)` if that is meant.",
  find: findStringified,
  reword(context, node) {
    const type = context.types.typeAt(node);
    if (mayBePromise(context, type)) {
      return "This puts `[object Promise]` into the text, so await it, test what it gives, and use the `value`.";
    }
    return presentMembers(context, type).some((member) =>
      isOptionVariant(context, member)
    ) &&
      "This puts the Option itself into the text, as `Some(…)` or `None`, so test `some` and use its `value`, or write `String(…)` if that is meant.";
  },
};

function findStringified(context: Context, node: TS.Node): TS.Node[] {
  const marked = joinedBy(context, node).filter((part) =>
    isAlwaysWrapped(context, part)
  );
  return marked.length > 0 && makesText(context, node) &&
      !isMessage(context, node)
    ? marked
    : [];
}

/** The expressions that `node` may turn into text. A tagged template gets them as they are. */
function joinedBy({ ts }: Context, node: TS.Node): TS.Expression[] {
  if (
    ts.isTemplateExpression(node) && !ts.isTaggedTemplateExpression(node.parent)
  ) {
    return node.templateSpans.map(({ expression }) => expression);
  }
  if (!ts.isBinaryExpression(node)) return [];
  const { kind } = node.operatorToken;
  if (kind === ts.SyntaxKind.PlusToken) return [node.left, node.right];
  return kind === ts.SyntaxKind.PlusEqualsToken ? [node.right] : [];
}

function isAlwaysWrapped(context: Context, node: TS.Node): boolean {
  if (isPlainlyNoResult(context, node)) return false;
  const members = presentMembers(context, context.types.typeAt(node));
  return members.length > 0 &&
    members.every((member) =>
      isVariant(context, member) || isOptionVariant(context, member)
    );
}

/** The compiler itself refuses a Result in a sum of numbers. */
function makesText({ ts, types }: Context, node: TS.Node): boolean {
  return !ts.isBinaryExpression(node) ||
    [node.left, node.right].some((side) =>
      types.membersOf(types.typeAt(side)).some((member) =>
        /^(string|any)/.test(types.kindOf(member))
      )
    );
}
