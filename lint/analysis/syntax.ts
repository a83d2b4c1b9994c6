// Small readers of syntax that the checks share. None of them asks for a type.
import type TS from "typescript";
import type { Compiler } from "../compilers/compiler.ts";

/** The part of a compiler that knows its syntax. */
export type Syntax = Pick<Compiler, "ts">;

/** Whether `node` gives the value of its `expression` as it is. */
export function isWrapper(
  { ts }: Syntax,
  node: TS.Node,
): node is TS.Expression & { expression: TS.Expression } {
  return ts.isParenthesizedExpression(node) || ts.isNonNullExpression(node) ||
    ts.isAsExpression(node) || ts.isSatisfiesExpression(node);
}

/** `node` without the brackets, assertions and `await`s around its core. */
export function coreOf(context: Syntax, node: TS.Expression): TS.Expression {
  return isWrapper(context, node) || context.ts.isAwaitExpression(node)
    ? coreOf(context, node.expression)
    : node;
}

/** Whether `node` is two expressions with a comma between them. */
export function isComma(
  { ts }: Syntax,
  node: TS.Node,
): node is TS.BinaryExpression {
  return ts.isBinaryExpression(node) &&
    node.operatorToken.kind === ts.SyntaxKind.CommaToken;
}

export interface MethodCall {
  readonly receiver: TS.Expression;
  readonly name: string;
  readonly args: readonly TS.Expression[];
}

export function methodCallOf(
  { ts }: Syntax,
  node: TS.Node,
): MethodCall | undefined {
  if (!ts.isCallExpression(node)) return undefined;
  const callee = node.expression;
  if (!ts.isPropertyAccessExpression(callee)) return undefined;
  return {
    receiver: callee.expression,
    name: callee.name.text,
    args: node.arguments,
  };
}

/** Whether `node` is the global called `name`, such as `Promise`. */
export function isNamed({ ts }: Syntax, node: TS.Node, name: string): boolean {
  return ts.isIdentifier(node) && node.text === name;
}

export type InlineFunction = TS.ArrowFunction | TS.FunctionExpression;

export function isInlineFunction(
  { ts }: Syntax,
  node: TS.Node,
): node is InlineFunction {
  return ts.isArrowFunction(node) || ts.isFunctionExpression(node);
}

/** Whether `fn` is a function that is written with no parameters. */
export function ignoresArguments(
  context: Syntax,
  fn: TS.Node | undefined,
): boolean {
  if (!fn) return false;
  const isWritten = isInlineFunction(context, fn) ||
    context.ts.isMethodDeclaration(fn);
  return isWritten && fn.parameters.length === 0;
}

/** The expressions that `fn` returns. */
export function returnsOf(
  { ts }: Syntax,
  fn: TS.FunctionLikeDeclaration,
): TS.Expression[] {
  if (!fn.body) return [];
  if (!ts.isBlock(fn.body)) return [fn.body];
  const returned: TS.Expression[] = [];
  function visit(node: TS.Node): void {
    if (ts.isReturnStatement(node) && node.expression) {
      returned.push(node.expression);
    } else if (!ts.isFunctionLike(node)) ts.forEachChild(node, visit);
  }
  visit(fn.body);
  return returned;
}

/**
 * The nodes in `root`, outer ones first, apart from what is inside a node that `isClosed`.
 * It does not recurse, since generated code can nest very deeply.
 */
export function nodesIn(
  { ts }: Syntax,
  root: TS.Node,
  isClosed?: (node: TS.Node) => boolean,
): TS.Node[] {
  const nodes = [root];
  for (const node of nodes) {
    if (isClosed?.(node)) continue;
    ts.forEachChild(node, (child) => void nodes.push(child));
  }
  return nodes;
}

/** The name that `node` ends in, as in `retry`, `fallible.retry` or the type `fallible.Ok`. */
export function lastNameIn(
  { ts }: Syntax,
  node: TS.Node,
): TS.MemberName | undefined {
  if (ts.isPropertyAccessExpression(node)) return node.name;
  if (ts.isQualifiedName(node)) return node.right;
  return ts.isIdentifier(node) ? node : undefined;
}

/** The text of the name that `node` ends in, or `""` if it ends in none. */
export function lastNameOf(context: Syntax, node: TS.Node): string {
  return lastNameIn(context, node)?.text ?? "";
}

/** `node` with the brackets, assertions and `await`s around it. */
export function withWrappers(context: Syntax, node: TS.Node): TS.Node {
  const { parent } = node;
  return context.ts.isAwaitExpression(parent) || isWrapper(context, parent)
    ? withWrappers(context, parent)
    : node;
}

/** The function that `node` is in. */
export function functionAround(
  { ts }: Syntax,
  node: TS.Node,
): TS.FunctionLikeDeclaration | undefined {
  return ts.findAncestor(node.parent, ts.isFunctionLike) as
    | TS.FunctionLikeDeclaration
    | undefined;
}

