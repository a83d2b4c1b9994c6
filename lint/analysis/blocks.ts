// Tells the generators that run as blocks from those that are read as sequences.
import type TS from "typescript";
import type { Type } from "../compilers/compiler.ts";
import type { Context } from "./context.ts";
import { calleeOf, functionOf, usesOf } from "./names.ts";
import { BLOCKS, ITEM_MAPPERS, STREAM_CATCHER } from "./our_calls.ts";
import {
  canFail,
  isVague,
  isVariant,
  settledMembers,
  valuesOf,
} from "./result_shape.ts";
import { functionAround, iteratedBy, nodesIn } from "./syntax.ts";

/** The call of `tryBlock`, `tryFn` or `asyncBlock` in which `fn` is written. */
export function blockCallOf(
  context: Context,
  fn: TS.Node,
): TS.CallExpression | undefined {
  const { parent } = fn;
  const isBlock = context.ts.isCallExpression(parent) &&
    BLOCKS.includes(calleeOf(context, parent));
  return isBlock ? parent : undefined;
}

/** The types that a generator or iterable yields, apart from `any`, `unknown` and `never`. */
export function yieldsOf(context: Context, iterable: Type): Type[] {
  const { types } = context;
  const [item] = types.argumentsOf(iterable);
  return (item ? types.membersOf(item) : [])
    .filter((member) =>
      !isVague(context, member) && types.kindOf(member) !== "never"
    );
}

/** The places where a call may put its Result: `type` itself, and what `type` returns or yields. */
export function resultTypesOf(context: Context, type: Type): Type[] {
  const { types } = context;
  const items = types.has(type, "next")
    ? types.argumentsOf(type).slice(0, 1)
    : [];
  return [type, ...types.returnsOf(type), ...items];
}

export function isErrOnly(context: Context, type: Type): boolean {
  return canFail(context, type) && valuesOf(context, type).length === 0;
}

/** Whether the generator `fn` is known to be no block, and no helper of one. */
export function isNoBlock(
  context: Context,
  fn: TS.FunctionLikeDeclaration,
): boolean {
  if (blockCallOf(context, fn)) return false;
  return yieldsItems(context, fn) ||
    referencesOf(context, fn).some((use) => isReadAsSequence(context, use));
}

/** A block yields nothing but `Err`s. */
function yieldsItems(
  context: Context,
  fn: TS.FunctionLikeDeclaration,
): boolean {
  const { ts, types } = context;
  const declared = types.returnsOf(types.typeAt(fn)).flatMap((type) =>
    yieldsOf(context, type)
  );
  if (declared.some((member) => !isErrOnly(context, member))) return true;
  return nodesIn(context, fn).some((node) =>
    ts.isYieldExpression(node) && !node.asteriskToken &&
    functionAround(context, node) === fn &&
    !(node.expression && isErrOnly(context, types.typeAt(node.expression)))
  );
}

/** The expressions in the file that stand for `fn`. */
function referencesOf(
  context: Context,
  fn: TS.FunctionLikeDeclaration,
): TS.Node[] {
  const { ts } = context;
  const owner = ts.isVariableDeclaration(fn.parent) ? fn.parent : fn;
  if (owner === fn && ts.isFunctionExpression(fn)) return [fn];
  if (!owner.name || !ts.isIdentifier(owner.name)) return [];
  if (!ts.isMethodDeclaration(fn)) return usesOf(context, owner.name);
  const { text } = owner.name;
  return nodesIn(context, fn.getSourceFile()).filter((node) =>
    ts.isPropertyAccessExpression(node) && node.name.text === text &&
    context.types.declarationAt(node.name) === fn
  );
}

/** Whether the generator that `use` is or makes goes to something other than a block. */
function isReadAsSequence(context: Context, use: TS.Node): boolean {
  const { ts, types } = context;
  const { parent } = use;
  const isCalled = ts.isCallExpression(parent) && parent.expression === use;
  if (isCalled || ts.isParenthesizedExpression(parent)) {
    return isReadAsSequence(context, parent);
  }
  if (iteratedBy(context, parent) === use) return true;
  if (ts.isPropertyAccessExpression(parent)) {
    return ["next", "toArray"].includes(parent.name.text);
  }
  if (
    ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name) &&
    ts.isCallExpression(use)
  ) {
    return usesOf(context, parent.name).some((each) =>
      isReadAsSequence(context, each)
    );
  }
  if (!ts.isCallExpression(parent)) return false;
  if (
    [...ITEM_MAPPERS, STREAM_CATCHER, "withIdleTimeout"].includes(
      calleeOf(context, parent),
    )
  ) return true;
  // A function that gives a Result or another generator may be the user's own runner of
  // blocks.
  const type = types.typeAt(parent);
  return ![type, ...types.returnsOf(type)].flatMap((each) =>
    settledMembers(context, each)
  )
    .some((member) =>
      isVariant(context, member) || isVague(context, member) ||
      types.has(member, "next")
    );
}

/** The generator that `node` runs, if `node` is a call of a block whose body is in the same file. */
export function bodyOfBlock(
  context: Context,
  node: TS.Node,
): TS.FunctionLikeDeclaration | undefined {
  const isBlock = context.ts.isCallExpression(node) &&
    BLOCKS.includes(calleeOf(context, node));
  const body = isBlock && node.arguments[0] &&
    functionOf(context, node.arguments[0]);
  return body && body.asteriskToken &&
      body.getSourceFile() === node.getSourceFile()
    ? body
    : undefined;
}
