// What every check is given, and small readers of syntax that they share.
import type TS from "typescript";
import type { FindingId } from "./messages.ts";

/** A way in which a failure can be lost, and where. */
export interface Finding {
  readonly node: TS.Node;
  readonly id: FindingId;
}

export interface Context {
  /** The TypeScript that made `checker`. The numbers of its enums differ by version. */
  readonly ts: typeof TS;
  readonly checker: TS.TypeChecker;
  /** Without `strictNullChecks`, no type says that it may be `undefined`. */
  readonly knowsUndefined: boolean;
  /** The identifiers of the file, by their text. */
  readonly identifiers: Map<string, TS.Identifier[]>;
}

/** A context whose `identifiers` are still to be filled in. */
export function contextFor(ts: typeof TS, program: TS.Program): Context {
  const { strict = parseInt(ts.version) >= 6, strictNullChecks = strict } =
    program.getCompilerOptions();
  return {
    ts,
    checker: program.getTypeChecker(),
    knowsUndefined: strictNullChecks,
    identifiers: new Map(),
  };
}

/** Whether `node` gives the value of its `expression` as it is. */
export function isWrapper(
  { ts }: Context,
  node: TS.Node,
): node is TS.Expression & { expression: TS.Expression } {
  return ts.isParenthesizedExpression(node) || ts.isNonNullExpression(node) ||
    ts.isAsExpression(node) || ts.isSatisfiesExpression(node);
}

/** `node` without the brackets, assertions and `await`s around its core. */
export function coreOf(context: Context, node: TS.Expression): TS.Expression {
  return isWrapper(context, node) || context.ts.isAwaitExpression(node)
    ? coreOf(context, node.expression)
    : node;
}

export interface MethodCall {
  readonly receiver: TS.Expression;
  readonly name: string;
  readonly args: readonly TS.Expression[];
}

export function methodCallOf(
  { ts }: Context,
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
export function isNamed({ ts }: Context, node: TS.Node, name: string): boolean {
  return ts.isIdentifier(node) && node.text === name;
}

export type InlineFunction = TS.ArrowFunction | TS.FunctionExpression;

export function isInlineFunction(
  { ts }: Context,
  node: TS.Node,
): node is InlineFunction {
  return ts.isArrowFunction(node) || ts.isFunctionExpression(node);
}

/** Whether `fn` is a function that is written with no parameters. */
export function ignoresArguments(
  context: Context,
  fn: TS.Node | undefined,
): boolean {
  if (!fn) return false;
  const isWritten = isInlineFunction(context, fn) ||
    context.ts.isMethodDeclaration(fn);
  return isWritten && fn.parameters.length === 0;
}

/** The expressions that `fn` returns. */
export function returnsOf(
  { ts }: Context,
  fn: InlineFunction,
): TS.Expression[] {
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

/** The variable or parameter that `name` refers to. */
export function declarationOf(
  { checker }: Context,
  name: TS.Identifier,
): TS.Declaration | undefined {
  return checker.getSymbolAtLocation(name)?.valueDeclaration;
}

/** Every use in the file of the variable that `name` declares. */
export function usesOf(context: Context, name: TS.Identifier): TS.Identifier[] {
  const symbol = context.checker.getSymbolAtLocation(name);
  return (context.identifiers.get(name.text) ?? [])
    .filter((other) => other !== name && symbolOf(context, other) === symbol);
}

function symbolOf(
  { ts, checker }: Context,
  name: TS.Identifier,
): TS.Symbol | undefined {
  const { parent } = name;
  if (ts.isShorthandPropertyAssignment(parent)) {
    return checker.getShorthandAssignmentValueSymbol(parent);
  }
  return ts.isExportSpecifier(parent)
    ? checker.getExportSpecifierLocalTargetSymbol(parent)
    : checker.getSymbolAtLocation(name);
}
