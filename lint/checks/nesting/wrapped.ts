// A task, an attempt or a transaction whose `Err` a call has wrapped in an `Ok`.
import type TS from "typescript";
import { askedOnce, type Context } from "../../analysis/context.ts";
import { discardedIn } from "../../analysis/discarded.ts";
import { calleeOf } from "../../analysis/names.ts";
import { BLOCKS } from "../../analysis/our_calls.ts";
import {
  coreOf,
  isInlineFunction,
  isPlainlyNoResult,
  lastNameIn,
  methodCallOf,
  returnsOf,
} from "../../analysis/syntax.ts";
import { tasksOf } from "../../analysis/tasks.ts";
import {
  canFlatten,
  type Wrapper,
  wrapperOf,
  wrapsFailure,
} from "../../analysis/wrapping.ts";
import type { Check, Remedy } from "../check.ts";
import { renamingCallee } from "../importing.ts";
import { addFlatten } from "./nested.ts";

const useAndThen: Remedy = {
  id: "useAndThen",
  description: "Use `andThen`.",
  edits(context, node) {
    const call = flattenableCallAt(context, node);
    return call && methodCallOf(context, call)?.name === "map"
      ? [{ node: lastNameIn(context, call.expression)!, instead: "andThen" }]
      : undefined;
  },
};

const useTryTimeout: Remedy = {
  id: "useTryTimeout",
  description: "Use `tryTimeout`.",
  edits(context, node) {
    const call = flattenableCallAt(context, node);
    return call && calleeOf(context, call) === "withTimeout"
      ? renamingCallee(context, call, "tryTimeout")
      : undefined;
  },
};

export const wrappedTimeout: Check = {
  id: "wrappedTimeout",
  message:
    "`withTimeout` puts its task's Result inside an Ok, so an Err passes for a success here. Use `tryTimeout`.",
  find: (context, node) => wrappedBy(context, node, "withTimeout"),
  remedies: [useTryTimeout, addFlatten],
};

export const wrapped: Check = {
  id: "wrapped",
  message:
    "A call has put a Result inside an Ok, so an Err passes for a success here. Await any promise and merge the two with `flatten()`, or use `andThen` in place of `map`.",
  find: (context, node) => wrappedBy(context, node, "otherCall"),
  remedies: [useAndThen, addFlatten],
};

function wrappedBy(
  context: Context,
  node: TS.Node,
  wrapper: Wrapper,
): TS.Node[] {
  const outcomes = context.ts.isCallExpression(node)
    ? wrappedOutcomesOf(context, node)
    : [];
  return [
    ...discardedIn(context, node, wrapper),
    ...outcomes.filter((outcome) => wrapperOf(context, outcome) === wrapper),
  ];
}

/** What the tasks that `call` is given return, where that is a Result inside an `Ok`. */
const wrappedOutcomesOf = askedOnce((context, call: TS.CallExpression) => {
  return tasksOf(context, call)
    .flatMap((task) => outcomesOf(context, task))
    .filter((outcome) => isWrapped(context, outcome));
});

/** The call that the marked `node` is, behind any `yield*` and `await`, if a flat call can replace it. */
function flattenableCallAt(
  context: Context,
  node: TS.Node,
): TS.CallExpression | undefined {
  const { ts } = context;
  const operand = ts.isYieldExpression(node) && node.expression || node;
  const core = coreOf(context, operand as TS.Expression);
  const isFlattenable = ts.isCallExpression(core) && !core.typeArguments &&
    canFlatten(context, context.types.typeAt(core));
  return isFlattenable ? core : undefined;
}

/** What `task` returns, if it is written on the spot. Otherwise, `task` itself. */
function outcomesOf(context: Context, task: TS.Node): TS.Expression[] {
  const { ts } = context;
  if (isInlineFunction(context, task) || ts.isMethodDeclaration(task)) {
    return returnsOf(context, task).flatMap((returned) =>
      outcomesOf(context, returned)
    );
  }
  if (!ts.isExpression(task)) return [];
  const core = coreOf(context, task);
  if (ts.isConditionalExpression(core)) {
    return [core.whenTrue, core.whenFalse].flatMap((branch) =>
      outcomesOf(context, branch)
    );
  }
  const body = ts.isCallExpression(core) &&
    BLOCKS.includes(calleeOf(context, core)) && core.arguments[0];
  return body && isInlineFunction(context, body)
    ? outcomesOf(context, body)
    : [core];
}

function isWrapped(context: Context, outcome: TS.Expression): boolean {
  const { types } = context;
  if (isPlainlyNoResult(context, outcome)) return false;
  const type = types.typeAt(outcome);
  return [type, ...types.returnsOf(type)].some((each) =>
    wrapsFailure(context, each)
  );
}
