// The edits that an editor can offer for a finding.
import type TS from "typescript";
import type { Context, Finding } from "../analysis/context.ts";
import { calleeOf } from "../analysis/names.ts";
import { isAlwaysOurs } from "../analysis/presence.ts";
import { mayBePromise } from "../analysis/result_shape.ts";
import {
  coreOf,
  functionAround,
  isInlineFunction,
  methodCallOf,
  nodesIn,
  withWrappers,
} from "../analysis/syntax.ts";
import { wrapsFailure } from "../analysis/wrapping.ts";
import { type Rewrite, withoutNullTest, withSignalPassed } from "./rewrites.ts";
import { isAboutOption } from "./wording.ts";

export const SUGGESTIONS = {
  addReturn: "Put `return` before it.",
  addYield: "Put `yield*` before it.",
  addOk: "Test its `ok`.",
  addSome: "Test its `some`.",
  useUnwrapOr: "Use `unwrapOr`.",
  passSignal: "Pass the task's signal on.",
  addFlatten: "Merge the two with `.flatten()`.",
  addCall: "Call the method.",
  useTryTimeout: "Use `tryTimeout`.",
  useAndThen: "Use `andThen`.",
} as const;

/** Text to put around a node, or in its place. */
export interface Edit {
  readonly node: TS.Node;
  readonly before?: string;
  readonly instead?: string;
  readonly after?: string;
}

export interface Suggestion {
  readonly id: keyof typeof SUGGESTIONS;
  readonly edits: Edit[];
}

/** An edit as ESLint and oxlint take it. */
export interface Replacement {
  readonly range: [number, number];
  readonly text: string;
}

/** `range` is that of the edit's node, in the text that the linter has. */
export function replacementsFor(
  { before = "", instead, after = "" }: Edit,
  range: [number, number],
): Replacement[] {
  if (instead) return [{ range, text: instead }];
  const [start, end] = range;
  return [
    { range: [start, start], text: before },
    { range: [end, end], text: after },
  ];
}

export function suggestionsFor(
  context: Context,
  { id, node }: Finding,
): Suggestion[] {
  switch (id) {
    case "uncalled":
      // These need an argument.
      if (/(And|Or)$/.test(node.getText())) return [];
      return [{ id: "addCall", edits: [{ node, after: "()" }] }];
    case "unrun":
      return calling(context, node as TS.CallExpression);
    case "noReturn":
    case "ignored":
      return returning(context, node);
    case "noYield":
    case "forgottenYield":
      return yielding(context, node);
    case "condition":
      if (!isAlwaysOurs(context, context.types.typeAt(node))) return [];
      return isAboutOption(context, { id, node })
        ? appending(context, node, "addSome", ".some")
        : appending(context, node, "addOk", ".ok");
    case "nullish":
      return replacing(withoutNullTest(context, node), node.parent);
    case "unusedSignal":
      return replacing(withSignalPassed(context, node), node);
    case "nested":
      return flattening(context, node);
    case "wrapped":
    case "wrappedTimeout":
      return unwrapping(context, node as TS.Expression);
    default:
      return [];
  }
}

function replacing(rewrite: Rewrite | undefined, node: TS.Node): Suggestion[] {
  return rewrite
    ? [{ id: rewrite.id, edits: [{ node, instead: rewrite.text }] }]
    : [];
}

function isPlainPromise({ types }: Context, node: TS.Node): boolean {
  return types.membersOf(types.typeAt(node))
    .some((member) =>
      types.has(member, "then") && !types.has(member, "andThen")
    );
}

function canAwait(context: Context, node: TS.Node): boolean {
  const { ts } = context;
  const fn = functionAround(context, node);
  return !fn ||
    (ts.getCombinedModifierFlags(fn) & ts.ModifierFlags.Async) !== 0;
}

