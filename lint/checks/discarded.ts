// Results that are worked out and then thrown away.
import type TS from "typescript";
import {
  type Context,
  coreOf,
  declarationOf,
  type Finding,
  ignoresArguments,
  isInlineFunction,
  isNamed,
  isWrapper,
  type MethodCall,
  methodCallOf,
  returnsOf,
  usesOf,
} from "./context.ts";
import { handlesError } from "./error_handlers.ts";
import { isOnExpect } from "./assertions.ts";
import type { FindingId } from "./messages.ts";
import {
  canFail,
  holdsFailure,
  isOurs,
  membersOf,
  nestsFailure,
  settledMembers,
  valuesOf,
} from "./result_shape.ts";

/** Methods of ours that give their Result back with no new way to fail. */
const PASS_THROUGH = ["map", "inspect", "context", "finally", "catch"];
/** Methods of an array that give back Results which were already stored. */
const REARRANGING = [
  "sort",
  "reverse",
  "fill",
  "copyWithin",
  "pop",
  "shift",
  "splice",
];

/** The parts of `node` whose failure is lost if its value is not used. */
export function lostParts(
  context: Context,
  node: TS.Expression,
): TS.Expression[] {
  if (!holdsFailure(context, context.checker.getTypeAtLocation(node))) {
    return [];
  }
  const parts = partsOf(context, node);
  if (parts) return parts.flatMap((part) => lostParts(context, part));
  return isDealtWith(context, node) ? [] : [node];
}

/** The expressions that `node` takes its value from, if it makes none itself. */
function partsOf(
  context: Context,
  node: TS.Expression,
): readonly TS.Expression[] | undefined {
  const { ts } = context;
  if (isWrapper(context, node) || ts.isAwaitExpression(node)) {
    return [node.expression];
  }
  if (ts.isSpreadElement(node)) return [node.expression];
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  if (ts.isArrayLiteralExpression(node)) return node.elements;
  if (!ts.isBinaryExpression(node)) return undefined;
  const operator = node.operatorToken.kind;
  if (operator === ts.SyntaxKind.QuestionQuestionToken) {
    return [node.left, node.right];
  }
  // An assignment stores its value. The left of `&&` and `||` is a condition, and
  // that of a comma is looked at by itself.
  const stores = operator >= ts.SyntaxKind.FirstAssignment &&
    operator <= ts.SyntaxKind.LastAssignment;
  return stores ? [] : [node.right];
}

function isDealtWith(context: Context, node: TS.Expression): boolean {
  const { ts } = context;
  if (ts.isIdentifier(node)) return isReadElsewhere(context, node);
  // `await this.saving` waits for what is stored for others to read.
  if (ts.isPropertyAccessExpression(node)) {
    return node.expression.kind === ts.SyntaxKind.ThisKeyword;
  }
  if (ts.isCallExpression(node) && handsBackVariable(context, node)) {
    return true;
  }
  const call = methodCallOf(context, node);
  return call !== undefined && isCallDealtWith(context, call);
}

/** Whether `call` is to a `<T>(value: T) => T`, with a variable that stays at hand. */
function handsBackVariable(
  { ts, checker }: Context,
  call: TS.CallExpression,
): boolean {
  const declaration = checker.getResolvedSignature(call)?.declaration;
  const returned = declaration?.type &&
    checker.getTypeAtLocation(declaration.type);
  if (!returned?.isTypeParameter()) return false;
  return call.arguments.some((argument, index) => {
    const parameter = declaration?.parameters[index];
    return ts.isIdentifier(argument) && parameter &&
      checker.getTypeAtLocation(parameter) === returned;
  });
}

function isCallDealtWith(
  context: Context,
  { receiver, name, args }: MethodCall,
): boolean {
  const losesNothing = (part: TS.Expression) =>
    lostParts(context, part).length === 0;
  if (isNamed(context, receiver, "Promise")) {
    return args.length > 0 && args.every(losesNothing) && name !== "try";
  }
  if (isNamed(context, receiver, "Object")) {
    return ["freeze", "seal", "assign"].includes(name);
  }

  const type = context.checker.getTypeAtLocation(receiver);
  if (isOurs(context, type) && name !== "then") {
    if (name === "inspectErr") return !nestsFailure(context, type);
    if (name === "mapErr" && args[0] && handlesError(context, args[0])) {
      return !nestsFailure(context, type);
    }
    return PASS_THROUGH.includes(name) && isHandledBefore(context, receiver) &&
      (name !== "map" || !args[0] ||
        lostByCallback(context, args[0]).length === 0);
  }
  // A custom matcher may give back the Result that it has checked.
  if (isOnExpect(context, receiver)) return true;
  if (REARRANGING.includes(name)) {
    return membersOf(context, type).some((member) =>
      context.checker.isArrayType(member)
    );
  }
  if (name === "catch" || name === "finally") {
    return losesNothing(receiver) &&
      args.every((arg) => lostByCallback(context, arg).length === 0);
  }
  // These give what their callbacks give.
  return (name === "then" || name === "map") && args.length > 0 &&
    args.every((arg) =>
      isInlineFunction(context, arg) &&
      lostByCallback(context, arg).length === 0
    );
}

