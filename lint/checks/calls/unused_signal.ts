// A task that has a limit in ms, and does not pass on the signal that would cancel it.
import type TS from "typescript";
import type { Context } from "../../analysis/context.ts";
import { calleeOf, usesOf } from "../../analysis/names.ts";
import { MAKERS } from "../../analysis/our_calls.ts";
import { mayBePromise } from "../../analysis/result_shape.ts";
import {
  isOurOptions,
  isSignal,
  signalParameterOf,
  signalSlotsIn,
  signalSlotsOfCall,
} from "../../analysis/signals.ts";
import {
  coreOf,
  type InlineFunction,
  isInlineFunction,
  isNamed,
  nodesIn,
} from "../../analysis/syntax.ts";
import type { Check } from "../check.ts";
import { passSignal } from "./pass_signal.ts";

/** For each call that can have a limit in ms, the index of its options. */
const OPTIONS_AT = new Map([["withTimeout", 2], ["tryTimeout", 2], [
  "retry",
  1,
]]);

export const unusedSignal: Check = {
  id: "unusedSignal",
  message:
    "When time runs out, this work goes on, since it is not given the task's signal. Write `(signal) => …` and pass that on, or name it `_signal` if the work is to run on.",
  find: findUncancelled,
  remedies: [passSignal],
};

function findUncancelled(context: Context, node: TS.Node): TS.Node[] {
  const { ts } = context;
  if (!ts.isCallExpression(node) || !node.arguments[0]) return [];
  const optionsAt = OPTIONS_AT.get(calleeOf(context, node));
  if (optionsAt === undefined) return [];
  const task = taskIn(context, node.arguments[0]);
  const isInline = isInlineFunction(context, task);
  if (isInline ? mindsSignal(context, task) : !ts.isCallExpression(task)) {
    return [];
  }
  if (!cancelsAfterMs(context, node, node.arguments[optionsAt])) return [];
  const couldCancel = isInline
    ? signalSlotsIn(context, task).length > 0
    : isCancellable(context, task as TS.CallExpression);
  return couldCancel ? [task] : [];
}

/**
 * The task in `argument`. For `tryFn(fn)` and its like, the task is `fn`, since the signal
 * is passed on to `fn`.
 */
function taskIn(context: Context, argument: TS.Expression): TS.Expression {
  const core = coreOf(context, argument);
  const isMade = context.ts.isCallExpression(core) &&
    MAKERS.includes(calleeOf(context, core));
  return isMade && core.arguments[0] || core;
}

/** Whether `task` uses its signal, or says that it does not mean to. */
function mindsSignal(context: Context, task: InlineFunction): boolean {
  const name = signalParameterOf(task)?.name;
  if (!name) {
    return nodesIn(context, task).some((node) =>
      isNamed(context, node, "arguments")
    );
  }
  return !context.ts.isIdentifier(name) || name.text.startsWith("_") ||
    usesOf(context, name).length > 0;
}

/** Whether `call` is ours, has a limit in ms, and has no `onLate` to say that the work runs on. */
function cancelsAfterMs(
  context: Context,
  call: TS.CallExpression,
  options: TS.Expression | undefined,
): boolean {
  const { types } = context;
  const last = types.signatureAt(call)?.parameters.at(-1);
  const isOwn = !!last &&
    types.membersOf(types.typeAt(last)).some((member) =>
      isOurOptions(context, member)
    );
  const given = options ? types.membersOf(types.typeAt(options)) : [];
  if (!isOwn || given.some((member) => types.has(member, "onLate"))) {
    return false;
  }
  const [, second] = call.arguments;
  if (!second || isNamed(context, second, "Infinity")) return false;
  const limits = second === options
    ? given.flatMap((member) => types.propertyOf(member, "timeout") ?? [])
    : [types.typeAt(second)];
  const members = limits.flatMap((limit) => types.membersOf(limit));
  return members.some((member) => types.kindOf(member) !== "nothing") &&
    !members.some((member) => isSignal(context, member));
}

/** Whether `call` gives a promise, and could have been given a signal. */
function isCancellable(context: Context, call: TS.CallExpression): boolean {
  return mayBePromise(context, context.types.typeAt(call)) &&
    signalSlotsOfCall(context, call).length > 0;
}
