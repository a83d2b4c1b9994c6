// Tells whether an expression is sure to be a Result or an Option, and not something missing.
import type TS from "typescript";
import type { Type } from "../compilers/compiler.ts";
import type { Context } from "./context.ts";
import {
  canFail,
  isOption,
  isVariant,
  settledMembers,
} from "./result_shape.ts";
import { coreOf, isPlainlyNoResult } from "./syntax.ts";

/** Whether `node` is never missing, and has a type that {@linkcode isAlwaysOurs}. */
export function isSurelyOurs(context: Context, node: TS.Expression): boolean {
  return !isPlainlyNoResult(context, node) &&
    isAlwaysOurs(context, context.types.typeAt(node)) &&
    !mayBeMissing(context, node);
}

/** Whether `type` is a Result that can fail or an Option that can be `None`, or a promise of one. */
export function isAlwaysOurs(context: Context, type: Type): boolean {
  const members = settledMembers(context, type);
  return isOption(context, type)
    ? members.some((member) => !context.types.has(member, "value"))
    : members.every((member) => isVariant(context, member)) &&
      canFail(context, type);
}

/** Whether `node` can be `undefined` although its type here does not say so. */
function mayBeMissing(context: Context, outer: TS.Expression): boolean {
  const { ts, types } = context;
  const node = coreOf(context, outer);
  if (ts.isCallExpression(node)) {
    return !context.knowsUndefined && !isDeclaredResult(context, node);
  }
  if (ts.isElementAccessExpression(node)) return true;
  if (ts.isBinaryExpression(node)) return mayBeMissing(context, node.right);
  if (!ts.isIdentifier(node) && !ts.isPropertyAccessExpression(node)) {
    return false;
  }

  const declaration = types.declarationAt(
    ts.isIdentifier(node) ? node : node.name,
  );
  // A key of an index signature has no declaration of its own.
  if (
    !declaration || ts.isIndexSignatureDeclaration(declaration) ||
    !isAlwaysOurs(context, types.typeAt(declaration))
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
    return declaration.getSourceFile() === node.getSourceFile() &&
      declaration.initializer.end <= node.pos &&
      mayBeMissing(context, declaration.initializer);
  }
  const isLoopVariable = ts.isForOfStatement(declaration.parent.parent);
  const isAmbient = ts.getCombinedModifierFlags(declaration) &
    ts.ModifierFlags.Ambient;
  return !isLoopVariable && !isAmbient;
}

/**
 * Whether `pattern` takes apart an array or a record, which may lack the item that the
 * pattern names.
 */
function isOpenEnded(
  { types }: Context,
  pattern: TS.BindingPattern,
): boolean {
  const source = types.typeAt(pattern);
  return types.listKindOf(source) === "array" ||
    types.indexOf(source, "string") !== undefined;
}

/** Whether the function that `call` calls is written to give no `undefined` or `null`. */
function isDeclaredResult(
  { ts, types }: Context,
  call: TS.CallExpression,
): boolean {
  const written = types.signatureAt(call)?.type;
  return !!written && !ts.isOptionalChain(call) &&
    !/\b(undefined|null|void)\b/.test(written.getText());
}
