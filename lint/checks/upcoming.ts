// Foresees most of the checks' questions, for a compiler that answers faster in batches.
import type TS from "typescript";
import type { Context } from "../analysis/context.ts";
import { FIRST_PROPERTIES, holdsFailure } from "../analysis/result_shape.ts";
import {
  isPlainlyNoResult,
  iteratedBy,
  methodCallOf,
} from "../analysis/syntax.ts";
import {
  callbacksThatLose,
  referencesHandedOver,
  returnedByCallbacks,
} from "./callbacks.ts";
import { conditionsOf } from "./conditions.ts";
import { nullishSubjectOf } from "./non_tests.ts";
import { bodyOf } from "./sent.ts";

/** It goes in three rounds, since the answers of each tell what the next has to ask. */
export function prepareChecks(context: Context, nodes: TS.Node[]): void {
  const { ts, types } = context;
  if (!types.prepare) return;
  const valuesAmong = (parts: (TS.Node | undefined)[]) => ({
    values: parts.filter((part) => part !== undefined)
      .filter((part) => !isPlainlyNoResult(context, part)),
    properties: FIRST_PROPERTIES,
  });
  const statements = nodes.filter(ts.isExpressionStatement)
    .map(({ expression }) => expression)
    .filter((expression) => !ts.isBinaryExpression(expression));
  const firstArguments = statements.filter(ts.isCallExpression)
    .map((call) => call.arguments[0])
    .filter((first) => first && !ts.isObjectLiteralExpression(first));
  const returned = nodes.flatMap((node) => returnedByCallbacks(context, node));
  types.prepare({
    ...valuesAmong([...statements, ...firstArguments, ...returned]),
    functions: nodes.flatMap((node) => referencesHandedOver(context, node)),
  });

  const failing = statements.filter((statement) =>
    !isPlainlyNoResult(context, statement) &&
    holdsFailure(context, types.typeAt(statement))
  );
  types.prepare(valuesAmong([
    ...failing.flatMap((statement) => stepsOf(context, statement)),
    ...nodes.flatMap((node) => testedIn(context, node)),
  ]));

  types.prepare({
    expected: nodes.flatMap((node) => callbacksThatLose(context, node)),
  });
}

/** What `node` awaits or calls a method on, and so on down the chain. */
function stepsOf(context: Context, node: TS.Expression): TS.Expression[] {
  const step = context.ts.isAwaitExpression(node)
    ? node.expression
    : methodCallOf(context, node)?.receiver;
  return step ? [step, ...stepsOf(context, step)] : [];
}

/** What `node` tests, loops over, sends, or compares with `null`. */
function testedIn(context: Context, node: TS.Node): (TS.Node | undefined)[] {
  const isBinary = context.ts.isBinaryExpression(node);
  return [
    ...conditionsOf(context, node),
    iteratedBy(context, node),
    bodyOf(context, node),
    isBinary ? nullishSubjectOf(context, node) : undefined,
  ];
}
