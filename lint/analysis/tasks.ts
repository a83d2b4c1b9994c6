// Finds the tasks that a call is given, one by one.
import type TS from "typescript";
import type { Context } from "./context.ts";
import { calleeOf, valueOf } from "./names.ts";
import { workOf } from "./our_calls.ts";
import { isInlineFunction, methodCallOf, returnsOf } from "./syntax.ts";

/** `tryJoin` and `tryAny` take their tasks in an array or a record. */
export function tasksOf(
  context: Context,
  call: TS.CallExpression,
): readonly TS.Node[] {
  const work = workOf(context, call);
  return ["tryJoin", "tryAny"].includes(calleeOf(context, call))
    ? work.flatMap((list) => tasksIn(context, list, new Set()))
    : work;
}

/** The tasks in an array or record, as far as those are written in this file. */
function tasksIn(
  context: Context,
  list: TS.Expression,
  seen: Set<TS.Node>,
): TS.Node[] {
  const { ts } = context;
  const value = valueOf(context, list);
  if (seen.has(value) || value.getSourceFile() !== list.getSourceFile()) {
    return [];
  }
  seen.add(value);
  // As in `ids.map((id) => () => load(id))`.
  const call = methodCallOf(context, value);
  const maker = call?.name === "map" && call.args[0];
  if (maker && isInlineFunction(context, maker)) {
    return returnsOf(context, maker);
  }

  let parts: readonly TS.Node[] = [];
  if (ts.isArrayLiteralExpression(value)) parts = value.elements;
  if (ts.isObjectLiteralExpression(value)) parts = value.properties;
  return parts.flatMap((part) => {
    if (ts.isSpreadElement(part) || ts.isSpreadAssignment(part)) {
      return tasksIn(context, part.expression, seen);
    }
    if (ts.isPropertyAssignment(part)) return [part.initializer];
    return [ts.isShorthandPropertyAssignment(part) ? part.name : part];
  });
}
