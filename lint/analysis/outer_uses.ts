// Tells the uses of a Result or an Option that learn nothing of its value.
import type TS from "typescript";
import type { Context } from "./context.ts";
import { ignoresArguments, isWrapper, methodCallOf } from "./syntax.ts";

/** These tell nothing of what an `Ok` or a `Some` holds. */
const OUTER_MEMBERS = [
  "ok",
  "error",
  "isOk",
  "isErr",
  "isErrAnd",
  "unwrapErr",
  "expectErr",
  "some",
  "isSome",
  "isNone",
];
/** These work on the error alone, and pass an `Ok` on unread. */
export const ERROR_METHODS = ["context", "mapErr", "inspectErr"];
/** These hand the value to their last argument, which may ignore it. */
const TAKES_VALUE = [
  "map",
  "andThen",
  "mapOr",
  "mapOrElse",
  "isOkAnd",
  "isSomeAnd",
];

/** Whether the code around `use` learns at most which variant it is. */
export function seesOnlyOuter(context: Context, use: TS.Node): boolean {
  const { ts } = context;
  const { parent } = use;
  if (isWrapper(context, parent) || ts.isAwaitExpression(parent)) {
    return seesOnlyOuter(context, parent);
  }
  if (
    ts.isVariableDeclaration(parent) && ts.isObjectBindingPattern(parent.name)
  ) {
    return parent.name.elements.every((element) =>
      !element.dotDotDotToken &&
      OUTER_MEMBERS.includes((element.propertyName ?? element.name).getText())
    );
  }
  if (!ts.isPropertyAccessExpression(parent)) return false;
  if (OUTER_MEMBERS.includes(parent.name.text)) return true;

  const call = methodCallOf(context, parent.parent);
  if (call?.receiver !== use) return false;
  if (ERROR_METHODS.includes(call.name)) {
    return seesOnlyOuter(context, parent.parent);
  }
  if (call.name === "match") {
    return ignoresArguments(context, okHandlerOf(context, call.args[0]));
  }
  return TAKES_VALUE.includes(call.name) &&
    ignoresArguments(context, call.args.at(-1));
}

function okHandlerOf(
  { ts }: Context,
  handlers: TS.Node | undefined,
): TS.Node | undefined {
  if (!handlers || !ts.isObjectLiteralExpression(handlers)) return undefined;
  const handler = handlers.properties.find((property) =>
    ["ok", "some"].includes(property.name?.getText() ?? "")
  );
  return handler && ts.isPropertyAssignment(handler)
    ? handler.initializer
    : handler;
}
