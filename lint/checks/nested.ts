// A Result inside a Result, where only the outer one is looked at.
import type TS from "typescript";
import type { Context, Finding } from "../analysis/context.ts";
import { KEEPS_VALUE, seesOnlyOuter } from "../analysis/outer_uses.ts";
import { nestsFailure } from "../analysis/result_shape.ts";
import { methodCallOf } from "../analysis/syntax.ts";

/** These give what is stored elsewhere, where its inside can still be read. */
const LOOK_UPS = ["get", "at", "find", "findLast"];

/** A call whose Result is used on the spot. Variables are for `checkVariables`. */
export function checkNested(context: Context, node: TS.Node): Finding[] {
  const { ts, types } = context;
  if (!ts.isCallExpression(node)) return [];
  const name = methodCallOf(context, node)?.name ?? "";
  if (KEEPS_VALUE.includes(name) || LOOK_UPS.includes(name)) return [];
  const isLost = seesOnlyOuter(context, node) &&
    nestsFailure(context, types.typeAt(node));
  return isLost ? [{ node, id: "nested" }] : [];
}
