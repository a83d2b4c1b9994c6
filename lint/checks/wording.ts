// Words a finding for what it is about: a Result, or an Option.
import type { Context, Finding } from "../analysis/context.ts";
import { isOption } from "../analysis/result_shape.ts";
import { isNamed, methodCallOf } from "../analysis/syntax.ts";
import { MESSAGES, OPTION_MESSAGES } from "./messages.ts";

export function messageOf(context: Context, finding: Finding): string {
  const forOption = OPTION_MESSAGES[finding.id];
  return forOption && isAboutOption(context, finding)
    ? forOption
    : MESSAGES[finding.id];
}

export function isAboutOption(
  context: Context,
  { id, node }: Finding,
): boolean {
  const { ts, types } = context;
  const isMethod = id === "uncalled" && ts.isPropertyAccessExpression(node);
  const type = types.typeAt(isMethod ? node.expression : node);
  // As in `options.filter(Boolean)`.
  const list = isNamed(context, node, "Boolean") &&
    methodCallOf(context, node.parent)?.receiver;
  const item = list && types.indexOf(types.typeAt(list), "number");
  return [item || type, ...types.returnsOf(type)].some((each) =>
    isOption(context, each)
  );
}
