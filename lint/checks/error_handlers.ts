// Tells a `mapErr` callback that deals with an error from one that builds another.
import type TS from "typescript";
import {
  type Context,
  coreOf,
  isInlineFunction,
  returnsOf,
} from "./context.ts";
import { holdsFailure, membersOf, settledMembers } from "./result_shape.ts";

const TAG_KEYS = ["name", "type", "_tag", "tag", "kind", "code"];

export function handlesError(
  context: Context,
  callback: TS.Expression,
): boolean {
  const { ts, checker } = context;
  const isInline = isInlineFunction(context, callback);
  const returned = isInline ? returnsOf(context, callback) : [];
  if (
    returned.some((node) => ts.isObjectLiteralExpression(coreOf(context, node)))
  ) return false;
  const types = checker.getTypeAtLocation(callback).getCallSignatures().map((
    each,
  ) => each.getReturnType());
  return !types.some((type) =>
    holdsFailure(context, type) ||
    settledMembers(context, type).some((member) =>
      isErrorValue(context, member)
    )
  );
}

/** Whether `type` is a string, an `Error`, a tagged object or that of an object literal. */
function isErrorValue(context: Context, type: TS.Type): boolean {
  const { ts, checker } = context;
  if (type.flags & ts.TypeFlags.StringLike) return true;
  if (type.symbol?.flags & ts.SymbolFlags.ObjectLiteral) return true;
  if (["name", "message", "stack"].every((key) => type.getProperty(key))) {
    return true;
  }
  const literal = ts.TypeFlags.StringLiteral | ts.TypeFlags.NumberLiteral;
  return TAG_KEYS.some((key) => {
    const property = type.getProperty(key);
    const tags = property
      ? membersOf(context, checker.getTypeOfSymbol(property))
      : [];
    // A `Response` has a choice of `type`s too, but it has `headers`.
    return tags.length > 0 && tags.every((tag) => tag.flags & literal) &&
      !type.getProperty("headers");
  });
}
