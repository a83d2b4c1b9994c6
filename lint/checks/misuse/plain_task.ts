// A task that gives no Result, in a call that needs one.
import type TS from "typescript";
import { askedOnce, type Context } from "../../analysis/context.ts";
import { calleeOf } from "../../analysis/names.ts";
import { CATCHERS, runsTransaction } from "../../analysis/our_calls.ts";
import {
  isVariant,
  mayBePromise,
  settledMembers,
} from "../../analysis/result_shape.ts";
import {
  isAsync,
  isInlineFunction,
  ownNodesOf,
  returnsOf,
} from "../../analysis/syntax.ts";
import { tasksOf } from "../../analysis/tasks.ts";
import type { Type } from "../../compilers/compiler.ts";
import type { Check, Remedy } from "../check.ts";
import { hasNarrowedName } from "../edits.ts";
import { renamingCallee, withExport } from "../importing.ts";
import { plainReturnsOf, wrapInOk } from "./plain_return.ts";
import { ifRefused, mayBePlain } from "./refusal.ts";

const useWithTimeout: Remedy = {
  id: "useWithTimeout",
  description: "Use `withTimeout`.",
  edits(context, callee) {
    const call = callee.parent as TS.CallExpression;
    return call.typeArguments
      ? undefined
      : renamingCallee(context, call, "withTimeout");
  },
};

const addAttempt: Remedy = {
  id: "addAttempt",
  description: "Put `attemptAsync` around the work.",
  edits(context, task) {
    const { ts, types } = context;
    // Work that is done at once may want `ok` or `attempt` instead.
    const isAsyncWork = ts.isArrowFunction(task) && !task.type &&
      types.returnsOf(types.typeAt(task)).some((type) =>
        mayBePromise(context, type)
      );
    if (!isAsyncWork || hasNarrowedName(context, task.body)) return undefined;
    const head = isAsync(context, task) ? "async () =>" : "() =>";
    // A linter has no node for the brackets around a body, so the whole task is written anew.
    const start = task.getText().slice(
      0,
      task.body.getStart() - task.getStart(),
    ).replace(/^async\b\s*(?!=>)/, "");
    return withExport(
      context,
      { name: "attemptAsync", place: task },
      (name) => [
        {
          node: task,
          instead: `${start}${name}(${head} ${task.body.getText()})`,
        },
      ],
    );
  },
};

export const plainTimeout: Check = {
  id: "misuse",
  message:
    "`tryTimeout` needs a task that gives a Result, so write `withTimeout` for this one.",
  find(context, node) {
    const isPlain = isTryTimeout(context, node) &&
      resultTasksOf(context, node).some((task) => isAlwaysPlain(context, task));
    return ifRefused(context, node, isPlain ? [node.expression] : []);
  },
  remedies: [useWithTimeout],
};

export const plainTask: Check = {
  id: "misuse",
  message:
    "This task must give a Result, so put `attemptAsync(() => …)` around its work, or return `ok(…)` if it cannot fail.",
  find(context, node) {
    const tasks = isTryTimeout(context, node)
      ? []
      : resultTasksOf(context, node);
    return ifRefused(
      context,
      node,
      tasks.filter((task) => isAlwaysPlain(context, task)),
    );
  },
  remedies: [addAttempt],
};

export const partlyPlainTask: Check = {
  id: "misuse",
  message:
    "This task must give a Result on every path, so write `ok(…)` here, or `err(…)` for a failure.",
  find(context, node) {
    const marked = resultTasksOf(context, node).flatMap((task) =>
      isInlineFunction(context, task) && !task.asteriskToken &&
        givesSomeResult(context, task)
        ? plainReturnsOf(context, task)
        : []
    );
    return ifRefused(context, node, marked);
  },
  remedies: [wrapInOk],
};

function isTryTimeout(
  context: Context,
  node: TS.Node,
): node is TS.CallExpression {
  return context.ts.isCallExpression(node) &&
    calleeOf(context, node) === "tryTimeout";
}

/** The tasks that `node` is given, if it is a call that needs a Result from each. */
const resultTasksOf = askedOnce(
  (context, node: TS.Node): readonly TS.Node[] => {
    if (!context.ts.isCallExpression(node)) return [];
    const name = calleeOf(context, node);
    if (name === "asyncResult") return node.arguments.slice(0, 1);
    const takesAnyWork = name === "withTimeout" || CATCHERS.includes(name) ||
      runsTransaction(context, node);
    return takesAnyWork ? [] : tasksOf(context, node);
  },
);

/** What `task` gives. `tryTimeout` and `asyncResult` take a promise in place of a function. */
function outcomesOf(context: Context, task: TS.Node): readonly Type[] {
  const type = context.types.typeAt(task);
  return mayBePromise(context, type)
    ? [type]
    : context.types.membersOf(type).flatMap(context.types.returnsOf);
}

function givesSomeResult(context: Context, task: TS.Node): boolean {
  return outcomesOf(context, task).flatMap((type) =>
    settledMembers(context, type)
  )
    .some((member) => isVariant(context, member));
}

function isAlwaysPlain(context: Context, task: TS.Node): boolean {
  const outcomes = outcomesOf(context, task);
  // A generator needs `tryFn`, and no `attemptAsync`.
  return outcomes.length > 0 && !givesSomeResult(context, task) &&
    outcomes.every((type) =>
      !context.types.has(type, "next") &&
      (mayBePlain(context, type) || returnsNoValue(context, task))
    );
}

/** The compiler refuses such a task even without `strictNullChecks`. */
function returnsNoValue(context: Context, task: TS.Node): boolean {
  return isInlineFunction(context, task) &&
    returnsOf(context, task).length === 0 &&
    !ownNodesOf(context, task).some(context.ts.isThrowStatement);
}
