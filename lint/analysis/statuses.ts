// Finds the HTTP statuses with which a reply may go out.
import type TS from "typescript";
import type { Context } from "./context.ts";
import { mayRunBefore } from "./run_order.ts";
import {
  coreOf,
  functionAround,
  lastNameOf,
  nameTextOf,
  nodesIn,
} from "./syntax.ts";

/** The functions and the properties through which servers take a status. */
export const STATUS_NAMES = [
  "status",
  "statusCode",
  "code",
  "writeHead",
  "setStatus",
  "setResponseStatus",
];

/** `other` is any status that is not sure to be a literal from 200 to 299. */
export type Status = "success" | "other";

/** The statuses that `reply` may have. If there are none, the server sends 200. */
export function statusesOf(
  context: Context,
  reply: TS.CallExpression,
): Status[] {
  const [, second] = reply.arguments;
  const inChain = nodesIn(context, reply.expression).map((node) =>
    statusSetBy(context, node)
  );
  // A status that is given at the call replaces all earlier ones.
  const own = second && statusInArgument(context, coreOf(context, second)) ||
    inChain.find(Boolean);
  if (own) return [own];
  const scope = functionAround(context, reply) ?? reply;
  return nodesIn(context, scope).flatMap((node) => {
    const status = statusSetBy(context, node);
    return status && mayRunBefore(context, node, reply) ? [status] : [];
  });
}

function statusIn({ types }: Context, value: TS.Node): Status {
  const isSuccess = types.membersOf(types.typeAt(value))
    .every((member) => /^2\d\d$/.test(String(types.literalOf(member))));
  return isSuccess ? "success" : "other";
}

/** As in `c.json(result, 400)` and `Response.json(result, { status })`. */
function statusInArgument(
  context: Context,
  argument: TS.Expression,
): Status | undefined {
  const { ts } = context;
  if (!ts.isObjectLiteralExpression(argument)) {
    return statusIn(context, argument);
  }
  // A spread has no name, and may hold a status.
  const last = argument.properties.findLast(({ name }) =>
    !name || STATUS_NAMES.includes(nameTextOf(name))
  );
  if (!last) return undefined;
  if (ts.isShorthandPropertyAssignment(last)) {
    return statusIn(context, last.name);
  }
  return ts.isPropertyAssignment(last)
    ? statusIn(context, last.initializer)
    : "other";
}

/** As in `res.status(400)`, `setResponseStatus(event, 400)` and `res.statusCode = 400`. */
function statusSetBy(context: Context, node: TS.Node): Status | undefined {
  const { ts } = context;
  const isStatus = (name: TS.Node) =>
    STATUS_NAMES.includes(lastNameOf(context, name));
  if (
    ts.isCallExpression(node) && isStatus(node.expression) &&
    node.arguments.length > 0
  ) {
    return node.arguments.some((argument) =>
        statusIn(context, argument) === "success"
      )
      ? "success"
      : "other";
  }
  const isAssigned = ts.isBinaryExpression(node) &&
    node.operatorToken.kind === ts.SyntaxKind.EqualsToken &&
    ts.isPropertyAccessExpression(node.left) && isStatus(node.left);
  return isAssigned ? statusIn(context, node.right) : undefined;
}
