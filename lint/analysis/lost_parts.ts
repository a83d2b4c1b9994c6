// Finds the failures that are lost if the value of an expression is not used.
import type TS from "typescript";
import type { Type } from "../compilers/compiler.ts";
import { isOnExpect } from "./assertions.ts";
import type { Context } from "./context.ts";
import {
  buildsError,
  consumesError,
  hasOnlyReplies,
  returnsBesideLogged,
} from "./error_handlers.ts";
import { functionOf, usesOf, valueOf } from "./names.ts";
import { isCatcher } from "./our_calls.ts";
import { ERROR_METHODS } from "./outer_uses.ts";
import {
  holdsFailure,
  isOption,
  isOurs,
  nestsFailure,
} from "./result_shape.ts";
import {
  coreOf,
  ignoresArguments,
  isInlineFunction,
  isNamed,
  isPlainlyNoResult,
  isWrapper,
  methodCallOf,
  returnsOf,
  withWrappers,
} from "./syntax.ts";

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
  const parts = partsOf(context, node);
  if (parts?.length === 0 || isPlainlyNoResult(context, node)) return [];
  if (!holdsFailure(context, context.types.typeAt(node))) return [];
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
  // An assignment stores its value, so nothing is lost. Otherwise only the right side
  // counts: the left of `&&` and `||` is a condition, and the left of a comma is checked as
  // a statement.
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
  if (!ts.isCallExpression(node)) return false;
  return isCallDealtWith(context, node) || handsBackVariable(context, node) ||
    repliesItself(context, node.expression, context.types.typeAt(node));
}

/**
 * Whether `call` only hands back a variable that it was given, as a `<T>(value: T) => T`
 * does. The Result can still be read through that variable.
 */
function handsBackVariable(
  { ts, types }: Context,
  call: TS.CallExpression,
): boolean {
  if (!call.arguments.some(ts.isIdentifier)) return false;
  const declaration = types.signatureAt(call);
  const returned = declaration?.type && types.typeAt(declaration.type);
  if (!returned || types.kindOf(returned) !== "parameter") return false;
  return call.arguments.some((argument, index) => {
    const parameter = declaration?.parameters[index];
    return ts.isIdentifier(argument) && parameter &&
      types.typeAt(parameter) === returned;
  });
}

function isCallDealtWith(context: Context, node: TS.Node): boolean {
  return isMethodDealtWith(context, node) || isHandledCatch(context, node);
}

/** Whether `node` is a call of the `attempt` family, or of a function that one has made, whose mapper deals with the error. */
function isHandledCatch(context: Context, node: TS.Node): boolean {
  const { ts, types } = context;
  if (!ts.isCallExpression(node)) return false;
  const catcher = [node, valueOf(context, node.expression)]
    .filter(ts.isCallExpression).find((call) => isCatcher(context, call));
  const mapper = catcher?.arguments[1];
  return !!mapper && consumesError(context, mapper) &&
    !nestsFailure(context, types.typeAt(node));
}

function isMethodDealtWith(context: Context, node: TS.Node): boolean {
  const { types } = context;
  const call = methodCallOf(context, node);
  if (!call) return false;
  const { receiver, name, args } = call;
  const losesNothing = (part: TS.Expression) =>
    lostParts(context, part).length === 0;
  if (isNamed(context, receiver, "Promise")) {
    return args.length > 0 && args.every(losesNothing) && name !== "try";
  }
  if (isNamed(context, receiver, "Object")) {
    return ["freeze", "seal", "assign"].includes(name);
  }

  const type = types.typeAt(receiver);
  if (isOurs(context, type) && name !== "then") {
    if (handlesError(context, node)) return losesNoInner(context, receiver);
    // On an Option, `inspect` hands the inner Result to the callback, which may handle it.
    if (name === "inspect" && isOption(context, type)) {
      return !ignoresArguments(context, args[0]);
    }
    return PASS_THROUGH.includes(name) &&
      (!holdsFailure(context, type) ||
        isCallDealtWith(context, coreOf(context, receiver))) &&
      (name !== "map" || !args[0] ||
        lostByCallback(context, args[0]).length === 0);
  }
  // A custom matcher may give back the Result that it has checked.
  if (isOnExpect(context, receiver)) return true;
  if (REARRANGING.includes(name)) {
    return types.membersOf(type).some((member) =>
      types.listKindOf(member) === "array"
    );
  }
  if (name === "catch" || name === "finally") {
    return losesNothing(receiver) &&
      args.every((arg) => lostByCallback(context, arg).length === 0);
  }
  // A promise's `then` and an array's `map` give what their callbacks give.
  return (name === "then" || name === "map") && args.length > 0 &&
    args.every((arg) =>
      isInlineFunction(context, arg) &&
      lostByCallback(context, arg).length === 0
    );
}

