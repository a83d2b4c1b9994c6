// Tells a callback that deals with an error from one that only builds another.
import type TS from "typescript";
import type { Type } from "../compilers/compiler.ts";
import type { Context } from "./context.ts";
import { calleeOf, functionOf } from "./names.ts";
import { errorsOf, hasAll, settledMembers } from "./result_shape.ts";
import {
  coreOf,
  isComma,
  isInlineFunction,
  isNamed,
  nodesIn,
  returnsOf,
} from "./syntax.ts";

const TAG_KEYS = ["name", "type", "_tag", "tag", "kind", "code"];

/** Whether the callback of a `mapErr` gives another error. */
export function buildsError(
  context: Context,
  callback: TS.Expression,
): boolean {
  const { ts, types } = context;
  const returned = isInlineFunction(context, callback)
    ? returnsOf(context, callback)
    : [];
  return returned.some((node) =>
    ts.isObjectLiteralExpression(coreOf(context, node))
  ) ||
    types.returnsOf(types.typeAt(callback))
      .flatMap((type) => settledMembers(context, type))
      .some((member) => isErrorValue(context, member));
}

/**
 * Whether each error of `type` is a reply, such as a `Response`, or is `undefined`. Such
 * errors are what is left after a `mapErr` whose callback has answered the request.
 */
export function hasOnlyReplies(context: Context, type: Type): boolean {
  const isReply = (error: Type) =>
    ["nothing", "object", "any"].includes(context.types.kindOf(error)) &&
    !isErrorValue(context, error);
  const errors = errorsOf(context, type).flatMap((error) =>
    settledMembers(context, error)
  );
  return errors.length > 0 && errors.every(isReply);
}

/**
 * Looks for a callback that logs its error and passes it on, as in `(error) => { log(error);
 * return error; }`. If `callback` does so, this returns whatever else the callback may
 * return. If not, it returns `undefined`.
 */
export function returnsBesideLogged(
  context: Context,
  callback: TS.Expression,
): TS.Expression[] | undefined {
  const fn = functionOf(context, callback);
  const name = fn?.parameters[0]?.name;
  if (!name || !context.ts.isIdentifier(name)) return undefined;
  const returned = returnsOf(context, fn);
  const others = returned.filter((node) =>
    !passesOn(context, node, name.text) || !followsCall(context, node, fn)
  );
  return others.length < returned.length ? others : undefined;
}

/** Whether the mapper of a caught error gives nothing, or logs the error and gives it back. */
export function consumesError(
  context: Context,
  mapper: TS.Expression,
): boolean {
  const { types } = context;
  const given = types.returnsOf(types.typeAt(mapper)).flatMap((type) =>
    settledMembers(context, type)
  );
  const givesNothing = given.length > 0 &&
    given.every((member) => types.kindOf(member) === "nothing");
  return givesNothing || returnsBesideLogged(context, mapper)?.length === 0;
}

/** Whether `node` is the variable `error`, bare or in an `Err`. */
function passesOn(
  context: Context,
  node: TS.Expression,
  error: string,
): boolean {
  const core = coreOf(context, node);
  if (isComma(context, core)) return passesOn(context, core.right, error);
  const isErr = context.ts.isCallExpression(core) &&
    ["err", "errAsync"].includes(calleeOf(context, core));
  const payload = isErr ? core.arguments[0] : core;
  return !!payload && isNamed(context, coreOf(context, payload), error);
}

/** Whether `fn` makes a call for its effect on the way to `returned`. */
function followsCall(
  context: Context,
  returned: TS.Expression,
  fn: TS.Node,
): boolean {
  const { ts } = context;
  const core = coreOf(context, returned);
  const before: TS.Node[] = [];
  for (let outer = returned.parent; outer !== fn; outer = outer.parent) {
    if (!ts.isBlock(outer)) continue;
    before.push(...outer.statements.filter(({ end }) => end <= returned.pos));
  }
  // A statement that holds a `return` may not have run to its end, so its calls do not
  // count.
  const statements = before.map((node) => nodesIn(context, node))
    .filter((nodes) => !nodes.some(ts.isReturnStatement))
    .flatMap((nodes) => nodes.filter(ts.isExpressionStatement));
  const effects = isComma(context, core) ? [core.left] : statements;
  return effects.some((effect) =>
    nodesIn(context, effect).some(ts.isCallExpression)
  );
}

/** Whether `type` is a string, an `Error`, a tagged object or the type of an object literal. */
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
