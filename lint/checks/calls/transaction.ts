// Callbacks that give an `Err` to a transaction, which rolls back only on a throw.
import type TS from "typescript";
import type { Context } from "../../analysis/context.ts";
import { valueOf } from "../../analysis/names.ts";
import { isRollbackGuard, runsTransaction } from "../../analysis/our_calls.ts";
import { canFail } from "../../analysis/result_shape.ts";
import {
  coreOf,
  isInlineFunction,
  methodCallOf,
  nodesIn,
  returnsOf,
  takerOf,
} from "../../analysis/syntax.ts";
import type { Type } from "../../compilers/compiler.ts";
import type { Check } from "../check.ts";

/** The methods by which a callback can roll its transaction back itself. */
const ROLLBACKS = ["rollback", "abortTransaction"];

export const transaction: Check = {
  id: "transaction",
  message:
    "This callback can give an Err, and the transaction would commit all the same. Wrap it in the `rollbackOnErr` of `withRollback`.",
  find: findUnguarded,
  witnesses: takerOf,
};

function findUnguarded(context: Context, node: TS.Node): TS.Node[] {
  if (!context.ts.isCallExpression(node) || !runsTransaction(context, node)) {
    return [];
  }
  const unguarded = node.arguments.filter((argument) =>
    mayGiveErr(context, argument) && !isGuarded(context, argument)
  );
  // A helper of the project's that is typed for Results knows what to do with one.
  return unguarded.length === 0 || declaresResult(context, node)
    ? []
    : unguarded;
}

/** Whether the function that is called says itself that its callback gives a Result. */
function declaresResult(context: Context, call: TS.CallExpression): boolean {
  const { types } = context;
  const parameters: readonly TS.Node[] = types.signatureAt(call)?.parameters ??
    [];
  return parameters.some((parameter) =>
    givesErr(context, types.typeAt(parameter))
  );
}

function givesErr(context: Context, fn: Type): boolean {
  return context.types.returnsOf(fn).some((type) => canFail(context, type));
}

function mayGiveErr(context: Context, callback: TS.Expression): boolean {
  const { types } = context;
  if (!isInlineFunction(context, callback)) {
    return givesErr(context, types.typeAt(callback));
  }
  const rollsBackItself = nodesIn(context, callback)
    .some((node) =>
      ROLLBACKS.includes(methodCallOf(context, node)?.name ?? "")
    );
  return !rollsBackItself &&
    returnsOf(context, callback).some((returned) =>
      canFail(context, types.typeAt(returned))
    );
}

/** Whether `callback` was made by `rollbackOnErr`, or only calls a function that was. */
function isGuarded(
  context: Context,
  callback: TS.Expression,
  seen = new Set<TS.Node>(),
): boolean {
  const { ts } = context;
  const node = valueOf(context, callback);
  if (ts.isCallExpression(node)) return isRollbackGuard(context, node);
  if (!isInlineFunction(context, node) || seen.has(node)) return false;
  // As in `(tx) => guarded(tx, order)`.
  return returnsOf(context, node).map((returned) => coreOf(context, returned))
    .every((returned) =>
      ts.isCallExpression(returned) &&
      isGuarded(context, returned.expression, seen.add(node))
    );
}
