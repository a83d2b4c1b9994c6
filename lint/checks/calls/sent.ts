// A Result that is sent as the body of a response, whose status says that all went well.
import type TS from "typescript";
import type { Context } from "../../analysis/context.ts";
import {
  canFail,
  isMissing,
  isVague,
  settledMembers,
} from "../../analysis/result_shape.ts";
import { STATUS_NAMES, statusesOf } from "../../analysis/statuses.ts";
import {
  isNamed,
  isPlainlyNoResult,
  methodCallOf,
  takerOf,
} from "../../analysis/syntax.ts";
import type { Type } from "../../compilers/compiler.ts";
import type { Check } from "../check.ts";

const SENDERS = ["json", "send"];
/** A socket or a child process has one of these. What it sends has no status that could mislead. */
const CONNECTION_MEMBERS = ["readyState", "close", "disconnect"];

export const sent: Check = {
  id: "sent",
  message:
    "This Result may be an Err, which would be sent as a success, with status 200. Test `ok`, and set a status for the error.",
  find: findSent,
  reword(context, body) {
    const call = body.parent as TS.CallExpression;
    if (statusesOf(context, call).length > 0) {
      return "This Result may be an Err, which would be sent as a success, with a 2xx status. Test `ok`, and set another status for the error.";
    }
    return channelsOf(context, call).length > 0 &&
      "This Result may be an Err, and would be sent like any other message. Test `ok`, or declare that the channel takes a Result.";
  },
  witnesses: takerOf,
};

/** What `node` sends, if it is a call of `json` or `send`, and that could be a Result. */
function bodyOf(
  context: Context,
  node: TS.Node,
): TS.Expression | undefined {
  const { name = "", args: [body] = [] } = methodCallOf(context, node) ?? {};
  const mayBeResult = SENDERS.includes(name) && body &&
    !isPlainlyNoResult(context, body) &&
    !context.ts.isObjectLiteralExpression(body);
  return mayBeResult ? body : undefined;
}

function findSent(context: Context, node: TS.Node): TS.Node[] {
  const body = bodyOf(context, node);
  if (!body || !canFail(context, context.types.typeAt(body))) return [];
  const call = node as TS.CallExpression;
  const isConnection = channelsOf(context, call).some((channel) =>
    CONNECTION_MEMBERS.some((name) => context.types.has(channel, name))
  );
  const isMeant = isConnection || statusesOf(context, call).includes("other") ||
    asksForResult(context, call, body);
  return isMeant ? [] : [body];
}

/** The types of the receiver of a `send` that have no way to take a status. */
function channelsOf(context: Context, call: TS.CallExpression): Type[] {
  const { types } = context;
  const { name, receiver } = methodCallOf(context, call)!;
  const members = name === "send"
    ? types.membersOf(types.typeAt(receiver))
    : [];
  return members.filter((member) =>
    !isVague(context, member) && !isMissing(context, member) &&
    !STATUS_NAMES.some((status) => types.has(member, status))
  );
}

/**
 * Whether the method is declared to take a Result, as that of a typed channel is. A type
 * parameter that is only inferred from the body does not count.
 */
function asksForResult(
  context: Context,
  call: TS.CallExpression,
  body: TS.Expression,
): boolean {
  const { types } = context;
  const own = ownTypeParameterOf(context, types.signatureAt(call));
  const constraint = own?.constraint && types.typeAt(own.constraint);
  // As in `send<M extends Message>`, where `Message` is the channel's.
  if (constraint && types.kindOf(constraint) === "parameter") return true;
  const wanted = own && !call.typeArguments
    ? constraint
    : types.expectedAt(body);
  return !!wanted &&
    settledMembers(context, wanted).some((member) => types.has(member, "ok"));
}

/** The method's own type parameter that its first parameter is declared with. */
function ownTypeParameterOf(
  context: Context,
  method: TS.SignatureDeclaration | undefined,
): TS.TypeParameterDeclaration | undefined {
  const { ts } = context;
  const declared = method?.parameters[0]?.type;
  const members = declared && ts.isUnionTypeNode(declared)
    ? declared.types
    : [declared];
  return method?.typeParameters?.find(({ name }) =>
    members.some((member) =>
      member && ts.isTypeReferenceNode(member) &&
      isNamed(context, member.typeName, name.text)
    )
  );
}
