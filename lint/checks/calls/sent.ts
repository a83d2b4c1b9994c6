// A Result that is sent as the body of a response, which then has status 200.
import type TS from "typescript";
import type { Context } from "../../analysis/context.ts";
import { canFail, settledMembers } from "../../analysis/result_shape.ts";
import {
  coreOf,
  functionAround,
  isNamed,
  isPlainlyNoResult,
  lastNameOf,
  methodCallOf,
  nodesIn,
  takerOf,
} from "../../analysis/syntax.ts";
import type { Check } from "../check.ts";

const SENDERS = ["json", "send"];
/** The functions and the properties through which servers take a status. */
const STATUS_NAMES = [
  "status",
  "statusCode",
  "code",
  "writeHead",
  "setStatus",
  "setResponseStatus",
];

export const sent: Check = {
  id: "sent",
  message:
    "This Result may be an Err, which would be sent as a success, with status 200. Test `ok`, and set a status for the error.",
  find: findSent,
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
  const isMeant = setsStatus(context, call) ||
    asksForResult(context, call, body);
  return isMeant ? [] : [body];
}

function setsStatus(context: Context, call: TS.CallExpression): boolean {
  const { ts } = context;
  const [, second] = call.arguments;
  if (second && mayHoldStatus(context, coreOf(context, second))) return true;
  const isStatus = (name: TS.Node) =>
    STATUS_NAMES.includes(lastNameOf(context, name));
  return nodesIn(context, functionAround(context, call) ?? call).some((node) =>
    ts.isCallExpression(node)
      ? isStatus(node.expression) && node.arguments.length > 0
      : ts.isBinaryExpression(node) &&
        node.operatorToken.kind === ts.SyntaxKind.EqualsToken &&
        ts.isPropertyAccessExpression(node.left) && isStatus(node.left)
  );
}

/** As in `c.json(result, 400)` and `Response.json(result, { status })`. */
function mayHoldStatus({ ts }: Context, argument: TS.Expression): boolean {
  return !ts.isObjectLiteralExpression(argument) ||
    argument.properties.some(({ name }) =>
      !name || name.getText().includes("status")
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