/** Whether `node` is a call of `inspectErr`, or of a `mapErr` or an `orElse` that logs or replies. */
export function handlesError(context: Context, node: TS.Node): boolean {
  const { name = "", args: [callback] = [] } = methodCallOf(context, node) ??
    {};
  if (name === "inspectErr") return true;
  if (!callback || name !== "mapErr" && name !== "orElse") return false;
  const others = returnsBesideLogged(context, callback);
  if (others) {
    return name === "mapErr"
      ? others.length === 0
      : others.every((each) => lostParts(context, each).length === 0);
  }
  return name === "mapErr" && !buildsError(context, callback) &&
    lostByCallback(context, callback).length === 0;
}

/** Whether the chain `node` has no Result inside its `Ok`, or only Results that were dealt with. */
function losesNoInner(context: Context, node: TS.Expression): boolean {
  if (!nestsFailure(context, context.types.typeAt(node))) return true;
  const call = methodCallOf(context, coreOf(context, node));
  const callback = call?.args[0];
  if (!callback) return false;
  if (call.name === "map") {
    return lostByCallback(context, callback).length === 0;
  }
  if (call.name === "andThen" && isInlineFunction(context, callback)) {
    return returnsOf(context, callback).every((each) =>
      losesNoInner(context, each)
    );
  }
  return ERROR_METHODS.includes(call.name) &&
    losesNoInner(context, call.receiver);
}

/** The functions that {@linkcode repliesItself} is looking into, since one may call itself. */
const beingAsked = new Set<TS.Node>();

/**
 * Whether `fn` names a helper that has already answered its own errors: each chain that the
 * helper returns ends in a `mapErr` or a mapper that replies or logs. `gives` is the helper's return type.
 */
function repliesItself(
  context: Context,
  fn: TS.Expression,
  gives: Type,
): boolean {
  const helper = hasOnlyReplies(context, gives) && functionOf(context, fn);
  if (!helper || beingAsked.has(helper)) return false;
  const replies = (node: TS.Node) =>
    methodCallOf(context, node)?.name === "mapErr"
      ? isMethodDealtWith(context, node)
      : isHandledCatch(context, node);
  beingAsked.add(helper);
  try {
    const returned = returnsOf(context, helper);
    return returned.length > 0 &&
      returned.every((node) => replies(coreOf(context, node)));
  } finally {
    beingAsked.delete(helper);
  }
}

/** Whether `name` is a variable that is waited for here, and read further on. */
function isReadElsewhere(context: Context, name: TS.Identifier): boolean {
  const { ts } = context;
  const declaration = context.types.declarationAt(name);
  if (!declaration || !ts.isVariableDeclaration(declaration)) return false;
  if (declaration.getSourceFile() !== name.getSourceFile()) return false;
  if (!declaration.initializer || !ts.isIdentifier(declaration.name)) {
    return false;
  }
  if (
    methodCallOf(context, coreOf(context, declaration.initializer))?.name ===
      "inspectErr"
  ) return true;
  return usesOf(context, declaration.name).some((use) =>
    use.pos > name.pos &&
    !ts.isExpressionStatement(withWrappers(context, use).parent)
  );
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
  const { types } = context;
  const loses = types.returnsOf(types.typeAt(node))
    .some((type) =>
      holdsFailure(context, type) && !repliesItself(context, node, type)
    );
  return loses ? [node] : [];
}
