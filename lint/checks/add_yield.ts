// The remedy that puts `yield*` before a Result, which several findings offer.
import type TS from "typescript";
import { blockCallOf, resultTypesOf, yieldsOf } from "../analysis/blocks.ts";
import type { Context } from "../analysis/context.ts";
import { errorsOf, isResult, mayBePromise } from "../analysis/result_shape.ts";
import { functionAround, withWrappers } from "../analysis/syntax.ts";
import type { Type } from "../compilers/compiler.ts";
import type { Remedy } from "./check.ts";
import { canAwait, isPlainPromise } from "./edits.ts";

/** Puts `await` there too, if the Result is in a plain promise. */
export const addYield: Remedy = {
  id: "addYield",
  description: "Put `yield*` before it.",
  edits(context, node) {
    const { ts } = context;
    const whole = withWrappers(context, node);
    const { parent } = whole;
    // `yield*` would take the whole of `ready && save()` or `save().then(…)`.
    const isOperand = ts.isBinaryExpression(parent) ||
      ts.isPropertyAccessExpression(parent);
    if (isOperand || !canYield(context, whole)) return undefined;
    return [{
      node: ts.isExpressionStatement(parent) ? parent : whole,
      before: isPlainPromise(context, whole) ? "yield* await " : "yield* ",
    }];
  },
};

/** Whether the generator around `result` can wait for it, and may fail with its errors. */
export function canYield(context: Context, result: TS.Node): boolean {
  const { types } = context;
  const type = types.typeAt(result);
  if (!isResult(context, type)) return false;
  if (mayBePromise(context, type) && !canAwait(context, result)) return false;
  const allowed = declaredErrorsOf(context, functionAround(context, result)!);
  return allowed.length === 0 ||
    errorsOf(context, type).flatMap(types.membersOf).every((error) =>
      allowed.some((each) =>
        types.kindOf(each) === "parameter" || types.fits(error, each)
      )
    );
}

/** The errors in the type that is written for the generator `fn`, or for the block that runs it. */
function declaredErrorsOf(
  context: Context,
  fn: TS.FunctionLikeDeclaration,
): Type[] {
  const { ts, types } = context;
  const errorsIn = (all: Type[]) =>
    all.flatMap((type) => errorsOf(context, type));
  if (fn.type) return errorsIn(yieldsOf(context, types.typeAt(fn.type)));
  const block = blockCallOf(context, fn);
  if (!block) return [];
  const { parent } = withWrappers(context, block);
  const owner = ts.isReturnStatement(parent)
    ? functionAround(context, parent)
    : parent;
  const { type } = owner as { type?: TS.TypeNode };
  return type ? errorsIn(resultTypesOf(context, types.typeAt(type))) : [];
}
