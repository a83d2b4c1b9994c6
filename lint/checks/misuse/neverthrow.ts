// A method of neverthrow that is called on a Result or a chain of ours.
import type TS from "typescript";
import type { Context } from "../../analysis/context.ts";
import {
  isMissing,
  isOptionVariant,
  isOurs,
  mayBePromise,
} from "../../analysis/result_shape.ts";
import { lastNameIn, methodCallOf } from "../../analysis/syntax.ts";
import type { Check, Edit, Remedy } from "../check.ts";
import { withExport } from "../importing.ts";
import { isRefused } from "./refusal.ts";

/** What to write for each method, as `docs/switching.md` gives it. */
const ADVICE = new Map(Object.entries({
  match: "`match({ ok: onOk, err: onErr })`",
  _unsafeUnwrap: "`unwrap()`, or `unwrapOrThrow()` if the throw is caught",
  _unsafeUnwrapErr: "`unwrapErr()`",
  safeUnwrap: "`yield* result`",
  andTee: "`inspect(f)`",
  orTee: "`inspectErr(f)`",
  andThrough: "`andThen((x) => f(x).map(() => x))`",
  asyncMap: "`asyncResult(result).map(f)`",
  asyncAndThen: "`asyncResult(result).andThen(f)`",
  asyncAndThrough:
    "`asyncResult(result).andThen((x) => asyncResult(f(x)).map(() => x))`",
}));
const THROUGH_ON_CHAIN = "`andThen((x) => asyncResult(f(x)).map(() => x))`";

/** The methods whose calls need no other change than this name, and perhaps a chain. */
const RENAMED = new Map(Object.entries({
  _unsafeUnwrap: "unwrap",
  _unsafeUnwrapErr: "unwrapErr",
  andTee: "inspect",
  orTee: "inspectErr",
  asyncMap: "map",
  asyncAndThen: "andThen",
}));

const useOurMethod: Remedy = {
  id: "useOurMethod",
  description: "Write Fallible's call.",
  edits(context, name) {
    const call = name.parent.parent as TS.CallExpression;
    const isSimple = !call.typeArguments &&
      !call.arguments.some(context.ts.isSpreadElement);
    return isSimple ? editsFor(context, call, name) : undefined;
  },
};

export const neverthrowMethod: Check = {
  id: "misuse",
  message:
    "This is how neverthrow writes it, so write Fallible's call instead.",
  find: findTheirMethod,
  reword(context, name) {
    const receiver = context.types.typeAt(
      (name.parent as TS.PropertyAccessExpression).expression,
    );
    const isThroughOnChain = name.getText() === "andThrough" &&
      mayBePromise(context, receiver);
    return `This call is neverthrow's, so write ${
      isThroughOnChain ? THROUGH_ON_CHAIN : ADVICE.get(name.getText())
    }.`;
  },
  remedies: [useOurMethod],
};

function findTheirMethod(context: Context, node: TS.Node): TS.Node[] {
  const { types } = context;
  const call = methodCallOf(context, node);
  if (
    !call || !ADVICE.has(call.name) ||
    call.name === "match" && call.args.length !== 2
  ) return [];
  const members = types.membersOf(types.typeAt(call.receiver)).filter((
    member,
  ) => !isMissing(context, member));
  // A project may have added the method to our types itself.
  const isMisuse = members.length > 0 &&
    members.every((member) =>
      isOurs(context, member) && !isOptionVariant(context, member) &&
      (call.name === "match" || !types.has(member, call.name))
    );
  return isMisuse && isRefused(context, node)
    ? [lastNameIn(context, (node as TS.CallExpression).expression)!]
    : [];
}

function editsFor(
  context: Context,
  call: TS.CallExpression,
  nameNode: TS.Node,
): Edit[] | undefined {
  const { ts } = context;
  const { receiver, name, args: [first, second] } = methodCallOf(
    context,
    call,
  )!;
  if (name === "match") {
    return [{ node: first!, before: "{ ok: " }, {
      node: second!,
      before: "err: ",
      after: " }",
    }];
  }
  if (name === "safeUnwrap") {
    return ts.isYieldExpression(call.parent)
      ? [{ node: call, instead: receiver.getText() }]
      : undefined;
  }
  const instead = RENAMED.get(name);
  // Our unwraps take no settings.
  if (!instead || name.startsWith("_") && first) return undefined;
  const rename = { node: nameNode, instead };
  if (!name.startsWith("async")) return [rename];
  if (ts.isOptionalChain(call)) return undefined;
  return withExport(context, { name: "asyncResult", place: call }, (chain) => [
    { node: receiver, before: `${chain}(`, after: ")" },
    rename,
  ]);
}
