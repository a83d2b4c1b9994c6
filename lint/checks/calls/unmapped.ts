// A caught throw that has taken a declared error type, though nothing maps it to that.
import type TS from "typescript";
import { resultTypesOf } from "../../analysis/blocks.ts";
import type { Context } from "../../analysis/context.ts";
import { isCatcher } from "../../analysis/our_calls.ts";
import { errorsOf, isVague } from "../../analysis/result_shape.ts";
import type { Check } from "../check.ts";

export const unmapped: Check = {
  id: "unmapped",
  message:
    "This takes its error type from a declaration, but its Err holds whatever was thrown. Give it a function that maps that.",
  find: findUnmapped,
};

function findUnmapped(context: Context, node: TS.Node): TS.Node[] {
  const { ts, types } = context;
  if (!ts.isCallExpression(node) || node.arguments.length !== 1) return [];
  if (ts.isSpreadElement(node.arguments[0]!) || !isCatcher(context, node)) {
    return [];
  }
  const errors = resultTypesOf(context, types.typeAt(node)).flatMap((each) =>
    errorsOf(context, each)
  );
  // A type parameter claims more than its constraint does.
  const members = errors.flatMap((error) =>
    types.kindOf(error) === "parameter" ? [error] : types.membersOf(error)
  );
  const fitsAThrow = members.some((member) =>
    isVague(context, member) || types.nameOf(member) === "Error"
  );
  return errors.length > 0 && !fitsAThrow ? [node] : [];
}