function isHandledBefore(context: Context, node: TS.Expression): boolean {
  const call = methodCallOf(context, coreOf(context, node));
  return call !== undefined && isCallDealtWith(context, call);
}

/** Whether `name` is a variable that is waited for here, and read further on. */
function isReadElsewhere(context: Context, name: TS.Identifier): boolean {
  const { ts } = context;
  const declaration = declarationOf(context, name);
  if (!declaration || !ts.isVariableDeclaration(declaration)) return false;
  if (!declaration.initializer || !ts.isIdentifier(declaration.name)) {
    return false;
  }
  if (
    methodCallOf(context, coreOf(context, declaration.initializer))?.name ===
      "inspectErr"
  ) return true;
  return usesOf(context, declaration.name).some((use) =>
    use.pos > name.pos && !isLeftAlone(context, use)
  );
}

function isLeftAlone(context: Context, node: TS.Node): boolean {
  const { parent } = node;
  return isWrapper(context, parent) || context.ts.isAwaitExpression(parent)
    ? isLeftAlone(context, parent)
    : context.ts.isExpressionStatement(parent);
}

/** What the function `node` loses if nobody reads what it returns. */
export function lostByCallback(
  context: Context,
  node: TS.Expression,
): TS.Expression[] {
  if (isInlineFunction(context, node)) {
    if (node.asteriskToken) return [];
    return returnsOf(context, node).flatMap((returned) =>
      lostParts(context, returned)
    );
  }
  const signatures = context.checker.getTypeAtLocation(node)
    .getCallSignatures();
  return signatures.some((signature) =>
      holdsFailure(context, signature.getReturnType())
    )
    ? [node]
    : [];
}

/** The expressions directly in `node` whose value goes nowhere. */
function droppedBy(context: Context, node: TS.Node): (TS.Node | undefined)[] {
  const { ts } = context;
  const call = methodCallOf(context, node);
  // As in `save().then(() => …)`. A stored promise may be read elsewhere.
  if (call?.name === "then" && ts.isCallExpression(call.receiver)) {
    return ignoresArguments(context, call.args[0]) ? [call.receiver] : [];
  }
  if (ts.isExpressionStatement(node)) return [node.expression];
  if (ts.isForStatement(node)) return [node.initializer, node.incrementor];
  const isComma = ts.isBinaryExpression(node) &&
    node.operatorToken.kind === ts.SyntaxKind.CommaToken;
  return isComma ? [node.left] : [];
}

export function checkDiscarded(context: Context, node: TS.Node): Finding[] {
  return droppedBy(context, node)
    .flatMap((dropped) =>
      dropped && context.ts.isExpression(dropped)
        ? lostParts(context, dropped)
        : []
    )
    .map((part) => ({ node: part, id: adviceFor(context, part) }));
}

function adviceFor(context: Context, node: TS.Expression): FindingId {
  const { ts, checker } = context;
  const type = checker.getTypeAtLocation(node);
  const members = settledMembers(context, type);
  const call = methodCallOf(context, node);
  const isHandled = call?.name === "inspectErr" ||
    call?.name === "mapErr" && !!call.args[0] &&
      handlesError(context, call.args[0]);
  if (isHandled) {
    return "nested";
  }
  if (!members.some((member) => canFail(context, member))) {
    return nestsFailure(context, type) ? "nested" : "ignoredArray";
  }
  if (members.every((member) => valuesOf(context, member).length === 0)) {
    return "noReturn";
  }
  const fn = ts.findAncestor(node, ts.isFunctionLike);
  const isInGenerator = fn && "asteriskToken" in fn && fn.asteriskToken;
  return isInGenerator ? "noYield" : "ignored";
}
