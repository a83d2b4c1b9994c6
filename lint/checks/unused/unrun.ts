// A function that is made of a block or an attempt, and is awaited or dropped uncalled.
import type TS from "typescript";
import type { Context } from "../../analysis/context.ts";
import { calleeOf } from "../../analysis/names.ts";
import { MAKERS } from "../../analysis/our_calls.ts";
import { isVariant, settledMembers } from "../../analysis/result_shape.ts";
import { coreOf, ignoresArguments } from "../../analysis/syntax.ts";
import type { Check, Remedy } from "../check.ts";

const addCall: Remedy = {
  id: "addCall",
  description: "Call the method.",
  edits(context, node) {
    const [fn] = (node as TS.CallExpression).arguments;
    // We could not choose the arguments for a function that takes some.
    return ignoresArguments(context, fn) ? [{ node, after: "()" }] : undefined;
  },
};

export const unrun: Check = {
  id: "unrun",
  message:
    "This only makes a function, which is never called. Call it, or run the work at once with `tryBlock` or `attemptAsync`.",
  find: findUnrun,
  remedies: [addCall],
};

function findUnrun(context: Context, node: TS.Node): TS.Node[] {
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
  return isOurs ? [call] : [];
}
