// A Result that a block puts into its `Ok` unseen, where `yield*` was meant.
import type TS from "typescript";
import { blockCallOf } from "../../analysis/blocks.ts";
import type { Context } from "../../analysis/context.ts";
import { calleeOf, usesOf } from "../../analysis/names.ts";
import { workOf } from "../../analysis/our_calls.ts";
import { canFail, isVague, valuesOf } from "../../analysis/result_shape.ts";
import {
  coreOf,
  functionAround,
  isWrapper,
  nodesIn,
  returnsOf,
  withWrappers,
} from "../../analysis/syntax.ts";
import { addYield } from "../add_yield.ts";
import type { Check } from "../check.ts";

export const forgottenYield: Check = {
  id: "forgottenYield",
  message:
    "This Result goes into the block's Ok unseen. Put `yield*` before it, or declare a type that holds a Result.",
  find: findUnseenResults,
  witnesses: typeNamesAround,
  remedies: [addYield],
};

function findUnseenResults(
  context: Context,
  node: TS.Node,
): TS.Node[] {
  const { ts } = context;
  if (!ts.isFunctionExpression(node) || !node.asteriskToken) return [];
  const block = blockCallOf(context, node);
  if (!block) return [];
  const parts = returnsOf(context, node).flatMap((returned) =>
    partsInOk(context, returned, block)
  );
  const sources = parts.flatMap((part) =>
    unseenSourceOf(context, part, parts) ?? []
  );
  return sources.length === 0 || isDeclared(context, node, block)
    ? []
    : sources;
}

/** The values that `returned` puts in an `Ok`, bare or inside arrays and objects. */
function partsInOk(
  context: Context,
  returned: TS.Expression,
  block: TS.CallExpression,
): TS.Expression[] {
  const { ts, types } = context;
  const call = coreOf(context, returned);
  if (ts.isConditionalExpression(call)) {
    return [call.whenTrue, call.whenFalse].flatMap((branch) =>
      partsInOk(context, branch, block)
    );
  }
  if (
    !ts.isCallExpression(call) || calleeOf(context, call) !== "ok" ||
    !call.arguments[0]
  ) return [];
  if (
    call.typeArguments?.some((type) => !isVague(context, types.typeAt(type)))
  ) return [];
  const [value] = call.arguments;
  const parts = leavesOf(context, value);
  // As the outcome of a task, `ok(result)` is how to say that an `Err` is no failure.
  return parts[0] === coreOf(context, value) && isWork(context, block)
    ? []
    : parts;
}

function leavesOf(context: Context, node: TS.Node): TS.Expression[] {
  const { ts } = context;
  if (ts.isPropertyAssignment(node)) return leavesOf(context, node.initializer);
  if (ts.isShorthandPropertyAssignment(node)) return [node.name];
  if (!ts.isExpression(node)) return [];
  const core = coreOf(context, node);
  if (ts.isArrayLiteralExpression(core)) {
    return core.elements.flatMap((item) => leavesOf(context, item));
  }
  if (ts.isObjectLiteralExpression(core)) {
    return core.properties.flatMap((item) => leavesOf(context, item));
  }
  return [core];
}

/** The call that gave the Result `part`, provided that the Result is used nowhere but in `parts`. */
function unseenSourceOf(
  context: Context,
  part: TS.Expression,
  parts: TS.Node[],
): TS.Expression | undefined {
  const { ts, types } = context;
  if (!ts.isIdentifier(part) && !ts.isCallExpression(part)) return undefined;
  if (!canFail(context, types.typeAt(part))) return undefined;
  if (ts.isCallExpression(part)) {
    return calleeOf(context, part) === "err" ? undefined : part;
  }

  const variable = types.declarationAt(part);
  if (
    !variable || !ts.isVariableDeclaration(variable) ||
    !ts.isIdentifier(variable.name)
  ) return undefined;
  if (variable.type || !variable.initializer) return undefined;
  if (functionAround(context, variable) !== functionAround(context, part)) {
    return undefined;
  }
  const source = coreOf(context, variable.initializer);
  const isUnseen = usesOf(context, variable.name).every((use) =>
    parts.includes(use)
  );
  return isUnseen && ts.isCallExpression(source) ? source : undefined;
}

/** Whether `block` is a task, or is what one returns. */
function isWork(context: Context, block: TS.Node): boolean {
  const { ts } = context;
  let node = withWrappers(context, block);
  while (handsOn(context, node.parent)) node = node.parent;
  return ts.isCallExpression(node.parent) &&
    workOf(context, node.parent).some((work) => work === node);
}

/** Whether what is inside `node` makes up its value, or what it returns. */
function handsOn(context: Context, node: TS.Node): boolean {
  const { ts } = context;
  return isWrapper(context, node) || ts.isAwaitExpression(node) ||
    ts.isConditionalExpression(node) ||
    ts.isReturnStatement(node) || ts.isBlock(node) || ts.isIfStatement(node) ||
    ts.isTryStatement(node) ||
    ts.isFunctionLike(node) || ts.isPropertyAssignment(node) ||
    ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node);
}

/**
 * Whether a type is written for the block's value. The compiler has then checked that a
 * Result may stand there.
 */
function isDeclared(
  context: Context,
  body: TS.FunctionExpression,
  block: TS.CallExpression,
): boolean {
  const { types } = context;
  const [value] = block.typeArguments ?? [];
  if (body.type || value && !isVague(context, types.typeAt(value))) return true;
  for (let node = block.parent;; node = node.parent) {
    const { type } = node as { type?: TS.TypeNode };
    if (type) {
      const declared = types.typeAt(type);
      const values = [declared, ...types.returnsOf(declared)].flatMap((each) =>
        valuesOf(context, each)
      );
      return !isVague(context, declared) &&
        !values.some((each) => isVague(context, each));
    }
    if (!handsOn(context, node)) return false;
  }
}

/** The names in the types that are written around `node`. Any of them may have room for a Result. */
function typeNamesAround(context: Context, node: TS.Node): TS.Node[] {
  const written: TS.Node[] = [];
  for (let outer = node.parent; outer; outer = outer.parent) {
    const { type, typeArguments = [] } = outer as {
      type?: TS.Node;
      typeArguments?: TS.Node[];
    };
    written.push(...type ? [type] : [], ...typeArguments);
  }
  return written.flatMap((type) => nodesIn(context, type)).filter(
    context.ts.isTypeReferenceNode,
  );
}
