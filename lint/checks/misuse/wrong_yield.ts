// A `yield` in a block that lacks its star, or that is given an Option.
import type TS from "typescript";
import { blockCallOf, bodyOfBlock, isNoBlock } from "../../analysis/blocks.ts";
import type { Context } from "../../analysis/context.ts";
import { isOption, valuesOf } from "../../analysis/result_shape.ts";
import { functionAround, ownNodesOf } from "../../analysis/syntax.ts";
import { canYield } from "../add_yield.ts";
import type { Check, Remedy } from "../check.ts";
import { isPlainPromise } from "../edits.ts";
import {
  expectsError,
  ifRefused,
  isOurCall,
  isTypeChecked,
} from "./refusal.ts";

const addStar: Remedy = {
  id: "addStar",
  description: "Write `yield*`.",
  edits(context, node) {
    const result = (node as TS.YieldExpression).expression!;
    const wait = isPlainPromise(context, result) ? "await " : "";
    if (
      !canYield(context, result) ||
      wait && !context.ts.isLeftHandSideExpression(result)
    ) return undefined;
    return [{ node, instead: `yield* ${wait}${result.getText()}` }];
  },
};

export const missingStar: Check = {
  id: "misuse",
  message:
    "A block takes the value out of a Result with a star, so write `yield*` here.",
  find(context, node) {
    const marked = yieldsIn(context, node).filter((each) =>
      !each.asteriskToken && needsStar(context, each.expression!)
    );
    return ifRefused(context, node, marked);
  },
  reword: (context, node) =>
    isPlainPromise(context, (node as TS.YieldExpression).expression!) &&
    "A block takes the value out of a Result with a star, so write `yield* await` before this promise.",
  remedies: [addStar],
};

export const yieldedOption: Check = {
  id: "misuse",
  message:
    "An Option has no error for the block to fail with, so write `yield* option.okOr(error)`.",
  find(context, node) {
    const { ts } = context;
    if (!ts.isYieldExpression(node) || !node.expression) return [];
    if (!isOption(context, context.types.typeAt(node.expression))) return [];
    const fn = functionAround(context, node);
    const block = fn && blockCallOf(context, fn);
    if (!node.asteriskToken) {
      return block ? ifRefused(context, block, [node.expression]) : [];
    }
    // The generator may be a helper, which a block runs with `yield*`.
    const isInBlock = block
      ? isOurCall(context, block)
      : fn && !isNoBlock(context, fn);
    // This never compiles, but TypeScript 6 says so only once for each type.
    const isReported = isInBlock &&
      isTypeChecked(context, node.getSourceFile()) &&
      !expectsError(block ?? node);
    return isReported ? [node.expression] : [];
  },
};

/** The `yield`s with an operand in the block that `node` runs, if it runs one. */
function yieldsIn(context: Context, node: TS.Node): TS.YieldExpression[] {
  const body = bodyOfBlock(context, node);
  const nodes = body ? ownNodesOf(context, body) : [];
  return nodes.filter(context.ts.isYieldExpression).filter(({ expression }) =>
    expression
  );
}

/** `yield err(…)` compiles, and leaves the block as `yield*` would. */
function needsStar(context: Context, operand: TS.Expression): boolean {
  return valuesOf(context, context.types.typeAt(operand)).length > 0;
}
