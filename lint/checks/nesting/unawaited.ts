// A promise that a Result's `map` has put in an `Ok`, where nothing waits for it.
import type TS from "typescript";
import type { Context } from "../../analysis/context.ts";
import { usesOf } from "../../analysis/names.ts";
import { ERROR_METHODS, seesOnlyOuter } from "../../analysis/outer_uses.ts";
import { isOurs, mayBePromise, valuesOf } from "../../analysis/result_shape.ts";
import { isWrapper, lastNameOf, methodCallOf } from "../../analysis/syntax.ts";
import type { Check, Remedy } from "../check.ts";
import { withExport } from "../importing.ts";

const addAsyncResult: Remedy = {
  id: "addAsyncResult",
  description: "Start a chain with `asyncResult`.",
  edits(context, node) {
    const { receiver } = methodCallOf(context, node)!;
    // Anywhere else, the chain would need an `await` too.
    if (
      !context.ts.isAwaitExpression(node.parent) ||
      context.ts.isOptionalChain(node)
    ) return undefined;
    return withExport(
      context,
      { name: "asyncResult", place: node },
      (name) => [{ node: receiver, before: `${name}(`, after: ")" }],
    );
  },
};

export const unawaited: Check = {
  id: "unawaited",
  message:
    "A Result's `map` does not wait for an async callback, so write `await asyncResult(result).map(…)`.",
  find: findUnawaited,
  remedies: [addAsyncResult],
};

function findUnawaited(context: Context, node: TS.Node): TS.Node[] {
  const { types } = context;
  const call = methodCallOf(context, node);
  if (call?.name !== "map") return [];
  const outcome = outcomeOf(context, node);
  const isAwaited = context.ts.isAwaitExpression(outcome);
  if (!isAwaited && !isValueUnread(context, outcome)) return [];
  const type = types.typeAt(node);
  const promises = mayBePromise(context, type)
    ? []
    : valuesOf(context, type).filter((value) => mayBePromise(context, value));
  // A chain of ours may handle its own failure, and `nested` reports one that does not.
  const isLost = promises.some((value) => isAwaited || !isOurs(context, value));
  return isLost && !isWaitedForLater(context, outcome) ? [node] : [];
}

/** `node` with what follows it and leaves its `Ok` as it is, up to the first `await`. */
function outcomeOf(context: Context, node: TS.Node): TS.Node {
  const { parent } = node;
  if (context.ts.isAwaitExpression(parent)) return parent;
  if (isWrapper(context, parent)) return outcomeOf(context, parent);
  const next = parent.parent && methodCallOf(context, parent.parent);
  return next?.receiver === node && ERROR_METHODS.includes(next.name)
    ? outcomeOf(context, parent.parent)
    : node;
}

/** Whether the Result `outcome` is thrown away, or is only tested. */
function isValueUnread(context: Context, outcome: TS.Node): boolean {
  const { ts } = context;
  const { parent } = outcome;
  const isYielded = ts.isYieldExpression(parent) && !!parent.asteriskToken;
  if (ts.isExpressionStatement(isYielded ? parent.parent : parent)) return true;
  const uses = usesOfVariableFor(context, outcome);
  return uses.length > 0
    ? uses.every((use) => seesOnlyOuter(context, use))
    : seesOnlyOuter(context, outcome);
}

/** As in `await sent.value`, where `sent` holds `outcome`. */
function isWaitedForLater(context: Context, outcome: TS.Node): boolean {
  const { ts } = context;
  return usesOfVariableFor(context, outcome).some(({ parent }) =>
    lastNameOf(context, parent) === "value" &&
    ts.isAwaitExpression(parent.parent)
  );
}

/** The uses of the variable that starts as `value`, unless other files can read that variable. */
function usesOfVariableFor(context: Context, { parent }: TS.Node): TS.Node[] {
  const { ts } = context;
  const isOwn = ts.isVariableDeclaration(parent) &&
    !(ts.getCombinedModifierFlags(parent) & ts.ModifierFlags.Export);
  return isOwn && ts.isIdentifier(parent.name)
    ? usesOf(context, parent.name)
    : [];
}
