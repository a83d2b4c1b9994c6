// Traces a Result inside an `Ok` back to the call that has put it there by itself.
import type TS from "typescript";
import type { Type } from "../compilers/compiler.ts";
import { resultTypesOf } from "./blocks.ts";
import type { Context } from "./context.ts";
import { calleeOf, functionOf, valueOf } from "./names.ts";
import {
  BLOCKS,
  isCatcher,
  ITEM_MAPPERS,
  STREAM_CATCHER,
} from "./our_calls.ts";
import {
  canFail,
  isOurs,
  isResult,
  mayBePromise,
  valuesOf,
} from "./result_shape.ts";
import { methodCallOf, returnsOf } from "./syntax.ts";

/** Methods that give a Result, or a promise of one, with the same `Ok`. */
const SAME_OK_METHODS = [
  "context",
  "mapErr",
  "inspect",
  "inspectErr",
  "orElse",
  "finally",
  "catch",
  "bind",
];

/** Whether `type` is an `Ok`, or a promise of one, that directly holds a Result which can fail. */
export function wrapsFailure(context: Context, type: Type): boolean {
  return valuesOf(context, type).some((value) => canFail(context, value));
}

/** Whether `type` is sure to be a Result, or a promise of one, whose value is sure to be a Result. */
export function canFlatten(context: Context, type: Type): boolean {
  return isResult(context, type) && wrapsFailure(context, type) &&
    valuesOf(context, type).every((value) =>
      isResult(context, value) && !mayBePromise(context, value)
    );
}

/**
 * The kind of call that has wrapped a Result. Only `withTimeout` has a flat twin to advise,
 * `tryTimeout`.
 */
export type Wrapper = "withTimeout" | "otherCall";

/** The kind of call that has wrapped the Result which `node` is or returns, if any has. */
export function wrapperOf(
  context: Context,
  node: TS.Expression,
): Wrapper | undefined {
  const call = wrappingCallOf(context, node, new Set());
  return call &&
    (calleeOf(context, call) === "withTimeout" ? "withTimeout" : "otherCall");
}

function wrappingCallOf(
  context: Context,
  node: TS.Expression,
  seen: Set<TS.Node>,
): TS.CallExpression | undefined {
  const { ts, types } = context;
  const value = valueOf(context, node);
  if (seen.has(value)) return undefined;
  seen.add(value);
  const isWrapped = resultTypesOf(context, types.typeAt(value)).some((each) =>
    wrapsFailure(context, each)
  );
  if (
    ts.isCallExpression(value) && isWrapped && wrapsByItself(context, value)
  ) return value;
  for (const source of sourcesOf(context, value)) {
    const found = wrappingCallOf(context, source, seen);
    if (found) return found;
  }
  return undefined;
}

function wrapsByItself(context: Context, call: TS.CallExpression): boolean {
  const method = methodCallOf(context, call);
  if (method?.name === "map") {
    return isOurs(context, context.types.typeAt(method.receiver));
  }
  return calleeOf(context, call) === "withTimeout" || isCatcher(context, call);
}

/**
 * The expressions that `node` takes its Result from. `ok(result)` nests a Result on purpose,
 * so it leads no further.
 */
function sourcesOf(
  context: Context,
  node: TS.Expression,
): readonly TS.Expression[] {
  const { ts } = context;
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  if (!ts.isCallExpression(node)) {
    const fn = functionOf(context, node);
    return fn ? returnsOf(context, fn) : streamsBehind(context, node);
  }
  const name = calleeOf(context, node);
  const method = methodCallOf(context, node);
  if (method && SAME_OK_METHODS.includes(name)) return [method.receiver];
  const givesArgument = [...BLOCKS, "asyncResult", "andThen", "then", "resolve"]
    .includes(name);
  if (givesArgument) return node.arguments.slice(0, 1);
  // As in `first(attemptEach(results))`.
  const streams = node.arguments.filter((argument) =>
    ts.isCallExpression(argument) &&
    calleeOf(context, argument) === STREAM_CATCHER
  );
  return [node.expression, ...streams];
}

/** The stream that `node` is an item of, as the variable of a loop or the parameter of a task. */
function streamsBehind(context: Context, node: TS.Expression): TS.Expression[] {
  const { ts, types } = context;
  const declaration = ts.isIdentifier(node) && types.declarationAt(node);
  const owner = declaration && declaration.parent?.parent;
  if (!owner) return [];
  if (ts.isForOfStatement(owner)) return [owner.expression];
  const isItem = ts.isParameter(declaration) && ts.isCallExpression(owner) &&
    ITEM_MAPPERS.includes(calleeOf(context, owner));
  return isItem ? owner.arguments.slice(0, 1) : [];
}
