// Results that are worked out and then thrown away.
import type TS from "typescript";
import { isNoBlock } from "../analysis/blocks.ts";
import type { Context, Finding } from "../analysis/context.ts";
import { handlesError, lostParts } from "../analysis/lost_parts.ts";
import { canFail, nestsFailure, valuesOf } from "../analysis/result_shape.ts";
import {
  functionAround,
  ignoresArguments,
  isComma,
  methodCallOf,
} from "../analysis/syntax.ts";
import { wrappedFinding } from "../analysis/wrapping.ts";
import type { FindingId } from "./messages.ts";

/** The expressions directly in `node` whose value goes nowhere. */
function droppedBy(context: Context, node: TS.Node): (TS.Node | undefined)[] {
  const { ts } = context;
  const call = methodCallOf(context, node);
  // As in `save().then(() => …)`. A stored promise may be read elsewhere.
  if (call?.name === "then" && ts.isCallExpression(call.receiver)) {
    return ignoresArguments(context, call.args[0]) ? [call.receiver] : [];
  }
  if (ts.isExpressionStatement(node)) return [node.expression];
  if (ts.isForStatement(node)) return [node.initializer, node.incrementor];
  return isComma(context, node) ? [node.left] : [];
}

export function checkDiscarded(context: Context, node: TS.Node): Finding[] {
  return droppedBy(context, node)
    .flatMap((dropped) =>
      dropped && context.ts.isExpression(dropped)
        ? lostParts(context, dropped)
        : []
    )
    .map((part) => findingFor(context, part));
}

function findingFor(context: Context, node: TS.Expression): Finding {
  const { ts, types } = context;
  if (!ts.isYieldExpression(node) || !node.expression) {
    return { node, id: adviceFor(context, node) };
  }
  // `yield*` has dealt with the outer Result, and what is dropped was inside it.
  const id = canFail(context, types.typeAt(node))
    ? wrappedFinding(context, node.expression)[0]?.id ?? "nested"
    : "ignoredArray";
  return { node, id };
}

function adviceFor(context: Context, node: TS.Expression): FindingId {
  const type = context.types.typeAt(node);
  if (handlesError(context, node) && nestsFailure(context, type)) {
    return "nested";
  }
  if (!canFail(context, type)) {
    return nestsFailure(context, type) ? "nested" : "ignoredArray";
  }
  if (valuesOf(context, type).length === 0) return "noReturn";
  const fn = functionAround(context, node);
  return fn?.asteriskToken && !isNoBlock(context, fn) ? "noYield" : "ignored";
}
