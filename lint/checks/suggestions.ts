// The edits that an editor can offer for a finding.
import type TS from "typescript";
import { type Context, type Finding, isWrapper } from "./context.ts";
import { isAlwaysResult } from "./presence.ts";
import { membersOf, nestsFailure } from "./result_shape.ts";

export const SUGGESTIONS = {
  addReturn: "Put `return` before it.",
  addYield: "Put `yield*` before it.",
  addOk: "Test its `ok`.",
  addFlatten: "Merge the two with `.flatten()`.",
  addCall: "Call the method.",
} as const;

/** Text to put around a node. */
export interface Suggestion {
  readonly id: keyof typeof SUGGESTIONS;
  readonly node: TS.Node;
  readonly before: string;
  readonly after: string;
}

export function suggestionsFor(
  context: Context,
  { id, node }: Finding,
): Suggestion[] {
  const { ts } = context;
  if (id === "uncalled") {
    return [{ id: "addCall", node, before: "", after: "()" }];
  }
  if (id === "noReturn" || id === "ignored") return returning(context, node);
  if (id === "noYield") return yielding(context, node);
  if (id === "condition") {
    const type = context.checker.getTypeAtLocation(node);
    return isAlwaysResult(context, type)
      ? appending(context, node, "addOk", ".ok")
      : [];
  }
  if (id !== "nested") return [];
  // A variable is flattened where it gets its value.
  const value =
    ts.isVariableDeclaration(node.parent) && node.parent.name === node
      ? node.parent.initializer
      : node;
  const isNested = value &&
    nestsFailure(context, context.checker.getTypeAtLocation(value));
  return isNested ? appending(context, value, "addFlatten", ".flatten()") : [];
}

/** `node` with the `await`s and brackets around it. */
function withAwait(context: Context, node: TS.Node): TS.Node {
  const { parent } = node;
  return context.ts.isAwaitExpression(parent) || isWrapper(context, parent)
    ? withAwait(context, parent)
    : node;
}

function isPlainPromise(context: Context, node: TS.Node): boolean {
  return membersOf(context, context.checker.getTypeAtLocation(node))
    .some((member) =>
      member.getProperty("then") && !member.getProperty("andThen")
    );
}

function canAwait({ ts }: Context, node: TS.Node): boolean {
  const fn = ts.findAncestor(node.parent, ts.isFunctionLike);
  return !fn ||
    (ts.getCombinedModifierFlags(fn) & ts.ModifierFlags.Async) !== 0;
}

function returning(context: Context, node: TS.Node): Suggestion[] {
  const { ts } = context;
  const whole = withAwait(context, node);
  const fits = ts.isExpressionStatement(whole.parent) &&
    ts.findAncestor(whole, ts.isFunctionLike);
  return fits
    ? [{ id: "addReturn", node: whole.parent, before: "return ", after: "" }]
    : [];
}

function yielding(context: Context, node: TS.Node): Suggestion[] {
  const whole = withAwait(context, node);
  const needsAwait = isPlainPromise(context, whole);
  if (
    !context.ts.isExpressionStatement(whole.parent) ||
    needsAwait && !canAwait(context, whole)
  ) return [];
  return [{
    id: "addYield",
    node: whole.parent,
    before: needsAwait ? "yield* await " : "yield* ",
    after: "",
  }];
}

/** Puts `member` after the Result that `node` is, or that it promises. */
function appending(
  context: Context,
  node: TS.Node,
  id: Suggestion["id"],
  member: string,
): Suggestion[] {
  const { ts, checker } = context;
  let target = ts.isAwaitExpression(node.parent) ? node.parent : node;
  while (ts.isParenthesizedExpression(target)) target = target.expression;
  const isPending = membersOf(context, checker.getTypeAtLocation(target)).some((
    each,
  ) => each.getProperty("then"));
  if (isPending && (id === "addOk" || isPlainPromise(context, target))) {
    return canAwait(context, target)
      ? [{ id, node: target, before: "(await ", after: ")" + member }]
      : [];
  }
  const isBare = ts.isLeftHandSideExpression(target);
  return [{
    id,
    node: target,
    before: isBare ? "" : "(",
    after: isBare ? member : ")" + member,
  }];
}
