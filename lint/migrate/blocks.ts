// Converts `safeTry`, and the `yield*`s in it.
import { mayBePromise } from "../analysis/result_shape.ts";
import { isInlineFunction } from "../analysis/syntax.ts";
import ts from "../libraries/typescript.ts";
import { isJavaScript } from "./bindings.ts";
import {
  type Call,
  declareReturn,
  giveTypeArguments,
  hasDeclaredType,
  type Job,
  satisfy,
  takeTypeArguments,
  wrap,
} from "./job.ts";
import { isTheirType, membersOf } from "./neverthrow.ts";

/** Converts all but the name of a call of `safeTry`, and tells which of ours it is to call. */
export function convertBlock(job: Job, call: Call): "tryBlock" | "asyncBlock" {
  const type = job.checker.getTypeAtLocation(call);
  const [value, error] = takeTypeArguments(job, call);
  const declared = job.checker.getResolvedSignature(call)?.declaration
    ?.typeParameters?.[0];
  // The other pair of type parameters is what the block yields and returns.
  const isTyped = !!value && !!error && declared?.getText() === "T" &&
    !isJavaScript(call);
  // Before version 8, an async block gave a plain promise, as `tryBlock` does.
  if (mayBePromise(job, type) && (isTheirType(type) || isTyped)) {
    if (isTyped) giveTypeArguments(job, call, value, error);
    return "asyncBlock";
  }
  const [body] = call.arguments;
  if (!isTyped || !body) return "tryBlock";
  if (isInlineFunction(job, body) && !body.type) {
    const { names } = job;
    declareReturn(
      job,
      body,
      `Generator<${names.of("Err")}<${error}>, ${
        names.of("Result")
      }<${value}, ${error}>>`,
    );
  } else if (!hasDeclaredType(call)) {
    satisfy(job, call, `${job.names.of("Result")}<${value}, ${error}>`);
  }
  return "tryBlock";
}

/** In an async block, neverthrow awaited a promise that an `Ok` held, and we give it as it is. */
export function convertYield(job: Job, node: ts.YieldExpression): void {
  const fn = ts.findAncestor(node, ts.isFunctionLike);
  if (!fn || !node.asteriskToken || !node.expression) return;
  if (!(ts.getCombinedModifierFlags(fn) & ts.ModifierFlags.Async)) return;
  const { checker } = job;
  const result = checker.getAwaitedType(
    checker.getTypeAtLocation(withoutSafeUnwrap(node.expression)),
  );
  const holdsPromise = result && isTheirType(result) &&
    membersOf(result).some((member) => {
      const value = member.getProperty("value");
      return value && mayBePromise(job, checker.getTypeOfSymbol(value));
    });
  const isAwaitedAlready = ts.isParenthesizedExpression(node.parent) &&
    ts.isAwaitExpression(node.parent.parent);
  if (holdsPromise && !isAwaitedAlready) wrap(job, node, "await (", ")");
}

function withoutSafeUnwrap(node: ts.Expression): ts.Expression {
  const callee = ts.isCallExpression(node) ? node.expression : node;
  return ts.isPropertyAccessExpression(callee) &&
      callee.name.text === "safeUnwrap"
    ? callee.expression
    : node;
}
