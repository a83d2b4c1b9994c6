// The edits that several remedies have in common.
import type TS from "typescript";
import type { Context } from "../analysis/context.ts";
import {
  functionAround,
  lastNameIn,
  nodesIn,
  withWrappers,
} from "../analysis/syntax.ts";
import type { Edit, Remedy } from "./check.ts";

/** Whether `node` may be a promise that is no chain of ours, and so has none of our methods. */
export function isPlainPromise({ types }: Context, node: TS.Node): boolean {
  return types.membersOf(types.typeAt(node))
    .some((member) =>
      types.has(member, "then") && !types.has(member, "andThen")
    );
}

export function canAwait(context: Context, node: TS.Node): boolean {
  const { ts } = context;
  const fn = functionAround(context, node);
  return !fn ||
    (ts.getCombinedModifierFlags(fn) & ts.ModifierFlags.Async) !== 0;
}

/** `node` with the `await` that stands directly before it, and without its brackets. */
export function operandAt({ ts }: Context, node: TS.Node): TS.Node {
  let target = ts.isAwaitExpression(node.parent) ? node.parent : node;
  while (ts.isParenthesizedExpression(target)) target = target.expression;
  return target;
}

/** Puts `member`, such as `.ok`, after `node`, with brackets if those are needed. */
export function appending(
  { ts }: Context,
  node: TS.Node,
  member: string,
): Edit[] {
  return ts.isLeftHandSideExpression(node)
    ? [{ node, after: member }]
    : [{ node, before: "(", after: ")" + member }];
}

/** Awaits `node`, and puts `member` after that. It returns nothing outside async code. */
export function awaitingAndAppending(
  context: Context,
  node: TS.Node,
  member: string,
): Edit[] | undefined {
  return canAwait(context, node)
    ? [{ node, before: "(await ", after: ")" + member }]
    : undefined;
}

/** Puts `yield*` before the Result `node`, and `await` too if it is a plain promise. */
export const addYield: Remedy = {
  id: "addYield",
  description: "Put `yield*` before it.",
  edits(context, node) {
    const { ts } = context;
    const whole = withWrappers(context, node);
    const { parent } = whole;
    const needsAwait = isPlainPromise(context, whole);
    if (ts.isBinaryExpression(parent)) return undefined;
    if (needsAwait && !canAwait(context, whole)) return undefined;
    return [{
      node: ts.isExpressionStatement(parent) ? parent : whole,
      before: needsAwait ? "yield* await " : "yield* ",
    }];
  },
};

/** Makes `call` call our export `name`, which is imported beside the old callee if need be. */
export function renamingCallee(
  context: Context,
  call: TS.CallExpression,
  name: string,
): Edit[] | undefined {
  const old = lastNameIn(context, call.expression)!;
  const rename = { node: old, instead: name };
  // As in `fallible.withTimeout`.
  if (old !== call.expression) return [rename];
  const imports = nodesIn(context, call.getSourceFile()).filter(
    context.ts.isImportSpecifier,
  );
  if (imports.some((each) => each.name.text === name)) return [rename];
  const beside = imports.find((each) => each.name.text === old.text);
  return beside && [{ node: beside, before: `${name}, ` }, rename];
}