/** Whether `node` is written so that it can be no Result, and can hold none. */
export function isPlainlyNoResult({ ts }: Syntax, node: TS.Node): boolean {
  const { SyntaxKind } = ts;
  if (ts.isBinaryExpression(node)) {
    const { kind } = node.operatorToken;
    const isAssignment = kind >= SyntaxKind.FirstAssignment &&
      kind <= SyntaxKind.LastAssignment;
    return !isAssignment && kind !== SyntaxKind.AmpersandAmpersandToken &&
      kind !== SyntaxKind.BarBarToken &&
      kind !== SyntaxKind.QuestionQuestionToken &&
      kind !== SyntaxKind.CommaToken;
  }
  return ts.isPrefixUnaryExpression(node) ||
    ts.isPostfixUnaryExpression(node) ||
    ts.isLiteralExpression(node) || ts.isTemplateExpression(node) ||
    ts.isVoidExpression(node) || ts.isDeleteExpression(node) ||
    ts.isArrowFunction(node) || ts.isJsxElement(node) ||
    ts.isJsxSelfClosingElement(node) ||
    node.kind === SyntaxKind.TrueKeyword ||
    node.kind === SyntaxKind.FalseKeyword;
}

/**
 * Whether `element` is a hole, as in `[, second]`. TypeScript 7 makes a hole an element with
 * no name, and older versions give it a kind of its own.
 */
export function isHole({ ts }: Syntax, element: TS.Node): boolean {
  return ts.isOmittedExpression(element) ||
    ts.isBindingElement(element) && !element.name;
}

const TAKE_AN_ITERABLE: Record<string, string[]> = {
  Array: ["from", "fromAsync"],
  Promise: ["all", "allSettled", "any", "race"],
  Object: ["fromEntries"],
};

/** The expression that `node` loops over or spreads. */
export function iteratedBy(
  context: Syntax,
  node: TS.Node,
): TS.Expression | undefined {
  const { ts } = context;
  if (ts.isForOfStatement(node) || ts.isForInStatement(node)) {
    return node.expression;
  }
  if (ts.isSpreadElement(node) || ts.isSpreadAssignment(node)) {
    return node.expression;
  }
  if (ts.isVariableDeclaration(node) && ts.isArrayBindingPattern(node.name)) {
    return node.initializer;
  }
  if (
    ts.isNewExpression(node) &&
    ["Set", "Map"].some((name) => isNamed(context, node.expression, name))
  ) {
    return node.arguments?.[0];
  }
  const call = methodCallOf(context, node);
  const takesIterable = call &&
    Object.entries(TAKE_AN_ITERABLE).some(([owner, names]) =>
      isNamed(context, call.receiver, owner) && names.includes(call.name)
    );
  return takesIterable ? call.args[0] : undefined;
}

/** The function that `node` is passed to, or the left side that it is assigned to. */
export function takerOf({ ts }: Syntax, node: TS.Node): TS.Node[] {
  for (let outer = node.parent; outer; outer = outer.parent) {
    if (ts.isCallExpression(outer)) return [outer.expression];
    if (ts.isBinaryExpression(outer)) return [outer.left];
  }
  return [];
}

/** Whether a bracket before `node` would continue the statement before, in code with no semicolons. */
export function wouldJoinLineBefore({ ts }: Syntax, node: TS.Node): boolean {
  const statement = ts.findAncestor(node, ts.isExpressionStatement);
  if (statement?.getStart() !== node.getStart()) return false;
  const { statements } = statement.parent as Partial<TS.Block>;
  const before = statements?.[statements.indexOf(statement) - 1];
  return before !== undefined && !before.getText().endsWith(";");
}

export function isAsync(
  { ts }: Syntax,
  fn: TS.FunctionLikeDeclaration,
): boolean {
  return (ts.getCombinedModifierFlags(fn) & ts.ModifierFlags.Async) !== 0;
}

/** Whether `node` has an `await` or a `yield` that belongs to the function around it. */
export function suspends({ ts }: Syntax, node: TS.Node): boolean {
  return nodesIn({ ts }, node, ts.isFunctionLike).some((part) =>
    ts.isAwaitExpression(part) || ts.isYieldExpression(part)
  );
}

/** The name of a property as it is written, without any quotes. A computed name gives `""`. */
export function nameTextOf(name: TS.PropertyName): string {
  return (name as { text?: string }).text ?? "";
}

/** The nodes in the body of `fn`, apart from those in inner functions. */
export function ownNodesOf(
  { ts }: Syntax,
  fn: TS.FunctionLikeDeclaration,
): TS.Node[] {
  return fn.body ? nodesIn({ ts }, fn.body, ts.isFunctionLike) : [];
}

/** Each expression that `node` may take its value from, through any `?:`. */
export function branchesOf(
  context: Syntax,
  node: TS.Expression,
): TS.Expression[] {
  const { ts } = context;
  if (ts.isParenthesizedExpression(node)) {
    return branchesOf(context, node.expression);
  }
  return ts.isConditionalExpression(node)
    ? [node.whenTrue, node.whenFalse].flatMap((branch) =>
      branchesOf(context, branch)
    )
    : [node];
}