/** Only a function that takes no arguments can be called without a choice. */
function calling(context: Context, node: TS.CallExpression): Suggestion[] {
  const [fn] = node.arguments;
  const fits = fn && isInlineFunction(context, fn) &&
    fn.parameters.length === 0;
  return fits ? [{ id: "addCall", edits: [{ node, after: "()" }] }] : [];
}

function returning(context: Context, node: TS.Node): Suggestion[] {
  const { parent } = withWrappers(context, node);
  const fits = context.ts.isExpressionStatement(parent) &&
    functionAround(context, parent);
  return fits
    ? [{ id: "addReturn", edits: [{ node: parent, before: "return " }] }]
    : [];
}

function yielding(context: Context, node: TS.Node): Suggestion[] {
  const { ts } = context;
  const whole = withWrappers(context, node);
  const { parent } = whole;
  const needsAwait = isPlainPromise(context, whole);
  if (
    ts.isBinaryExpression(parent) || needsAwait && !canAwait(context, whole)
  ) return [];
  const before = needsAwait ? "yield* await " : "yield* ";
  return [{
    id: "addYield",
    edits: [{
      node: ts.isExpressionStatement(parent) ? parent : whole,
      before,
    }],
  }];
}

function flattening(context: Context, node: TS.Node): Suggestion[] {
  const { ts, types } = context;
  const { parent } = node;
  // A variable is flattened where it gets its value.
  let value = ts.isVariableDeclaration(parent) && parent.name === node
    ? parent.initializer
    : node;
  if (value && ts.isYieldExpression(value)) value = value.expression;
  return value && wrapsFailure(context, types.typeAt(value))
    ? appending(context, value, "addFlatten", ".flatten()")
    : [];
}

/** Changes the call that wraps, if `node` is that call. Otherwise it flattens what comes out. */
function unwrapping(context: Context, node: TS.Expression): Suggestion[] {
  const { ts } = context;
  const call = coreOf(
    context,
    ts.isYieldExpression(node) && node.expression || node,
  );
  if (!ts.isCallExpression(call)) return flattening(context, node);
  const callee = call.expression;
  const name = ts.isPropertyAccessExpression(callee) ? callee.name : callee;
  if (methodCallOf(context, call)?.name === "map") {
    return [{ id: "useAndThen", edits: [{ node: name, instead: "andThen" }] }];
  }
  if (calleeOf(context, call) !== "withTimeout") {
    return flattening(context, node);
  }
  const edits: Edit[] = [{ node: name, instead: "tryTimeout" }];
  if (name !== callee) return [{ id: "useTryTimeout", edits }];

  const imports = nodesIn(context, node.getSourceFile()).filter(
    ts.isImportSpecifier,
  );
  const importOf = (local: string) =>
    imports.find((each) => each.name.text === local);
  if (importOf("tryTimeout")) return [{ id: "useTryTimeout", edits }];
  const own = importOf(name.getText());
  return own
    ? [{
      id: "useTryTimeout",
      edits: [{ node: own, before: "tryTimeout, " }, ...edits],
    }]
    : [];
}

/** Puts `member` after the Result that `node` is, or that it promises. */
function appending(
  context: Context,
  node: TS.Node,
  id: Suggestion["id"],
  member: string,
): Suggestion[] {
  const { ts, types } = context;
  let target = ts.isAwaitExpression(node.parent) ? node.parent : node;
  while (ts.isParenthesizedExpression(target)) target = target.expression;
  const around = (
    before: string,
    after: string,
  ) => [{ id, edits: [{ node: target, before, after }] }];
  const isBare = ts.isLeftHandSideExpression(target);
  const isPending = mayBePromise(context, types.typeAt(target));
  if (isPending && (id !== "addFlatten" || isPlainPromise(context, target))) {
    if (canAwait(context, target)) return around("(await ", ")" + member);
    return id === "addFlatten" && isBare
      ? around("", `.then((result) => result${member})`)
      : [];
  }
  return isBare ? around("", member) : around("(", ")" + member);
}
