// Callbacks that give a Result to a caller which does not read it.
import type TS from "typescript";
import type { Context } from "../../analysis/context.ts";
import { lostByCallback } from "../../analysis/lost_parts.ts";
import { isOurs, settledMembers } from "../../analysis/result_shape.ts";
import {
  isInlineFunction,
  methodCallOf,
  takerOf,
} from "../../analysis/syntax.ts";
import type { Type } from "../../compilers/compiler.ts";
import type { Check } from "../check.ts";

/** These ignore what a callback gives, though their types may say `any` or `unknown`. */
const DEAF_FUNCTIONS = [
  "setTimeout",
  "setInterval",
  "setImmediate",
  "queueMicrotask",
  "nextTick",
  "addEventListener",
  "addListener",
  "on",
  "once",
  "forEach",
  "setPanicHook",
];
const OUR_DEAF_METHODS = ["inspect", "inspectErr", "finally"];
const OUR_DEAF_OPTIONS = ["onLate", "onRetry"];

export const callback: Check = {
  id: "callback",
  message:
    "Nobody reads the Result of this callback. Handle it inside the callback, or discard it with `void`.",
  find: findUnreadCallbacks,
  witnesses: takerOf,
};

/** The expressions directly in `node` that are handed to somebody else. */
function handedOver(
  { ts }: Context,
  node: TS.Node,
): readonly (TS.Expression | undefined)[] {
  if (ts.isCallExpression(node) || ts.isNewExpression(node)) {
    return node.arguments ?? [];
  }
  if (ts.isPropertyAssignment(node)) return [node.initializer];
  if (ts.isShorthandPropertyAssignment(node)) return [node.name];
  if (ts.isJsxExpression(node)) return [node.expression];
  if (ts.isVariableDeclaration(node) && node.type) return [node.initializer];
  const isAssignment = ts.isBinaryExpression(node) &&
    node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
  return isAssignment ? [node.right] : [];
}

/** The callbacks that `node` hands over, and that give a Result which can fail. */
function callbacksThatLose(
  context: Context,
  node: TS.Node,
): TS.Expression[] {
  return handedOver(context, node).filter((part) => part !== undefined)
    .filter((part) =>
      (isInlineFunction(context, part) || isReference(context, part)) &&
      lostByCallback(context, part).length > 0
    );
}

function findUnreadCallbacks(context: Context, node: TS.Node): TS.Node[] {
  return callbacksThatLose(context, node)
    .filter((callback) => isDeaf(context, node, callback))
    .flatMap((callback) => lostByCallback(context, callback));
}

function isReference(context: Context, node: TS.Expression): boolean {
  const { ts } = context;
  return ts.isIdentifier(node) || ts.isPropertyAccessExpression(node) ||
    methodCallOf(context, node)?.name === "bind";
}

function isDeaf(
  context: Context,
  taker: TS.Node,
  callback: TS.Expression,
): boolean {
  const wanted = wantedReturns(context, callback).map((type) =>
    context.types.kindOf(type)
  );
  if (wanted.length > 0 && wanted.every((kind) => kind === "nothing")) {
    return true;
  }
  return wanted.every((kind) => ["nothing", "any", "unknown"].includes(kind)) &&
    isKnownDeaf(context, taker, callback);
}

/** What the receiver of `callback` declares that it returns, once awaited. */
function wantedReturns(context: Context, callback: TS.Expression): Type[] {
  const { types } = context;
  const wanted = types.expectedAt(callback);
  return (wanted ? types.membersOf(wanted) : [])
    .flatMap((member) => types.returnsOf(member))
    .flatMap((type) => settledMembers(context, type));
}

function isKnownDeaf(
  context: Context,
  taker: TS.Node,
  callback: TS.Expression,
): boolean {
  const { ts, types } = context;
  if (
    ts.isPropertyAssignment(taker) || ts.isShorthandPropertyAssignment(taker)
  ) {
    if (!OUR_DEAF_OPTIONS.includes(taker.name.getText())) return false;
    const options = types.expectedAt(taker.parent);
    return !!options &&
      types.membersOf(options).some((member) => types.has(member, "grace"));
  }
  if (ts.isBinaryExpression(taker)) {
    // An event handler, such as `button.onclick`.
    return ts.isPropertyAccessExpression(taker.left) &&
      /^on[a-z]+$/.test(taker.left.name.text);
  }
  if (!ts.isCallExpression(taker)) return false;
  const call = methodCallOf(context, taker);
  const name = call?.name ?? taker.expression.getText();
  // A timer hands its further arguments to the callback.
  if (name.startsWith("set") && callback !== taker.arguments[0]) return false;
  return DEAF_FUNCTIONS.includes(name) ||
    !!call && OUR_DEAF_METHODS.includes(name) &&
      isOurs(context, types.typeAt(call.receiver));
}
