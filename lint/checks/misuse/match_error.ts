// `matchError` that is given a whole Result, or a handler for a tag that its error cannot have.
import type TS from "typescript";
import { isErrOnly } from "../../analysis/blocks.ts";
import type { Context } from "../../analysis/context.ts";
import { calleeOf } from "../../analysis/names.ts";
import {
  isVariant,
  mayBePromise,
  presentMembers,
} from "../../analysis/result_shape.ts";
import { nameTextOf } from "../../analysis/syntax.ts";
import type { Check, Remedy } from "../check.ts";
import { appending } from "../edits.ts";
import { expectsError, ifRefused, isOurCall } from "./refusal.ts";

const addError: Remedy = {
  id: "addError",
  description: "Pass its `error`.",
  edits(context, node) {
    const type = context.types.typeAt(node);
    // Anywhere else, the code must first test `ok`.
    return isErrOnly(context, type) && !mayBePromise(context, type)
      ? appending(context, node, ".error")
      : undefined;
  },
};

const renameHandler: Remedy = {
  id: "renameHandler",
  description: "Rename it to the one tag that has no handler.",
  edits(context, name) {
    const call = callOfHandler(context, name);
    const written = handlerNamesOf(context, call).map(nameTextOf);
    const [tag, ...others] = tagsOf(context, call)!.filter((each) =>
      !written.includes(each)
    );
    const isSure = tag !== undefined && others.length === 0 &&
      !written.includes("_") &&
      strayHandlersOf(context, call).length === 1 &&
      !context.ts.isShorthandPropertyAssignment(name.parent);
    return isSure
      ? [{
        node: name,
        instead: /^[a-z_$][\w$]*$/i.test(tag) ? tag : JSON.stringify(tag),
      }]
      : undefined;
  },
};

export const matchedResult: Check = {
  id: "misuse",
  message:
    "`matchError` takes an error and not a Result, so test `ok` and pass `result.error`.",
  find(context, node) {
    if (!isMatchError(context, node)) return [];
    const [subject] = node.arguments;
    // With one of these keys, the Result's own payload is the tag.
    if (!subject || ["error", "value"].includes(keyOf(context, node) ?? "")) {
      return [];
    }
    const members = presentMembers(context, context.types.typeAt(subject));
    const isResult = members.length > 0 &&
      members.every((member) => isVariant(context, member));
    // With a handler `_` this compiles, so the compiler is not asked.
    return isResult && isOurCall(context, node) && !expectsError(node)
      ? [subject]
      : [];
  },
  remedies: [addError],
};

export const strayHandler: Check = {
  id: "misuse",
  message:
    "The error cannot have this tag, so write one of the tags that it can have.",
  find: (context, node) =>
    ifRefused(
      context,
      node,
      isMatchError(context, node) ? strayHandlersOf(context, node) : [],
    ),
  reword(context, name) {
    const tags = tagsOf(context, callOfHandler(context, name))!.toSorted().map((
      tag,
    ) => `\`${tag}\``);
    return `The error cannot have this tag, so write one that it can have: ${
      tags.join(", ")
    }.`;
  },
  remedies: [renameHandler],
};

function isMatchError(
  context: Context,
  node: TS.Node,
): node is TS.CallExpression {
  return context.ts.isCallExpression(node) &&
    calleeOf(context, node) === "matchError";
}

function callOfHandler({ ts }: Context, name: TS.Node): TS.CallExpression {
  return ts.findAncestor(name, ts.isCallExpression)!;
}

/** The property that holds the tag, if it is known. */
function keyOf(
  { types }: Context,
  { arguments: [, , key] }: TS.CallExpression,
): string | undefined {
  return key ? types.literalOf(types.typeAt(key))?.toString() : "name";
}

/** All the tags that the error of `call` can have, or nothing if it can have any. */
function tagsOf(
  context: Context,
  call: TS.CallExpression,
): string[] | undefined {
  const { types } = context;
  const key = keyOf(context, call);
  if (key === undefined || !call.arguments[0]) return undefined;
  const errors = types.membersOf(types.typeAt(call.arguments[0]));
  const tags = errors.flatMap((error) => {
    const tag = types.kindOf(error) === "stringLiteral"
      ? error
      : types.propertyOf(error, key);
    return tag ? types.membersOf(tag).map(types.literalOf) : [undefined];
  });
  return tags.includes(undefined) ? undefined : [...new Set(tags.map(String))];
}

function handlerNamesOf(
  { ts }: Context,
  { arguments: [, handlers] }: TS.CallExpression,
): TS.PropertyName[] {
  const properties = handlers && ts.isObjectLiteralExpression(handlers)
    ? handlers.properties
    : [];
  return properties.flatMap(({ name }) =>
    name && !ts.isComputedPropertyName(name) ? [name] : []
  );
}

function strayHandlersOf(context: Context, call: TS.CallExpression): TS.Node[] {
  const tags = tagsOf(context, call);
  return tags
    ? handlerNamesOf(context, call).filter((name) =>
      !["_", ...tags].includes(nameTextOf(name))
    )
    : [];
}
