// `yield* result` in a generator that is no block, and so runs on after an `Err`.
import type TS from "typescript";
import {
  blockCallOf,
  isErrOnly,
  isNoBlock,
  yieldsOf,
} from "../../analysis/blocks.ts";
import type { Context } from "../../analysis/context.ts";
import { canFail } from "../../analysis/result_shape.ts";
import { functionAround } from "../../analysis/syntax.ts";
import type { Check } from "../check.ts";

export const strayYield: Check = {
  id: "strayYield",
  message:
    "This generator is no block, so it runs on with `undefined` after an Err. Test `ok` and return, or run it with `tryBlock`.",
  find: findStrayYields,
};

function findStrayYields(context: Context, node: TS.Node): TS.Node[] {
  const { ts, types } = context;
  if (!ts.isYieldExpression(node) || !node.asteriskToken || !node.expression) {
    return [];
  }
  const fn = functionAround(context, node);
  if (!fn || blockCallOf(context, fn)) return [];
  const type = types.typeAt(node.expression);
  const yielded = types.has(type, "next") ? yieldsOf(context, type) : [];
  const isHelper = yielded.length > 0 &&
    yielded.every((member) => isErrOnly(context, member));
  const isStray = (isHelper || canFail(context, type)) &&
    isNoBlock(context, fn);
  return isStray ? [node] : [];
}
