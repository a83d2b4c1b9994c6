// Results from `Promise.allSettled` of which only the `status` is read. An `Err` is fulfilled too.
import type TS from "typescript";
import type { Context } from "../../analysis/context.ts";
import { lostParts } from "../../analysis/lost_parts.ts";
import { usesOf } from "../../analysis/names.ts";
import {
  isHole,
  isInlineFunction,
  isNamed,
  methodCallOf,
  withWrappers,
} from "../../analysis/syntax.ts";
import type { Check } from "../check.ts";

/**
 * The part of a settled outcome that the code reads. A use that cannot be followed counts as
 * `value`.
 */
type Sight = "status" | "value";

/** These give some of the array's items. */
const SELECTING = ["filter", "find", "findLast", "slice", "at"];
/** These give only what their callback makes of the items, or of the array. */
const READING = [
  "every",
  "some",
  "map",
  "flatMap",
  "forEach",
  "findIndex",
  "then",
];

export const settled: Check = {
  id: "settled",
  message:
    "An Err counts as fulfilled, and only `status` is looked at. Test the `ok` of each `value` too.",
  find: findBlindSettled,
};

function findBlindSettled(context: Context, node: TS.Node): TS.Node[] {
  const call = methodCallOf(context, node);
  if (
    call?.name !== "allSettled" || !isNamed(context, call.receiver, "Promise")
  ) return [];
  const sights = sightsOf(context, node);
  const isBlind = sights.includes("status") && !sights.includes("value");
  return isBlind && lostParts(context, node as TS.Expression).length > 0
    ? [node]
    : [];
}

/**
 * The parts that the code around `use` reads. `use` is the array of outcomes, or one of its
 * items.
 */
function sightsOf(context: Context, use: TS.Node): Sight[] {
  const { ts } = context;
  const whole = withWrappers(context, use);
  const { parent } = whole;
  if (ts.isVariableDeclaration(parent)) {
    return sightsThrough(context, parent.name);
  }
  if (
    ts.isForOfStatement(parent) &&
    ts.isVariableDeclarationList(parent.initializer)
  ) {
    return sightsThrough(context, parent.initializer.declarations[0]!.name);
  }
  if (ts.isElementAccessExpression(parent)) return sightsOf(context, parent);
  if (!ts.isPropertyAccessExpression(parent)) return ["value"];
  const call = methodCallOf(context, parent.parent);
  if (call?.receiver !== whole) return sightsOfKey(parent.name.text);

  const [callback] = call.args;
  const isReduce = call.name === "reduce";
  const isSelecting = SELECTING.includes(call.name);
  if (!isReduce && !isSelecting && !READING.includes(call.name)) {
    return ["value"];
  }
  const after = isSelecting ? sightsOf(context, parent.parent) : [];
  if (!callback || ["slice", "at"].includes(call.name)) return after;
  if (!isInlineFunction(context, callback)) return ["value"];
  const item = callback.parameters[isReduce ? 1 : 0];
  return item ? [...sightsThrough(context, item.name), ...after] : after;
}

function sightsThrough(context: Context, name: TS.BindingName): Sight[] {
  const { ts } = context;
  if (ts.isIdentifier(name)) {
    return usesOf(context, name).flatMap((use) => sightsOf(context, use));
  }
  if (ts.isObjectBindingPattern(name)) {
    return name.elements.flatMap((element) =>
      sightsOfKey((element.propertyName ?? element.name).getText())
    );
  }
  return name.elements.flatMap((element) =>
    isHole(context, element)
      ? []
      : sightsThrough(context, (element as TS.BindingElement).name)
  );
}

function sightsOfKey(key: string): Sight[] {
  if (key === "length" || key === "reason") return [];
  return [key === "status" ? "status" : "value"];
}
