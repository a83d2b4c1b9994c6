// Knows the assertions of test libraries that only ask whether something is there.
import type TS from "typescript";
import type { Context } from "./context.ts";
import { isSurelyOurs } from "./presence.ts";
import { coreOf, isNamed, lastNameOf, methodCallOf } from "./syntax.ts";

/** Jest's and Vitest's matchers, and the last words of chai's. */
const PRESENCE_MATCHERS = [
  "toBeTruthy",
  "toBeFalsy",
  "toBeDefined",
  "toBeUndefined",
  "toBeNull",
  "ok",
  "exist",
];
/** The assertions and matchers that take `false` for a value like any other. */
const EXISTENCE_TESTS = [
  "toBeDefined",
  "toBeUndefined",
  "toBeNull",
  "exist",
  "exists",
  "assertExists",
];
/** The words that may stand between `expect(…)` and its matcher. */
const LINKING_WORDS = ["not", "resolves", "rejects", "to", "be"];
const ASSERTING_FUNCTIONS = ["assert", "assertExists", "assertFalse"];
const ASSERTING_METHODS = [
  "assert",
  "ok",
  "isOk",
  "isNotOk",
  "notOk",
  "exists",
  "truthy",
  "falsy",
];
/** The objects that have those methods. */
const ASSERTERS = ["assert", "strict", "t", "console"];

/** The call `expect(…)` from which `node` is reached through linking words alone. */
function expectCallOf(
  context: Context,
  outer: TS.Expression,
): TS.CallExpression | undefined {
  const { ts } = context;
  const node = coreOf(context, outer);
  if (ts.isPropertyAccessExpression(node)) {
    return LINKING_WORDS.includes(node.name.text)
      ? expectCallOf(context, node.expression)
      : undefined;
  }
  if (!ts.isCallExpression(node)) return undefined;
  // Also `expect.soft(…)`.
  const callee = methodCallOf(context, node)?.receiver ?? node.expression;
  return isNamed(context, callee, "expect") ? node : undefined;
}

/** Whether `receiver` is what a matcher is called on. */
export function isOnExpect(context: Context, receiver: TS.Expression): boolean {
  return expectCallOf(context, receiver) !== undefined;
}

/** What `node` asserts to be there, if it is such an assertion. */
export function assertedBy(
  context: Context,
  node: TS.Node,
): readonly TS.Expression[] {
  const { ts } = context;
  if (
    ts.isPropertyAccessExpression(node) &&
    PRESENCE_MATCHERS.includes(node.name.text)
  ) {
    // What a promise rejects with is not the Result.
    const call = lastNameOf(context, node.expression) === "rejects"
      ? undefined
      : expectCallOf(context, node.expression);
    return call?.arguments.slice(0, 1) ?? [];
  }
  return ts.isCallExpression(node) && isAsserting(context, node)
    ? node.arguments.slice(0, 1)
    : [];
}

/** Whether `call`, or the matcher after it, only tells a value from `null` and `undefined`. */
export function assertsExistence(
  context: Context,
  call: TS.CallExpression,
): boolean {
  let last: TS.Node = call;
  while (context.ts.isPropertyAccessExpression(last.parent)) last = last.parent;
  return [call.expression, last].some((name) =>
    EXISTENCE_TESTS.includes(lastNameOf(context, name))
  );
}

function isAsserting(context: Context, node: TS.CallExpression): boolean {
  const { ts, types } = context;
  const call = methodCallOf(context, node);
  const isKnown = call
    ? ASSERTING_METHODS.includes(call.name) &&
      ASSERTERS.includes(lastNameOf(context, call.receiver))
    : ASSERTING_FUNCTIONS.includes(lastNameOf(context, node.expression));
  if (isKnown || !ts.isExpressionStatement(node.parent)) return isKnown;
  // Any other function that is declared as `asserts condition`.
  const [first] = node.arguments;
  if (!first || !mayHoldCondition(context, first)) return false;
  const written = types.signatureAt(node)?.type;
  return !!written && ts.isTypePredicateNode(written) &&
    !!written.assertsModifier && !written.type;
}

/**
 * A quick test that `argument` may hold a Result. It saves asking the compiler for the
 * signature of every call.
 */
function mayHoldCondition(context: Context, argument: TS.Expression): boolean {
  const { ts } = context;
  const core = coreOf(context, argument);
  if (ts.isObjectLiteralExpression(core) || ts.isArrayLiteralExpression(core)) {
    return false;
  }
  return ts.isBinaryExpression(core) || isSurelyOurs(context, argument);
}
