// Finds the Results that are worked out and then thrown away, and says how each is lost.
import type TS from "typescript";
import { isNoBlock } from "./blocks.ts";
import { askedOnce, type Context } from "./context.ts";
import { handlesError, lostParts } from "./lost_parts.ts";
import { canFail, nestsFailure, valuesOf } from "./result_shape.ts";
import {
  functionAround,
  ignoresArguments,
  isComma,
  methodCallOf,
} from "./syntax.ts";
import { type Wrapper, wrapperOf } from "./wrapping.ts";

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

/** How a failure is lost. Each way has a finding of its own. */
export type Loss =
  /** A Result that may be an `Ok`. */
  | "result"
  /** An `Err`, which was probably meant to be returned. */
  | "err"
  /** A Result in a block, which probably lacks a `yield*`. */
  | "inBlock"
  /** An array or another collection of Results. */
  | "several"
  /** The Result inside another Result, where only the outer one is dealt with. */
  | "inner"
  /** The same, where a call has wrapped the inner Result by itself. */
  | Wrapper;

/** The parts of `node` that are thrown away, and whose failure is lost in the way `loss`. */
export function discardedIn(
  context: Context,
  node: TS.Node,
  loss: Loss,
): TS.Node[] {
  return droppedBy(context, node).flatMap((dropped) =>
    dropped
      ? lossesIn(context, dropped).filter((each) => each.loss === loss)
      : []
  ).map(({ part }) => part);
}

const lossesIn = askedOnce((context, dropped: TS.Node) => {
  const parts = context.ts.isExpression(dropped)
    ? lostParts(context, dropped)
    : [];
  return parts.map((part) => ({ part, loss: lossOf(context, part) }));
});

function lossOf(context: Context, node: TS.Expression): Loss {
  const { ts, types } = context;
  const type = types.typeAt(node);
  // `yield*` has dealt with the outer Result, so what is dropped was inside that one.
  if (ts.isYieldExpression(node) && node.expression) {
    if (!canFail(context, type)) return "several";
    return wrapperOf(context, node.expression) ?? "inner";
  }
  if (handlesError(context, node) && nestsFailure(context, type)) {
    return "inner";
  }
  if (!canFail(context, type)) {
    return nestsFailure(context, type) ? "inner" : "several";
  }
  if (valuesOf(context, type).length === 0) return "err";
  const fn = functionAround(context, node);
  return fn?.asteriskToken && !isNoBlock(context, fn) ? "inBlock" : "result";
}
