// Results that are looped over or spread as if they were their value. A Result
// is iterable for the sake of `yield*`, so the compiler lets these pass.
import type TS from "typescript";
import type { Context } from "../../analysis/context.ts";
import { canFail, valuesOf } from "../../analysis/result_shape.ts";
import { isPlainlyNoResult, iteratedBy } from "../../analysis/syntax.ts";
import type { Check } from "../check.ts";

export const iterated: Check = {
  id: "iterated",
  message:
    "This loops over or spreads the Result itself, and not its value. Test `ok` and use `value`, or unwrap it first.",
  find: findIterated,
};

function findIterated(context: Context, node: TS.Node): TS.Node[] {
  const { ts, types } = context;
  const subject = iteratedBy(context, node);
  if (!subject || isPlainlyNoResult(context, subject)) return [];
  const type = types.typeAt(subject);
  if (!canFail(context, type)) return [];
  // A copy of a Result's own fields is no mistake, unless its value has fields too.
  const hasFields = valuesOf(context, type).flatMap((value) =>
    types.membersOf(value)
  )
    .some((value) => types.kindOf(value) === "object");
  return ts.isSpreadAssignment(node) && !hasFields ? [] : [subject];
}
