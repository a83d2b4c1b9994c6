// The suggestions that write a whole expression anew.
import type TS from "typescript";
import type { Context } from "../analysis/context.ts";
import { isOption, isOurs, mayBePromise } from "../analysis/result_shape.ts";
import {
  type SignalSlot,
  signalSlotOf,
  signalSlotsIn,
} from "../analysis/signals.ts";
import { isInlineFunction, isNamed, nodesIn } from "../analysis/syntax.ts";

export interface Rewrite {
  readonly id: "addSome" | "useUnwrapOr" | "passSignal";
  readonly text: string;
}

/** The comparison or `??` that `option` stands in, as an Option's own test or method. */
export function withoutNullTest(
  context: Context,
  option: TS.Node,
): Rewrite | undefined {
  const { ts, types } = context;
  const type = types.typeAt(option);
  if (!isOption(context, type) || mayBePromise(context, type)) return undefined;
  const { operatorToken, right } = option.parent as TS.BinaryExpression;
  const subject = ts.isLeftHandSideExpression(option)
    ? option.getText()
    : `(${option.getText()})`;
  const operator = operatorToken.getText();
  if (operator !== "??") {
    return {
      id: "addSome",
      text: `${operator.startsWith("!") ? "" : "!"}${subject}.some`,
    };
  }
  // `unwrapOr` would run a call that `??` runs only if it must.
  const isValue = !nodesIn(context, right).some(ts.isCallExpression) &&
    !isOurs(context, types.typeAt(right));
  return isValue
    ? { id: "useUnwrapOr", text: `${subject}.unwrapOr(${right.getText()})` }
    : undefined;
}

/** `task` with its signal passed on, if one call takes it and has a free place for it. */
export function withSignalPassed(
  context: Context,
  task: TS.Node,
): Rewrite | undefined {
  const isInline = isInlineFunction(context, task);
  const [slot, ...others] = isInline
    ? signalSlotsIn(context, task)
    : [signalSlotOf(context, task as TS.CallExpression)];
  const parameter = isInline ? task.parameters[0]?.name : undefined;
  const name = parameter?.getText() ?? "signal";
  const isNameTaken = nodesIn(context, task).some((node) =>
    node !== parameter && isNamed(context, node, name)
  );
  const insertion = slot && others.length === 0 && !isNameTaken &&
    insertionFor(context, slot, name);
  if (!insertion) return undefined;

  const source = task.getSourceFile().text;
  const rest = (from: number) =>
    source.slice(from, insertion.at) + insertion.text +
    source.slice(insertion.at, task.end);
  const start = task.getStart();
  if (!isInline) {
    return { id: "passSignal", text: `(signal) => ${rest(start)}` };
  }
  const { pos } = task.parameters;
  const text = parameter
    ? rest(start)
    : source.slice(start, pos) + name + rest(pos);
  return { id: "passSignal", text };
}

function insertionFor(
  { ts }: Context,
  slot: SignalSlot,
  name: string,
): { at: number; text: string } | undefined {
  const { call, index } = slot;
  const option = name === "signal" ? name : `signal: ${name}`;
  const { arguments: args } = call;
  if (index === args.length && !args.some(ts.isSpreadElement)) {
    const text = slot.isOption ? `{ ${option} }` : name;
    return index === 0
      ? { at: args.pos, text }
      : { at: args[index - 1]!.end, text: `, ${text}` };
  }
  const options = args[index];
  if (!slot.isOption || !options || !ts.isObjectLiteralExpression(options)) {
    return undefined;
  }
  // A spread may hold a signal of its own.
  const isFree = options.properties.every(({ name }) =>
    name && name.getText() !== "signal"
  );
  const last = options.properties.at(-1);
  return isFree && last ? { at: last.end, text: `, ${option}` } : undefined;
}
