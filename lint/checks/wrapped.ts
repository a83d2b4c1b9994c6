// A task, an attempt or a transaction whose `Err` a call has wrapped in an `Ok`.
import type TS from "typescript";
import type { Context, Finding } from "../analysis/context.ts";
import { calleeOf, valueOf } from "../analysis/names.ts";
import { BLOCKS, workOf } from "../analysis/our_calls.ts";
import {
  coreOf,
  isInlineFunction,
  isPlainlyNoResult,
  methodCallOf,
  returnsOf,
} from "../analysis/syntax.ts";
import { wrappedFinding, wrapsFailure } from "../analysis/wrapping.ts";

export function checkWrapped(context: Context, node: TS.Node): Finding[] {
  if (!context.ts.isCallExpression(node)) return [];
  const isList = ["tryJoin", "tryAny"].includes(calleeOf(context, node));
  return workOf(context, node)
    .flatMap((work) => isList ? tasksIn(context, work, new Set()) : [work])
    .flatMap((task) => outcomesOf(context, task))
    .filter((outcome) => isWrapped(context, outcome))
    .flatMap((outcome) => wrappedFinding(context, outcome));
}

/** The tasks in an array or record, as far as those are written in this file. */
function tasksIn(
  context: Context,
  list: TS.Expression,
  seen: Set<TS.Node>,
): TS.Node[] {
  const { ts } = context;
  const value = valueOf(context, list);
  if (seen.has(value) || value.getSourceFile() !== list.getSourceFile()) {
    return [];
  }
  seen.add(value);
  // As in `ids.map((id) => () => load(id))`.
  const call = methodCallOf(context, value);
  const maker = call?.name === "map" && call.args[0];
  if (maker && isInlineFunction(context, maker)) {
    return returnsOf(context, maker);
  }

  let parts: readonly TS.Node[] = [];
  if (ts.isArrayLiteralExpression(value)) parts = value.elements;
  if (ts.isObjectLiteralExpression(value)) parts = value.properties;
  return parts.flatMap((part) => {
    if (ts.isSpreadElement(part) || ts.isSpreadAssignment(part)) {
      return tasksIn(context, part.expression, seen);
    }
    if (ts.isPropertyAssignment(part)) return [part.initializer];
    return [ts.isShorthandPropertyAssignment(part) ? part.name : part];
  });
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
