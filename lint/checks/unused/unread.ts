// A variable, or the parameter of a `then` callback, that holds a Result and is never read.
import type TS from "typescript";
import type { Context } from "../../analysis/context.ts";
import { usesOf } from "../../analysis/names.ts";
import { holdsFailure } from "../../analysis/result_shape.ts";
import { isHole } from "../../analysis/syntax.ts";
import { thenTakingResult, variableReadAs } from "../../analysis/variables.ts";
import type { Check } from "../check.ts";

export const unread: Check = {
  id: "unread",
  message:
    "This variable holds a Result that is never read. Handle it, or discard it with `void`.",
  find: (
    context,
    node,
  ) => [
    ...variableReadAs(context, node, "nothing"),
    ...unreadParameters(context, node),
  ],
  marksVariables: true,
};

function unreadParameters(context: Context, node: TS.Node): TS.Node[] {
  const { ts, types } = context;
  const parameter = thenTakingResult(context, node)?.parameter;
  if (!parameter) return [];
  const names = ts.isArrayBindingPattern(parameter)
    ? parameter.elements.flatMap((element) =>
      isHole(context, element) ? [] : (element as TS.BindingElement).name
    )
    : [parameter];
  return names.filter((name) =>
    ts.isIdentifier(name) && !name.text.startsWith("_") &&
    usesOf(context, name).length === 0 &&
    holdsFailure(context, types.typeAt(name))
  );
}
