// A Result that is worked out and then thrown away. The four findings differ in their advice.
import type TS from "typescript";
import { isErrOnly } from "../../analysis/blocks.ts";
import type { Context } from "../../analysis/context.ts";
import { discardedIn } from "../../analysis/discarded.ts";
import {
  functionAround,
  isAsync,
  withWrappers,
} from "../../analysis/syntax.ts";
import { addYield } from "../add_yield.ts";
import type { Check, Remedy } from "../check.ts";

const addReturn: Remedy = {
  id: "addReturn",
  description: "Put `return` before it.",
  edits(context, node) {
    const whole = withWrappers(context, node);
    const { parent } = whole;
    if (!context.ts.isExpressionStatement(parent)) return undefined;
    // Only a bare `Err` shows that the code after it was not meant to run.
    const isExit = isErrOnly(context, context.types.typeAt(whole)) ||
      endsFunction(context, parent);
    return isExit && canReturn(context, whole)
      ? [{ node: parent, before: "return " }]
      : undefined;
  },
};

/** Whether nothing in its function runs after `statement`. */
function endsFunction(context: Context, statement: TS.Node): boolean {
  const { ts } = context;
  const { parent } = statement;
  const isLast = ts.isBlock(parent) && parent.statements.at(-1) === statement ||
    ts.isIfStatement(parent) || ts.isCatchClause(parent) ||
    ts.isTryStatement(parent) && parent.finallyBlock !== statement;
  return ts.isFunctionLike(parent) || isLast && endsFunction(context, parent);
}

/** Whether the function around `value` may return it, as far as its written type tells. */
function canReturn(context: Context, value: TS.Node): boolean {
  const { ts, types } = context;
  const fn = functionAround(context, value);
  if (
    !fn || ts.isConstructorDeclaration(fn) || ts.isSetAccessorDeclaration(fn)
  ) return false;
  if (!fn.type) return true;
  const declared = types.typeAt(fn.type);
  const returned = fn.asteriskToken ? types.argumentsOf(declared)[1] : declared;
  const [given, wanted] = [types.typeAt(value), returned].map((type) =>
    type && isAsync(context, fn) ? types.awaitedOf(type) : type
  );
  return !!given && !!wanted && types.fits(given, wanted);
}

export const ignored: Check = {
  id: "ignored",
  message:
    "This Result is ignored, and its error with it. Handle it, return it, or discard it with `void`.",
  find: (context, node) => discardedIn(context, node, "result"),
  remedies: [addReturn],
};

export const ignoredArray: Check = {
  id: "ignoredArray",
  message:
    "These Results are ignored, and their errors with them. Handle them, as with `collect`, or discard them with `void`.",
  find: (context, node) => discardedIn(context, node, "several"),
};

export const noReturn: Check = {
  id: "noReturn",
  message:
    "This Err goes nowhere. Put `return` before it, or discard it with `void`.",
  find: (context, node) => discardedIn(context, node, "err"),
  remedies: [addReturn],
};

export const noYield: Check = {
  id: "noYield",
  message:
    "This Result is ignored. Put `yield*` before it to leave the block on an Err, handle it, or discard it with `void`.",
  find: (context, node) => discardedIn(context, node, "inBlock"),
  remedies: [addYield],
};
