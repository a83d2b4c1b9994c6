// Results that are looped over or spread as if they were their value. A Result
// is iterable for the sake of `yield*`, so the compiler lets these pass.
import type TS from "typescript";
import type { Context, Finding } from "../analysis/context.ts";
import { canFail, valuesOf } from "../analysis/result_shape.ts";
import { isPlainlyNoResult, iteratedBy } from "../analysis/syntax.ts";

export function checkIterated(context: Context, node: TS.Node): Finding[] {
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
  return ts.isSpreadAssignment(node) && !hasFields
    ? []
    : [{ node: subject, id: "iterated" }];
}
