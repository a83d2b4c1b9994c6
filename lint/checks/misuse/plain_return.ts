// A block that returns something other than a Result, or that ends with no `return`.
import type TS from "typescript";
import { bodyOfBlock } from "../../analysis/blocks.ts";
import type { Context } from "../../analysis/context.ts";
import {
  hasAll,
  isOurs,
  mayBePromise,
  settledMembers,
  valuesOf,
} from "../../analysis/result_shape.ts";
import { branchesOf, ownNodesOf, returnsOf } from "../../analysis/syntax.ts";
import type { Type } from "../../compilers/compiler.ts";
import type { Check, Remedy } from "../check.ts";
import { canAwait } from "../edits.ts";
import { withExport } from "../importing.ts";
import { ifRefused, mayBePlain } from "./refusal.ts";

export const wrapInOk: Remedy = {
  id: "wrapInOk",
  description: "Put `ok(…)` around it.",
  edits(context, node) {
    const { ts, types } = context;
    const ok = { name: "ok", place: node };
    if (ts.isReturnStatement(node)) {
      return withExport(
        context,
        ok,
        (name) => [{ node, instead: `return ${name}();` }],
      );
    }
    const type = types.typeAt(node);
    // An error may want `err`, an Option `okOr`, and a Result nothing at all.
    const isValue = settledMembers(context, type).every((member) =>
      !isOurs(context, member) && !hasAll(context, member, ["message", "stack"])
    );
    const wait = mayBePromise(context, type) ? "await " : "";
    if (
      !isValue ||
      wait && !(canAwait(context, node) && ts.isLeftHandSideExpression(node))
    ) return undefined;
    return withExport(
      context,
      ok,
      (name) => [{ node, before: `${name}(${wait}`, after: ")" }],
    );
  },
};

const endWithOk: Remedy = {
  id: "endWithOk",
  description: "End it with `return ok()`.",
  edits(context, body) {
    const { types } = context;
    const last = (body as TS.Block).statements.at(-1);
    // If another path gives a value, this one needs a value too.
    const givesValue = returnsOf(
      context,
      body.parent as TS.FunctionLikeDeclaration,
    )
      .flatMap((returned) => valuesOf(context, types.typeAt(returned)))
      .some((value) => !["nothing", "never"].includes(types.kindOf(value)));
    if (!last || givesValue) return undefined;
    const space = /\r?\n[ \t]*$/.exec(
      last.getFullText().slice(0, last.getStart() - last.pos),
    )?.[0] ??
      (/[;}]$/.test(last.getText()) ? " " : "; ");
    return withExport(
      context,
      { name: "ok", place: body },
      (ok) => [{ node: last, after: `${space}return ${ok}();` }],
    );
  },
};

export const plainReturn: Check = {
  id: "misuse",
  message:
    "A block must return a Result, so write `ok(…)` here, or `err(…)` for a failure.",
  find(context, node) {
    const body = bodyOfBlock(context, node);
    const marked = body ? plainReturnsOf(context, body) : [];
    return ifRefused(context, node, marked);
  },
  remedies: [wrapInOk],
};

export const missingReturn: Check = {
  id: "misuse",
  message:
    "This block can reach its end with no Result, so end it with `return ok(…)`.",
  find(context, node) {
    const fn = bodyOfBlock(context, node);
    return ifRefused(
      context,
      node,
      fn?.body && runsOffEnd(context, fn) ? [fn.body] : [],
    );
  },
  marksEnd: true,
  remedies: [endWithOk],
};

/** What `fn` returns that is no Result. A `return` with no value is marked whole. */
export function plainReturnsOf(
  context: Context,
  fn: TS.FunctionLikeDeclaration,
): TS.Node[] {
  const plain = returnsOf(context, fn).flatMap((returned) =>
    branchesOf(context, returned)
  )
    .filter((value) => mayBePlain(context, context.types.typeAt(value)));
  return [
    ...plain,
    ...isMissingRefused(context, fn) ? bareReturnsOf(context, fn) : [],
  ];
}

function bareReturnsOf(
  context: Context,
  fn: TS.FunctionLikeDeclaration,
): TS.Node[] {
  return ownNodesOf(context, fn).filter((node) =>
    context.ts.isReturnStatement(node) && !node.expression
  );
}

/** Without `strictNullChecks`, a function may give nothing on one path if it gives a Result on another. */
function isMissingRefused(
  context: Context,
  fn: TS.FunctionLikeDeclaration,
): boolean {
  return (context.own.strictNullChecks ?? context.own.strict) ||
    returnsOf(context, fn).length === 0;
}

/** Whether the generator `fn` may give nothing, where none of its `return`s explains that. */
function runsOffEnd(context: Context, fn: TS.FunctionLikeDeclaration): boolean {
  const { ts, types } = context;
  const last = (fn.body as TS.Block).statements.at(-1);
  if (last && ts.isReturnStatement(last) || !isMissingRefused(context, fn)) {
    return false;
  }
  const givesNothing = (type: Type | undefined) =>
    !!type &&
    settledMembers(context, type).some((member) =>
      types.kindOf(member) === "nothing"
    );
  return types.returnsOf(types.typeAt(fn)).some((generator) =>
    givesNothing(types.argumentsOf(generator)[1])
  ) &&
    bareReturnsOf(context, fn).length === 0 &&
    !returnsOf(context, fn).some((returned) =>
      givesNothing(types.typeAt(returned))
    );
}
