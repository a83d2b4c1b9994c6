// The remedy for `unusedSignal`, which hands a task's signal to the one call that takes it.
import type TS from "typescript";
import type { Context } from "../../analysis/context.ts";
import { calleeOf } from "../../analysis/names.ts";
import { MAKERS } from "../../analysis/our_calls.ts";
import {
  isSignal,
  signalParameterOf,
  type SignalSlot,
  signalSlotsIn,
  signalSlotsOfCall,
} from "../../analysis/signals.ts";
import {
  type InlineFunction,
  isInlineFunction,
  isNamed,
  nodesIn,
  suspends,
  withWrappers,
} from "../../analysis/syntax.ts";
import type { Remedy } from "../check.ts";
import { hasNarrowedName } from "../edits.ts";

export const passSignal: Remedy = {
  id: "passSignal",
  description: "Pass the task's signal on.",
  edits(context, task) {
    const instead = isInlineFunction(context, task)
      ? functionWithSignal(context, task)
      : callWithSignal(context, task as TS.CallExpression);
    return instead ? [{ node: task, instead }] : undefined;
  },
};

interface Insertion {
  readonly at: number;
  readonly text: string;
}

/** Makes `fetch(url)` into `(signal) => fetch(url, { signal })`. */
function callWithSignal(
  context: Context,
  call: TS.CallExpression,
): string | undefined {
  const isBare = context.ts.isCallExpression(call.parent);
  if (!isBare || suspends(context, call) || hasNarrowedName(context, call)) {
    return undefined;
  }
  const argument = !usesName(context, call, "signal") &&
    argumentFor(context, signalSlotsOfCall(context, call), "signal");
  return argument ? `(signal) => ${textWith(call, [argument])}` : undefined;
}

function functionWithSignal(
  context: Context,
  task: InlineFunction,
): string | undefined {
  const { types } = context;
  const parameter = signalParameterOf(task);
  const name = parameter?.name.getText() ?? "signal";
  const argument = !usesName(context, task.body, name) &&
    argumentFor(context, signalSlotsIn(context, task), name);
  if (!argument) return undefined;
  if (parameter) {
    return isSignal(context, types.typeAt(parameter))
      ? textWith(task, [argument])
      : undefined;
  }
  // Inside `tryFn` and its like, a parameter gets no type from the call around it.
  const isMade = MAKERS.includes(
    calleeOf(context, withWrappers(context, task).parent as TS.CallExpression),
  );
  const needsType = isMade &&
    !(task.flags & context.ts.NodeFlags.JavaScriptFile);
  const declared = needsType ? "signal: AbortSignal" : "signal";
  return textWith(task, [appendingTo(task.parameters, declared), argument]);
}

function usesName(context: Context, code: TS.Node, name: string): boolean {
  return nodesIn(context, code).some((node) => isNamed(context, node, name));
}

/** How to pass the signal `name`, if exactly one call takes it and has a free place for it. */
function argumentFor(
  context: Context,
  [slot, ...others]: SignalSlot[],
  name: string,
): Insertion | undefined {
  const { ts } = context;
  const args = slot?.call.arguments;
  if (!args || others.length > 0 || args.some(ts.isSpreadElement)) {
    return undefined;
  }
  const option = name === "signal" ? name : `signal: ${name}`;
  if (slot.index === args.length) {
    if (!slot.options) return appendingTo(args, name);
    const needsMore = context.types.requiredKeysOf(slot.options).some((key) =>
      key !== "signal"
    );
    return needsMore ? undefined : appendingTo(args, `{ ${option} }`);
  }
  const written = args[slot.index];
  if (!slot.options || !written || !ts.isObjectLiteralExpression(written)) {
    return undefined;
  }
  // A spread may hold a signal of its own.
  const isFree = written.properties.every(({ name }) =>
    name && name.getText() !== "signal"
  );
  return isFree ? appendingTo(written.properties, option) : undefined;
}

function appendingTo(list: TS.NodeArray<TS.Node>, text: string): Insertion {
  const last = list.at(-1);
  return last ? { at: last.end, text: `, ${text}` } : { at: list.pos, text };
}

/** The text of `node` with the `insertions`, which are in order. */
function textWith(node: TS.Node, insertions: Insertion[]): string {
  const start = node.getStart();
  return insertions.reduceRight(
    (code, { at, text }) =>
      code.slice(0, at - start) + text + code.slice(at - start),
    node.getText(),
  );
}
