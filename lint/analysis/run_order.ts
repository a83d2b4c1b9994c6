// Tells from the syntax alone whether one piece of a function can run before another.
import type TS from "typescript";
import {
  functionAround,
  isInlineFunction,
  nodesIn,
  type Syntax,
} from "./syntax.ts";

/** Whether `first` may have run when `second` is reached. In doubt, it may. */
export function mayRunBefore(
  context: Syntax,
  first: TS.Node,
  second: TS.Node,
): boolean {
  const { ts } = context;
  const fn = functionAround(context, second);
  // An inner function can be called at any time, once it is written or if it is hoisted.
  const inner = functionAround(context, first);
  if (inner !== fn) {
    return first.pos < second.end ||
      !!inner && !isInlineFunction(context, inner);
  }

  let branch = first;
  let hasLeft = false;
  for (; !holds(branch.parent, second); branch = branch.parent) {
    // A `catch` may take a throw, and go on.
    hasLeft = (hasLeft || alwaysLeaves(context, branch)) &&
      !mayCatch(context, branch);
  }
  const fork = branch.parent;
  if (ts.isTryStatement(fork)) return first.pos < second.pos;
  if (hasLeft || alwaysLeaves(context, branch)) return false;
  const loop = ts.findAncestor(
    fork,
    (node) => node === fn ? "quit" : ts.isIterationStatement(node, false),
  );
  return !!loop || first.pos < second.end && !excludesOthers(context, branch);
}

function holds(outer: TS.Node, inner: TS.Node): boolean {
  return outer.pos <= inner.pos && inner.end <= outer.end;
}

/** Whether `node` is a `return` or a `throw`, or has one among its own statements. */
function alwaysLeaves({ ts }: Syntax, node: TS.Node): boolean {
  const { statements = [node] } = node as { statements?: readonly TS.Node[] };
  return statements.some((each) =>
    ts.isReturnStatement(each) || ts.isThrowStatement(each)
  );
}

function mayCatch(context: Syntax, block: TS.Node): boolean {
  const { ts } = context;
  return ts.isTryStatement(block.parent) && block.parent.tryBlock === block &&
    nodesIn(context, block).some(ts.isThrowStatement);
}

/** Whether the later branches of its `if`, `?:` or `switch` are skipped once `branch` has run. */
function excludesOthers({ ts }: Syntax, branch: TS.Node): boolean {
  const { parent } = branch;
  if (ts.isIfStatement(parent)) return branch === parent.thenStatement;
  if (ts.isConditionalExpression(parent)) return branch === parent.whenTrue;
  return ts.isCaseBlock(parent) &&
    nodesIn({ ts }, branch).some(ts.isBreakStatement);
}
