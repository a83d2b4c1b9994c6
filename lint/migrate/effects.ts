// Follows code into the project's own functions, to see what running it may do.
import { mayBePromise } from "../analysis/result_shape.ts";
import { isInlineFunction } from "../analysis/syntax.ts";
import ts from "../libraries/typescript.ts";
import type { Job } from "./job.ts";
import { isTheirs, targetOf } from "./neverthrow.ts";

/** The body of the function that `fn` is or names, if the project has it. */
function bodyOf(job: Job, fn: ts.Node): ts.Node | undefined {
  const { checker } = job;
  if (isInlineFunction(job, fn)) return fn.body;
  const declaration = targetOf(checker, checker.getSymbolAtLocation(fn))
    ?.valueDeclaration;
  const { initializer, body } = (declaration ?? {}) as {
    initializer?: ts.Node;
    body?: ts.Node;
  };
  if (declaration && ts.isParameter(declaration)) return undefined;
  return initializer && isInlineFunction(job, initializer)
    ? initializer.body
    : body;
}

/** The first node in `code` that passes `test`, or that calls a function with such a node. */
export function reached(
  job: Job,
  code: ts.Node,
  test: (node: ts.Node) => boolean,
  seen = new Set<ts.Node>(),
): ts.Node | undefined {
  if (test(code)) return code;
  const inside = ts.forEachChild(
    code,
    (child) => reached(job, child, test, seen),
  );
  if (inside) return inside;
  const isCalledOrPassed = ts.isCallExpression(code.parent) &&
    !isInlineFunction(job, code);
  const body = isCalledOrPassed ? bodyOf(job, code) : undefined;
  if (!body || seen.has(body)) return undefined;
  return reached(job, body, test, seen.add(body)) && code;
}

const LOGGING = ["log", "trace", "debug", "info", "warn", "error"];
const THROWING_BUILT_INS = [
  "JSON.parse",
  "URL",
  "RegExp",
  "BigInt",
  "decodeURIComponent",
  "structuredClone",
];

/** Whether calling `fn` may throw or reject, or that cannot be told. Logging is taken to be safe. */
export function mayThrow(job: Job, fn: ts.Node): boolean {
  const isUnsafe = (callee: ts.Node) => {
    if (bodyOf(job, callee)) return false;
    const text = callee.getText();
    const name = text.split(".").at(-1)!;
    if (LOGGING.includes(name)) return false;
    if (name.startsWith("_unsafeUnwrap") || THROWING_BUILT_INS.includes(text)) {
      return true;
    }
    const [signature] = job.checker.getTypeAtLocation(callee)
      .getNonNullableType().getCallSignatures();
    if (isTheirs(signature?.declaration)) return false;
    return !isBuiltIn(job, callee) ||
      signature !== undefined && mayBePromise(job, signature.getReturnType());
  };
  return isUnsafe(fn) ||
    reached(
        job,
        fn,
        (node) =>
          ts.isThrowStatement(node) ||
          (ts.isCallExpression(node) || ts.isNewExpression(node)) &&
            isUnsafe(node.expression),
      ) !== undefined;
}

/** Whether it can matter when `fn` runs: it changes something, or reads what may change. */
export function isTimeSensitive(job: Job, fn: ts.Node): boolean {
  const isForeign = (callee: ts.Node) =>
    !bodyOf(job, callee) &&
    !isTheirs(
      job.checker.getTypeAtLocation(callee).getCallSignatures()[0]?.declaration,
    );
  const isChangeable = (name: ts.Node) => {
    const declaration = job.checker.getSymbolAtLocation(name)?.valueDeclaration;
    const isRead = ts.isPropertyAccessExpression(name.parent) ||
      ts.isElementAccessExpression(name.parent);
    if (name.kind === ts.SyntaxKind.ThisKeyword) return isRead;
    return declaration !== undefined && ts.isVariableDeclaration(declaration) &&
      (isRead || !(ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const));
  };
  return isForeign(fn) ||
    reached(
        job,
        fn,
        (node) =>
          ts.isThrowStatement(node) || isWrite(node) || isChangeable(node) ||
          ts.isCallExpression(node) && isForeign(node.expression),
      ) !== undefined;
}

function isWrite(node: ts.Node): boolean {
  const { FirstAssignment, LastAssignment } = ts.SyntaxKind;
  if (!ts.isBinaryExpression(node)) {
    return ts.isPostfixUnaryExpression(node) || ts.isDeleteExpression(node) ||
      ts.isPrefixUnaryExpression(node) && /^(\+\+|--)/.test(node.getText());
  }
  return node.operatorToken.kind >= FirstAssignment &&
    node.operatorToken.kind <= LastAssignment;
}

function isBuiltIn({ checker }: Job, callee: ts.Node): boolean {
  const file = checker.getSymbolAtLocation(callee)?.declarations?.[0]
    ?.getSourceFile();
  return file !== undefined && /\/lib\.[\w.]+\.d\.ts$/.test(file.fileName);
}
