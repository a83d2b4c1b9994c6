// Results that are looped over or spread as if they were their value. A Result
// is iterable for the sake of `yield*`, so the compiler lets these pass.
import type TS from "typescript";
import {
  type Context,
  type Finding,
  isNamed,
  methodCallOf,
} from "./context.ts";
import {
  canFail,
  membersOf,
  settledMembers,
  valuesOf,
} from "./result_shape.ts";

const TAKE_AN_ITERABLE: Record<string, string[]> = {
  Array: ["from", "fromAsync"],
  Promise: ["all", "allSettled", "any", "race"],
  Object: ["fromEntries"],
};

export function checkIterated(context: Context, node: TS.Node): Finding[] {
  const subject = iteratedBy(context, node);
  if (!subject) return [];
  const members = settledMembers(
    context,
    context.checker.getTypeAtLocation(subject),
  );
  if (!members.some((member) => canFail(context, member))) return [];
  // A copy of a Result's own fields is no mistake, unless its value has fields too.
  if (
    context.ts.isSpreadAssignment(node) &&
    !members.some((member) => holdsObject(context, member))
  ) return [];
  return [{ node: subject, id: "iterated" }];
}

function iteratedBy(
  context: Context,
  node: TS.Node,
): TS.Expression | undefined {
  const { ts } = context;
  if (ts.isForOfStatement(node) || ts.isForInStatement(node)) {
    return node.expression;
  }
  if (ts.isSpreadElement(node) || ts.isSpreadAssignment(node)) {
    return node.expression;
  }
  if (ts.isVariableDeclaration(node) && ts.isArrayBindingPattern(node.name)) {
    return node.initializer;
  }
  if (
    ts.isNewExpression(node) &&
    ["Set", "Map"].some((name) => isNamed(context, node.expression, name))
  ) {
    return node.arguments?.[0];
  }
  const call = methodCallOf(context, node);
  const takesIterable = call &&
    Object.entries(TAKE_AN_ITERABLE).some(([owner, names]) =>
      isNamed(context, call.receiver, owner) && names.includes(call.name)
    );
  return takesIterable ? call.args[0] : undefined;
}

function holdsObject(context: Context, result: TS.Type): boolean {
  return valuesOf(context, result)
    .flatMap((value) => membersOf(context, value))
    .some((value) => value.flags & context.ts.TypeFlags.Object);
}
