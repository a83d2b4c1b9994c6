// Foresees most of the checks' questions, for a compiler that answers faster in batches.
import type TS from "typescript";
import type { Context } from "../analysis/context.ts";
import { FIRST_PROPERTIES } from "../analysis/result_shape.ts";
import { isPlainlyNoResult, iteratedBy } from "../analysis/syntax.ts";
import type { Upcoming } from "../compilers/compiler.ts";
import { referencesHandedOver, returnedByCallbacks } from "./callbacks.ts";
import { conditionsOf } from "./conditions.ts";
import { nullishSubjectOf } from "./non_tests.ts";

export function upcomingIn(
  context: Context,
  nodes: readonly TS.Node[],
): Upcoming {
  return {
    values: nodes.flatMap((node) => valuesIn(context, node))
      .filter((value) => value !== undefined)
      .filter((value) => !isPlainlyNoResult(context, value)),
    properties: FIRST_PROPERTIES,
    functions: nodes.flatMap((node) => referencesHandedOver(context, node)),
  };
}

/** The expressions directly in `node` of which a check asks whether they are Results. */
function valuesIn(context: Context, node: TS.Node): (TS.Node | undefined)[] {
  const { ts } = context;
  if (ts.isExpressionStatement(node)) {
    return ts.isBinaryExpression(node.expression) ? [] : [node.expression];
  }
  return [
    ...conditionsOf(context, node),
    ...returnedByCallbacks(context, node),
    iteratedBy(context, node),
    ts.isBinaryExpression(node) ? nullishSubjectOf(context, node) : undefined,
  ];
}
