// Tells whether an expression is sure to be a Result, and not something missing.
import type TS from "typescript";
import { type Context, coreOf, declarationOf } from "./context.ts";
import { canFail, isVariant, settledMembers } from "./result_shape.ts";

/** Whether `node` is a Result that can fail, or a promise of one, and never missing. */
export function isSureResult(context: Context, node: TS.Expression): boolean {
  return isAlwaysResult(context, context.checker.getTypeAtLocation(node)) &&
    !mayBeMissing(context, node);
}

export function isAlwaysResult(context: Context, type: TS.Type): boolean {
  const members = settledMembers(context, type);
  return members.every(isVariant) &&
    members.some((member) => canFail(context, member));
}

/** Whether `node` can be `undefined` although its type here does not say so. */
function mayBeMissing(context: Context, outer: TS.Expression): boolean {
  const { ts, checker } = context;
  const node = coreOf(context, outer);
  if (ts.isCallExpression(node)) {
    return !context.knowsUndefined && !isDeclaredResult(context, node);
  }
  if (ts.isElementAccessExpression(node)) return true;
  if (ts.isBinaryExpression(node)) return mayBeMissing(context, node.right);
  if (!ts.isIdentifier(node) && !ts.isPropertyAccessExpression(node)) {
    return false;
  }

  const declaration = declarationOf(
    context,
    ts.isIdentifier(node) ? node : node.name as TS.Identifier,
  );
  // A key of an index signature has no declaration.
  if (
    !declaration ||
    !isAlwaysResult(context, checker.getTypeAtLocation(declaration))
  ) return true;
  if (ts.isBindingElement(declaration)) {
    return isOpenEnded(context, declaration.parent);
  }
  if (
    !ts.isVariableDeclaration(declaration) &&
    !ts.isPropertyDeclaration(declaration)
  ) {
    return !context.knowsUndefined;
  }
  if (declaration.initializer) {
    // In `const a = b, b = a`, following both would never end.
    return declaration.initializer.end <= node.pos &&
      mayBeMissing(context, declaration.initializer);
  }
  const isLoopVariable = ts.isForOfStatement(declaration.parent.parent);
  const isAmbient = ts.getCombinedModifierFlags(declaration) &
    ts.ModifierFlags.Ambient;
  return !isLoopVariable && !isAmbient;
}

/** Whether a pattern takes apart an array or a record, which may be too short for it. */
function isOpenEnded(
  { checker }: Context,
  pattern: TS.BindingPattern,
): boolean {
  const source = checker.getTypeAtLocation(pattern);
  return checker.isArrayType(source) ||
    source.getStringIndexType() !== undefined;
}

/** Whether the function that `call` calls is written to give no `undefined` or `null`. */
function isDeclaredResult(
  { ts, checker }: Context,
  call: TS.CallExpression,
): boolean {
  const written = checker.getResolvedSignature(call)?.declaration?.type;
  return !!written && !ts.isOptionalChain(call) &&
    !/\b(undefined|null|void)\b/.test(written.getText());
}
