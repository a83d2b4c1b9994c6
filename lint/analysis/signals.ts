// Finds the calls in a task that could be given its signal.
import type TS from "typescript";
import type { Type } from "../compilers/compiler.ts";
import type { Context } from "./context.ts";
import { calleeOf } from "./names.ts";
import { BLOCKS, CATCHERS } from "./our_calls.ts";
import { hasAll } from "./result_shape.ts";
import {
  coreOf,
  type InlineFunction,
  methodCallOf,
  nodesIn,
  withWrappers,
} from "./syntax.ts";

/**
 * These run their callback as a part of the same work. Any other callback, such as a
 * listener, may be meant to outlive the task.
 */
const RUN_CALLBACK = [
  ...BLOCKS,
  ...CATCHERS,
  "then",
  "map",
  "flatMap",
  "andThen",
  "orElse",
];

/** Where a call takes a signal. */
export interface SignalSlot {
  readonly call: TS.CallExpression | TS.NewExpression;
  readonly index: number;
  /** The type of that argument, if the signal is its option `signal` and not the argument itself. */
  readonly options?: Type;
}

function signalSlotOf(
  context: Context,
  call: SignalSlot["call"],
): SignalSlot | undefined {
  const { ts, types } = context;
  const parameters: readonly TS.Node[] = types.signatureAt(call)?.parameters ??
    [];
  for (const [index, parameter] of parameters.entries()) {
    const members = types.membersOf(types.typeAt(parameter));
    if (members.some((member) => isSignal(context, member))) {
      return { call, index };
    }
    const argument = call.arguments?.[index];
    const isWritten = !!argument && ts.isObjectLiteralExpression(argument);
    const options = members.find((member) =>
      hasSignalOption(context, member, { isWritten })
    );
    if (options) return { call, index, options };
  }
  return undefined;
}

export function isSignal(context: Context, member: Type): boolean {
  return hasAll(context, member, ["aborted", "addEventListener"]);
}

/** Whether `member` is the options of one of our calls that wait. */
export function isOurOptions({ types }: Context, member: Type): boolean {
  return types.has(member, "keepSignal");
}

/**
 * Whether `member` is a set of options that takes a signal. A `Request` has a `signal` too,
 * so the property must be optional, or the argument must be written as an object literal.
 */
function hasSignalOption(
  context: Context,
  member: Type,
  { isWritten }: { isWritten: boolean },
): boolean {
  const { types } = context;
  const signal = types.propertyOf(member, "signal");
  if (!signal) return false;
  // One overload of our own calls declares `signal` as `undefined`.
  if (isOurOptions(context, member)) return true;
  const members = types.membersOf(signal);
  return members.some((each) => isSignal(context, each)) &&
    (isWritten || members.some((each) => types.kindOf(each) === "nothing"));
}

/** The places where `call` takes a signal. In `new Deno.Command(…).output()`, the constructor takes it. */
export function signalSlotsOfCall(
  context: Context,
  call: TS.CallExpression,
): SignalSlot[] {
  const method = methodCallOf(context, call);
  // No signal can stop a method such as `outputSync`.
  const receiver = method && !method.name.endsWith("Sync") &&
    coreOf(context, method.receiver);
  const takers = receiver && context.ts.isNewExpression(receiver)
    ? [receiver, call]
    : [call];
  return takers.flatMap((taker) => signalSlotOf(context, taker) ?? []);
}

/** The places where the calls that `task` itself makes take a signal. */
export function signalSlotsIn(
  context: Context,
  task: InlineFunction,
): SignalSlot[] {
  const { ts } = context;
  const runsApart = (node: TS.Node) =>
    ts.isFunctionLike(node) && !runsInPlace(context, node);
  return nodesIn(context, task.body, runsApart)
    .filter(ts.isCallExpression)
    .flatMap((call) => signalSlotsOfCall(context, call));
}

function runsInPlace(context: Context, fn: TS.Node): boolean {
  const whole = withWrappers(context, fn);
  const { parent } = whole;
  return context.ts.isCallExpression(parent) &&
    (parent.expression === whole ||
      RUN_CALLBACK.includes(calleeOf(context, parent)));
}

/** The parameter in which `task` gets its signal. A parameter called `this` only declares a type. */
export function signalParameterOf(
  task: InlineFunction,
): TS.ParameterDeclaration | undefined {
  return task.parameters.find(({ name }) => name.getText() !== "this");
}
