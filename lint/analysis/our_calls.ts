// Knows the calls that take work, and those that put what the work gives in an `Ok`.
import type TS from "typescript";
import type { Context } from "./context.ts";
import { calleeOf, isVariableName } from "./names.ts";
import { lastNameOf, methodCallOf } from "./syntax.ts";

export const BLOCKS = ["tryBlock", "tryFn", "asyncBlock"];
/** These make a function, which gives a Result only when it is called. */
export const MAKERS = ["tryFn", "attemptFn", "attemptAsyncFn"];
export const CATCHERS = [
  "attempt",
  "attemptAsync",
  "attemptFn",
  "attemptAsyncFn",
  "fromPromise",
];

/** This call catches too, but it takes a source, and gives a Result for each item. */
export const STREAM_CATCHER = "attemptEach";
/** These hand each item of their first argument to their second. */
export const ITEM_MAPPERS = ["tryMap", "streamMap"];

/** For each call that takes tasks or attempts, the index of the argument that holds them. */
const WORK_AT = new Map([
  ...[
    "retry",
    "tryJoin",
    "tryAny",
    "tryScope",
    "spawn",
    "tryTimeout",
    "withTimeout",
    ...CATCHERS,
  ]
    .map((name) => [name, 0] as const),
  ...ITEM_MAPPERS.map((name) => [name, 1] as const),
]);

const STARTERS = ["transaction", "$transaction", "withTransaction"];
/**
 * How postgres.js and pg-promise start a transaction. These names are common, so they count
 * only as methods.
 */
const STARTER_METHODS = ["begin", "savepoint", "tx", "txIf"];

/** Whether `call` is to the `attempt` family or `fromPromise`, and not to a namesake. */
export function isCatcher(context: Context, call: TS.CallExpression): boolean {
  const name = calleeOf(context, call);
  if (!CATCHERS.includes(name) && name !== STREAM_CATCHER) return false;
  const last = context.types.signatureAt(call)?.parameters.at(-1);
  return !!last && lastNameOf(context, last.name) === "mapError";
}

/** Whether `call` is to `rollbackOnErr`, under any name. */
export function isRollbackGuard(
  { types }: Context,
  call: TS.CallExpression,
): boolean {
  return types.aliasOf(types.typeAt(call.expression)) === "RollbackOnErr";
}

export function runsTransaction(
  context: Context,
  node: TS.CallExpression,
): boolean {
  const call = methodCallOf(context, node);
  if (!call) return STARTERS.includes(lastNameOf(context, node.expression));
  // Kysely's `db.transaction().setIsolationLevel(…).execute(work)`.
  const isBuilder = call.name === "execute" || call.name.startsWith("set");
  return STARTERS.includes(call.name) || STARTER_METHODS.includes(call.name) ||
    isBuilder && context.ts.isCallExpression(call.receiver) &&
      runsTransaction(context, call.receiver);
}

/** The arguments of `call` that are tasks, attempts or the work of a transaction. */
export function workOf(
  context: Context,
  call: TS.CallExpression,
): readonly TS.Expression[] {
  const index = WORK_AT.get(calleeOf(context, call));
  if (index !== undefined) return call.arguments.slice(index, index + 1);
  const mayBeGuard = call.arguments.length === 1 &&
    context.ts.isIdentifier(call.expression) &&
    isVariableName(context, call.expression);
  const takesWork = runsTransaction(context, call) ||
    mayBeGuard && isRollbackGuard(context, call);
  return takesWork ? call.arguments : [];
}
