// A method of a Result or an Option that is read and not called, as in `if (result.isOk)`.
import type TS from "typescript";
import type { Context } from "../../analysis/context.ts";
import { isSurelyOurs } from "../../analysis/presence.ts";
import { givesOption } from "../../analysis/result_shape.ts";
import type { Check, Remedy } from "../check.ts";

/** Each of these is read only for its answer, so it is a mistake anywhere. */
const TESTS = [
  "isOk",
  "isErr",
  "isOkAnd",
  "isErrAnd",
  "isSome",
  "isNone",
  "isSomeAnd",
  "isNoneOr",
];
/** Any other method is a mistake only as a statement. */
const ENDINGS = ["unwrap", "unwrapErr", "unwrapOrThrow"];

const addCall: Remedy = {
  id: "addCall",
  description: "Call the method.",
  edits({ types }, node) {
    const wanted = types.expectedAt(node as TS.Expression);
    const isCallback = !!wanted &&
      types.membersOf(wanted).some((member) =>
        types.returnsOf(member).length > 0
      );
    // A method such as `isOkAnd` needs an argument.
    return isCallback || /(And|Or)$/.test(node.getText())
      ? undefined
      : [{ node, after: "()" }];
  },
};

export const uncalled: Check = {
  id: "uncalled",
  message:
    "This method is not called, so it is always true and tells nothing. Call it, or test `ok`.",
  find: findUncalled,
  reword: (context, node) =>
    givesOption(context, (node as TS.PropertyAccessExpression).expression) &&
    "This method of an Option is not called, so it is always true and tells nothing. Call it, or test `some`.",
  remedies: [addCall],
};

function findUncalled(context: Context, node: TS.Node): TS.Node[] {
  const { ts } = context;
  if (!ts.isPropertyAccessExpression(node)) return [];
  const { parent, name } = node;
  const isCalled = ts.isCallExpression(parent) && parent.expression === node;
  // As in `typeof result.isOk` or `result.isOk.bind(result)`.
  const isAboutMethod = ts.isTypeOfExpression(parent) ||
    ts.isPropertyAccessExpression(parent);
  const isMistake = TESTS.includes(name.text)
    ? !isCalled && !isAboutMethod
    : ENDINGS.includes(name.text) && ts.isExpressionStatement(parent);
  return isMistake && isSurelyOurs(context, node.expression) ? [node] : [];
}
