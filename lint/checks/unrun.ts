// A function that is made of a block or an attempt, and is awaited or dropped uncalled.
import type TS from "typescript";
import type { Context, Finding } from "../analysis/context.ts";
import { calleeOf } from "../analysis/names.ts";
import { MAKERS } from "../analysis/our_calls.ts";
import { isVariant, settledMembers } from "../analysis/result_shape.ts";
import { coreOf } from "../analysis/syntax.ts";

export function checkUnrun(context: Context, node: TS.Node): Finding[] {
  const { ts, types } = context;
  if (!ts.isAwaitExpression(node) && !ts.isExpressionStatement(node)) return [];
  const call = coreOf(context, node.expression);
  if (!ts.isCallExpression(call) || !MAKERS.includes(calleeOf(context, call))) {
    return [];
  }
  const isOurs = types.returnsOf(types.typeAt(call))
    .some((type) =>
      settledMembers(context, type).some((member) => isVariant(context, member))
    );
  return isOurs ? [{ node: call, id: "unrun" }] : [];
}
