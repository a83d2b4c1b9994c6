// A Result inside a Result, where only the outer one is looked at.
import type TS from "typescript";
import type { Context } from "../../analysis/context.ts";
import { discardedIn } from "../../analysis/discarded.ts";
import { ERROR_METHODS, seesOnlyOuter } from "../../analysis/outer_uses.ts";
import { givesOption, nestsFailure } from "../../analysis/result_shape.ts";
import { methodCallOf } from "../../analysis/syntax.ts";
import { variableReadAs } from "../../analysis/variables.ts";
import { canFlatten } from "../../analysis/wrapping.ts";
import type { Check, Remedy } from "../check.ts";
import {
  appending,
  awaitingAndAppending,
  isPlainPromise,
  operandAt,
} from "../edits.ts";

/**
 * These methods return a Result that is stored elsewhere, so other code can still read its
 * inner Result.
 */
const LOOK_UPS = ["get", "at", "find", "findLast"];

export const addFlatten: Remedy = {
  id: "addFlatten",
  description: "Merge the two with `.flatten()`.",
  edits(context, node) {
    const value = valueAt(context, node);
    if (!value || !canFlatten(context, context.types.typeAt(value))) {
      return undefined;
    }
    const target = operandAt(context, value);
    if (!isPlainPromise(context, target)) {
      return appending(context, target, ".flatten()");
    }
    return awaitingAndAppending(context, target, ".flatten()") ??
      appending(context, target, ".then((result) => result.flatten())");
  },
};

export const nested: Check = {
  id: "nested",
  message:
    "Only the outer Result is looked at, and the one inside it can fail too. Check the value, or await any promise and merge the two with `flatten()`. In place of `withTimeout`, use `tryTimeout`.",
  find: (
    context,
    node,
  ) => [
    ...discardedIn(context, node, "inner"),
    ...usedOnTheSpot(context, node),
    ...variableReadAs(context, node, "outerOnly"),
  ],
  reword: (context, node) =>
    givesOption(context, node) &&
    "The Result inside this Option can fail, and is not looked at. Check the value, or bring it out with `transpose()` and handle that.",
  marksVariables: true,
  remedies: [addFlatten],
};

/** `node`, if it is a call whose Result is used at once, and only on the outside. */
function usedOnTheSpot(context: Context, node: TS.Node): TS.Node[] {
  const { ts, types } = context;
  if (!ts.isCallExpression(node)) return [];
  const name = methodCallOf(context, node)?.name ?? "";
  if (ERROR_METHODS.includes(name) || LOOK_UPS.includes(name)) return [];
  const isLost = seesOnlyOuter(context, node) &&
    nestsFailure(context, types.typeAt(node));
  return isLost ? [node] : [];
}

/** The expression to change for the marked `node`. A variable with no written type is changed where it gets its value. */
function valueAt({ ts }: Context, node: TS.Node): TS.Node | undefined {
  const { parent } = node;
  const value = ts.isVariableDeclaration(parent) && parent.name === node
    ? (parent.type ? undefined : parent.initializer)
    : node;
  return value && ts.isYieldExpression(value) ? value.expression : value;
}
