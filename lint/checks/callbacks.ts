// Callbacks that give a Result to a caller which does not read it.
import type TS from "typescript";
import {
  type Context,
  type Finding,
  isInlineFunction,
  methodCallOf,
} from "./context.ts";
import { lostByCallback } from "./discarded.ts";
import { isOurs, membersOf, settledMembers } from "./result_shape.ts";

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

export function checkCallbacks(context: Context, node: TS.Node): Finding[] {
  return handedOver(context, node).flatMap((callback) => {
    if (!callback || !mayBeFunction(context, callback)) return [];
    if (!isDeaf(context, node, callback)) return [];
    return lostByCallback(context, callback).map((part) => ({
      node: part,
      id: "callback" as const,
    }));
  });
}

function mayBeFunction(context: Context, node: TS.Expression): boolean {
  const { ts, checker } = context;
  if (isInlineFunction(context, node)) return true;
  const isReference = ts.isIdentifier(node) ||
    ts.isPropertyAccessExpression(node) ||
    methodCallOf(context, node)?.name === "bind";
  return isReference &&
    checker.getTypeAtLocation(node).getCallSignatures().length > 0;
}

function isDeaf(
  context: Context,
  taker: TS.Node,
  callback: TS.Expression,
): boolean {
  const { ts } = context;
  const wanted = wantedReturns(context, callback);
  const isOnly = (flags: TS.TypeFlags) =>
    wanted.every((type) => type.flags & flags);
  const nothing = ts.TypeFlags.Void | ts.TypeFlags.Undefined;
  if (wanted.length > 0 && isOnly(nothing)) return true;
  return isOnly(nothing | ts.TypeFlags.Any | ts.TypeFlags.Unknown) &&
    isKnownDeaf(context, taker, callback);
}

/** What the receiver of `callback` declares that it returns, once awaited. */
function wantedReturns(context: Context, callback: TS.Expression): TS.Type[] {
  const wanted = context.checker.getContextualType(callback);
  return (wanted ? membersOf(context, wanted) : [])
    .flatMap((member) => member.getCallSignatures())
    .flatMap((signature) => settledMembers(context, signature.getReturnType()));
}

function isKnownDeaf(
  context: Context,
  taker: TS.Node,
  callback: TS.Expression,
): boolean {
  const { ts, checker } = context;
  if (
    ts.isPropertyAssignment(taker) || ts.isShorthandPropertyAssignment(taker)
  ) {
    if (!OUR_DEAF_OPTIONS.includes(taker.name.getText())) return false;
    const options = checker.getContextualType(taker.parent);
    return !!options &&
      membersOf(context, options).some((member) => member.getProperty("grace"));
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
      isOurs(context, checker.getTypeAtLocation(call.receiver));
}
