// Tells a `mapErr` callback that deals with an error from one that builds another.
import type TS from "typescript";
import type { Type } from "../compilers/compiler.ts";
import type { Context } from "./context.ts";
import { functionOf } from "./names.ts";
import {
  errorsOf,
  hasAll,
  holdsFailure,
  nestsFailure,
  settledMembers,
} from "./result_shape.ts";
import { coreOf, isInlineFunction, methodCallOf, returnsOf } from "./syntax.ts";

const TAG_KEYS = ["name", "type", "_tag", "tag", "kind", "code"];

/** Whether `node` is a call of `mapErr` whose callback deals with the error. */
export function isHandlingMapErr(context: Context, node: TS.Node): boolean {
  const call = methodCallOf(context, node);
  return call?.name === "mapErr" && !!call.args[0] &&
    handlesError(context, call.args[0]);
}

function handlesError(context: Context, callback: TS.Expression): boolean {
  const { ts, types } = context;
  const returned = isInlineFunction(context, callback)
    ? returnsOf(context, callback)
    : [];
  if (
    returned.some((node) => ts.isObjectLiteralExpression(coreOf(context, node)))
  ) return false;
  return !types.returnsOf(types.typeAt(callback)).some((type) =>
    holdsFailure(context, type) ||
    settledMembers(context, type).some((member) =>
      isErrorValue(context, member)
    )
  );
}

/**
 * Whether `fn` names a function whose every chain ends in a `mapErr` that replies. Its
 * `gives` then has the reply, or nothing, in place of an error.
 */
export function repliesItself(
  context: Context,
  fn: TS.Expression,
  gives: Type,
): boolean {
  const { types } = context;
  const isReply = (type: Type) =>
    ["nothing", "object", "any"].includes(types.kindOf(type)) &&
    !isErrorValue(context, type);
  const errors = errorsOf(context, gives).flatMap((error) =>
    settledMembers(context, error)
  );
  if (
    errors.length === 0 || !errors.every(isReply) ||
    nestsFailure(context, gives)
  ) return false;
  const helper = functionOf(context, fn);
  const returned = helper ? returnsOf(context, helper) : [];
  return returned.length > 0 &&
    returned.every((node) => isHandlingMapErr(context, coreOf(context, node)));
}

/** Whether `type` is a string, an `Error`, a tagged object or that of an object literal. */
function isErrorValue(context: Context, type: Type): boolean {
  const { types } = context;
  if (types.kindOf(type).startsWith("string")) return true;
  if (types.nameOf(type) === "__object") return true;
  if (hasAll(context, type, ["name", "message", "stack"])) return true;
  return TAG_KEYS.some((key) => {
    const property = types.propertyOf(type, key);
    const tags = property ? types.membersOf(property) : [];
    // A `Response` has a choice of `type`s too, but it has `headers`.
    return tags.length > 0 && tags.every((tag) =>
      types.kindOf(tag).endsWith("Literal")
    ) &&
      !types.has(type, "headers");
  });
}
