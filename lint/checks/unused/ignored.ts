// A Result that is worked out and then thrown away. The four findings differ in their advice.
import { discardedIn } from "../../analysis/discarded.ts";
import { functionAround, withWrappers } from "../../analysis/syntax.ts";
import type { Check, Remedy } from "../check.ts";
import { addYield } from "../edits.ts";

const addReturn: Remedy = {
  id: "addReturn",
  description: "Put `return` before it.",
  edits(context, node) {
    const { parent } = withWrappers(context, node);
    const fits = context.ts.isExpressionStatement(parent) &&
      functionAround(context, parent);
    return fits ? [{ node: parent, before: "return " }] : undefined;
  },
};

export const ignored: Check = {
  id: "ignored",
  message:
    "This Result is ignored, and its error with it. Handle it, return it, or discard it with `void`.",
  find: (context, node) => discardedIn(context, node, "result"),
  remedies: [addReturn],
};

export const ignoredArray: Check = {
  id: "ignoredArray",
  message:
    "These Results are ignored, and their errors with them. Handle them, as with `collect`, or discard them with `void`.",
  find: (context, node) => discardedIn(context, node, "several"),
};

export const noReturn: Check = {
  id: "noReturn",
  message:
    "This Err goes nowhere. Put `return` before it, or discard it with `void`.",
  find: (context, node) => discardedIn(context, node, "err"),
  remedies: [addReturn],
};

export const noYield: Check = {
  id: "noYield",
  message:
    "This Result is ignored. Put `yield*` before it to leave the block on an Err, handle it, or discard it with `void`.",
  find: (context, node) => discardedIn(context, node, "inBlock"),
  remedies: [addYield],
};
