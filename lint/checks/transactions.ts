// Callbacks that give an `Err` to a transaction, which rolls back only on a throw.
import type TS from "typescript";
import {
  type Context,
  coreOf,
  declarationOf,
  type Finding,
  isInlineFunction,
  methodCallOf,
  returnsOf,
} from "./context.ts";
import { canFail, settledMembers } from "./result_shape.ts";

const STARTERS = ["transaction", "$transaction"];

export function checkTransactions(context: Context, node: TS.Node): Finding[] {
  if (!context.ts.isCallExpression(node) || !runsTransaction(context, node)) {
    return [];
  }
  // A helper of the project's that is typed for Results knows what to do with one.
  if (declaresResult(context, node)) return [];
  return node.arguments
    .filter((argument) =>
      mayGiveErr(context, argument) && !isGuarded(context, argument)
    )
    .map((argument) => ({ node: argument, id: "transaction" }));
}

function runsTransaction(context: Context, node: TS.CallExpression): boolean {
  const { ts } = context;
  const call = methodCallOf(context, node);
  if (!call) {
    return ts.isIdentifier(node.expression) &&
      STARTERS.includes(node.expression.text);
  }
  // Kysely's `db.transaction().setIsolationLevel(…).execute(work)`.
  const isBuilder = call.name === "execute" || call.name.startsWith("set");
  return STARTERS.includes(call.name) ||
    isBuilder && ts.isCallExpression(call.receiver) &&
      runsTransaction(context, call.receiver);
}

/** Whether the function that is called says itself that its callback gives a Result. */
function declaresResult(context: Context, call: TS.CallExpression): boolean {
  const { checker } = context;
  const declaration = checker.getResolvedSignature(call)?.declaration;
  const parameters: readonly TS.Node[] = declaration?.parameters ?? [];
  return parameters.some((parameter) =>
    givesErr(context, checker.getTypeAtLocation(parameter))
  );
}

function givesErr(context: Context, fn: TS.Type): boolean {
  return fn.getCallSignatures().some((signature) =>
    isFailing(context, signature.getReturnType())
  );
}

function isFailing(context: Context, type: TS.Type): boolean {
  return settledMembers(context, type).some((member) =>
    canFail(context, member)
  );
}

function mayGiveErr(context: Context, callback: TS.Expression): boolean {
  const { checker } = context;
  if (!isInlineFunction(context, callback)) {
    return givesErr(context, checker.getTypeAtLocation(callback));
  }
  const rollsBackItself = /\.rollback\(/.test(callback.getText());
  return !rollsBackItself &&
    returnsOf(context, callback).some((returned) =>
      isFailing(context, checker.getTypeAtLocation(returned))
    );
}

/** Whether `callback` is what `rollbackOnErr` gave, under any name. */
function isGuarded(context: Context, callback: TS.Expression): boolean {
  const { ts, checker } = context;
  const node = coreOf(context, callback);
  if (ts.isCallExpression(node)) {
    return checker.getTypeAtLocation(node.expression).aliasSymbol?.name ===
      "RollbackOnErr";
  }
  if (isInlineFunction(context, node)) {
    // As in `(tx) => guarded(tx, order)`.
    return returnsOf(context, node).map((returned) => coreOf(context, returned))
      .every((returned) =>
        ts.isCallExpression(returned) && isGuarded(context, returned.expression)
      );
  }
  const declaration = ts.isIdentifier(node) && declarationOf(context, node);
  return !!declaration && ts.isVariableDeclaration(declaration) &&
    !!declaration.initializer &&
    declaration.end <= node.pos && isGuarded(context, declaration.initializer);
}
