// The edits that several remedies have in common.
import type TS from "typescript";
import type { Context } from "../analysis/context.ts";
import {
  functionAround,
  isAsync,
  nodesIn,
  wouldJoinLineBefore,
} from "../analysis/syntax.ts";
import type { Edit } from "./check.ts";

/** Whether `node` may be a promise that is no chain of ours, and so has none of our methods. */
export function isPlainPromise({ types }: Context, node: TS.Node): boolean {
  return types.membersOf(types.typeAt(node))
    .some((member) =>
      types.has(member, "then") && !types.has(member, "andThen")
    );
}

export function canAwait(context: Context, node: TS.Node): boolean {
  const { ts } = context;
  const owner = ts.findAncestor(
    node.parent,
    (outer) =>
      ts.isFunctionLike(outer) || ts.isParameter(outer) ||
      ts.isClassElement(outer) || ts.isModuleBlock(outer),
  );
  if (owner) {
    return owner === functionAround(context, node) &&
      isAsync(context, owner as TS.FunctionLikeDeclaration);
  }
  const file = node.getSourceFile();
  return ts.isExternalModule(file) &&
    file.impliedNodeFormat !== ts.ModuleKind.CommonJS;
}

/** An opening bracket for `node`, with a semicolon before it where the line before has none. */
function bracketBefore(context: Context, node: TS.Node): string {
  return wouldJoinLineBefore(context, node) ? ";(" : "(";
}

/** `node` with the `await` that stands directly before it, and without its brackets. */
export function operandAt({ ts }: Context, node: TS.Node): TS.Node {
  let target = ts.isAwaitExpression(node.parent) ? node.parent : node;
  while (ts.isParenthesizedExpression(target)) target = target.expression;
  return target;
}

/** Puts `member`, such as `.ok`, after `node`, with brackets if those are needed. */
export function appending(
  context: Context,
  node: TS.Node,
  member: string,
): Edit[] {
  return context.ts.isLeftHandSideExpression(node)
    ? [{ node, after: member }]
    : [{ node, before: bracketBefore(context, node), after: ")" + member }];
}

/** Awaits `node`, and puts `member` after that. It returns nothing outside async code. */
export function awaitingAndAppending(
  context: Context,
  node: TS.Node,
  member: string,
): Edit[] | undefined {
  return canAwait(context, node)
    ? [{
      node,
      before: bracketBefore(context, node) + "await ",
      after: ")" + member,
    }]
    : undefined;
}

/** Whether a test has narrowed a name in `code`. Inside a new function, only a constant stays narrowed. */
export function hasNarrowedName(context: Context, code: TS.Node): boolean {
  const { ts, types } = context;
  const countAt = (node: TS.Node) => types.membersOf(types.typeAt(node)).length;
  return nodesIn(context, code).filter(ts.isIdentifier).some((name) => {
    const declaration = types.declarationAt(name);
    return !!declaration &&
      !(ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) &&
      countAt(name) < countAt(declaration);
  });
}
