// A Result inside a Result, where only the outer one is looked at.
import type TS from "typescript";
import type { Context } from "../../analysis/context.ts";
import { discardedIn } from "../../analysis/discarded.ts";
import { ERROR_METHODS, seesOnlyOuter } from "../../analysis/outer_uses.ts";
import {
  canFail,
  givesOption,
  isResult,
  mayBePromise,
  nestsFailure,
  settledMembers,
  valuesOf,
} from "../../analysis/result_shape.ts";
import { methodCallOf } from "../../analysis/syntax.ts";
import { variableReadAs } from "../../analysis/variables.ts";
import { canFlatten, wrapsFailure } from "../../analysis/wrapping.ts";
import type { Check, Edit, Remedy } from "../check.ts";
import {
  appending,
  awaitingAndAppending,
  isPlainPromise,
  operandAt,
} from "../edits.ts";
import { withExport } from "../importing.ts";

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
    return chaining(context, value, ".flatten()");
  },
};

const addCollect: Remedy = {
  id: "addCollect",
  description: "Merge them with `.andThen(collect)`.",
  edits(context, node) {
    const { types } = context;
    const value = valueAt(context, node);
    if (!value || !isResult(context, types.typeAt(value))) return undefined;
    const canCollect = valuesOf(context, types.typeAt(value)).flatMap(
      types.membersOf,
    ).every((list) =>
      types.listKindOf(list) &&
      types.argumentsOf(list).every((item) =>
        isResult(context, item) && !mayBePromise(context, item)
      )
    );
    return canCollect
      ? withExport(
        context,
        { name: "collect", place: value },
        (collect) => chaining(context, value, `.andThen(${collect})`),
      )
      : undefined;
  },
};

/** Calls `method` on the Result that `value` is, or that it promises. */
function chaining(context: Context, value: TS.Node, method: string): Edit[] {
  const target = operandAt(context, value);
  if (!isPlainPromise(context, target)) {
    return appending(context, target, method);
  }
  return awaitingAndAppending(context, target, method) ??
    appending(context, target, `.then((result) => result${method})`);
}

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
  reword: messageForShape,
  marksVariables: true,
  remedies: [addFlatten, addCollect],
};

/** `flatten()` takes only a Result that directly holds another. */
function messageForShape(context: Context, node: TS.Node): string | undefined {
  const { types } = context;
  if (givesOption(context, node)) {
    return "The Result inside this Option can fail, and is not looked at. Check the value, or bring it out with `transpose()` and handle that.";
  }
  const type = types.typeAt(node);
  if (wrapsFailure(context, type) || !nestsFailure(context, type)) {
    return undefined;
  }
  const holdsResults = valuesOf(context, type).flatMap((value) =>
    settledMembers(context, value)
  ).some((list) =>
    types.listKindOf(list) &&
    types.argumentsOf(list).some((item) => canFail(context, item))
  );
  return holdsResults
    ? "Only the outer Result is looked at, and those in its array can fail too. Check the value, or await any promises and merge them with `andThen(collect)`."
    : "Only the outer Result is looked at, and a Result deeper inside it can fail too. Check the value.";
}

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
