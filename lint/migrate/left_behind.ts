// Finds the Results that will still be neverthrow's, such as those of a dependency, and the
// Results that are ours already, such as those of a package that was migrated earlier.
import { mayBePromise } from "../analysis/result_shape.ts";
import ts from "../libraries/typescript.ts";
import { callOf, type Job } from "./job.ts";
import { isTheirs, isTheirType, membersOf } from "./neverthrow.ts";

/** Whether `node` calls a function that is not being migrated, and that declares a Result. */
export function isLeftBehindCall(job: Job, node: ts.Node): boolean {
  if (!ts.isCallExpression(node)) return false;
  const { checker } = job;
  const declaration = checker.getResolvedSignature(node)?.declaration;
  if (
    !declaration || ts.isJSDocSignature(declaration) || isTheirs(declaration) ||
    !job.isLeftBehind(declaration)
  ) {
    return false;
  }
  const returned = checker.getSignatureFromDeclaration(declaration)
    ?.getReturnType();
  const awaited = returned && checker.getAwaitedType(returned);
  return awaited !== undefined && isTheirType(awaited);
}

/**
 * Whether the Result `node` comes from code that is not being migrated, through variables
 * and methods.
 */
export function staysTheirs(
  job: Job,
  node: ts.Node,
  seen = new Set<ts.Node>(),
): boolean {
  if (seen.has(node)) return false;
  if (isLeftBehindCall(job, node)) return true;
  const source = sourceOf(job, node);
  return source !== undefined && staysTheirs(job, source, seen.add(node));
}

function sourceOf({ checker }: Job, node: ts.Node): ts.Node | undefined {
  if (
    ts.isAwaitExpression(node) || ts.isParenthesizedExpression(node) ||
    ts.isNonNullExpression(node)
  ) {
    return node.expression;
  }
  if (
    ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression)
  ) {
    const receiver = node.expression.expression;
    return isTheirType(checker.getTypeAtLocation(receiver))
      ? receiver
      : undefined;
  }
  const declaration = ts.isIdentifier(node)
    ? checker.getSymbolAtLocation(node)?.valueDeclaration
    : undefined;
  return declaration && ts.isVariableDeclaration(declaration)
    ? declaration.initializer
    : undefined;
}

/**
 * Whether the Result `node` is handed on, and so may meet one of ours. A Result that is
 * dropped or unwrapped is not handed on.
 */
export function isHandedOn(job: Job, node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isAwaitExpression(parent) || ts.isParenthesizedExpression(parent)) {
    return isHandedOn(job, parent);
  }
  if (!ts.isPropertyAccessExpression(parent)) {
    return !ts.isExpressionStatement(parent) && !ts.isVoidExpression(parent);
  }
  const call = callOf(parent);
  return call !== undefined &&
    isTheirType(job.checker.getTypeAtLocation(call)) && isHandedOn(job, call);
}

/** Whether `node` is already a Result of ours or a chain of ours. */
export function migratedKindOf(
  job: Job,
  node: ts.Node,
): "result" | "chain" | undefined {
  const type = job.checker.getTypeAtLocation(node).getNonNullableType();
  const isOurs = membersOf(type).every((member) =>
    member.getProperty("unwrapOrThrow") && member.getProperty("context")
  );
  if (isOurs) return mayBePromise(job, type) ? "chain" : "result";
  // After a method that ours lack, the rest of a chain is typed `any`.
  const callee = ts.isCallExpression(node) && node.expression;
  if (!callee || !ts.isPropertyAccessExpression(callee)) return undefined;
  const { text } = callee.name;
  const kind = /^(async|and|or|map)/.test(text) && type.flags & ts.TypeFlags.Any
    ? migratedKindOf(job, callee.expression)
    : undefined;
  return kind && text.startsWith("async") ? "chain" : kind;
}
