// Lists the few places where the converted code may behave in another way.
import ts from "typescript";
import {
  type Call,
  isInline,
  isName,
  isWaitedFor,
  type Job,
  signatureOf,
} from "./job.ts";
import {
  isTheirSpecifier,
  isTheirType,
  mayBePromise,
  membersOf,
} from "./neverthrow.ts";
import { isTimeSensitive, mayThrow, reached } from "./reach.ts";

/** Looks at a call of neverthrow's function or method `name`. */
export function noteCall(job: Job, call: Call, name: string): void {
  const [first, second] = call.arguments;
  if (!first) return;
  const place = ts.isPropertyAccessExpression(call.expression)
    ? call.expression.name
    : call;
  const givesPromise = (fn: ts.Node | undefined) => {
    const signature = fn && signatureOf(job, fn);
    return signature !== undefined && mayBePromise(signature.getReturnType());
  };
  if (name.endsWith("Tee") && mayThrow(job, first)) {
    job.note(
      place,
      `${name} swallowed a throw or a rejection of its callback, and inspect lets it through. Catch it if this callback can fail.`,
    );
  }
  if (
    name.startsWith("async") && !isWaitedFor(call) &&
    isTimeSensitive(job, first)
  ) {
    job.note(
      place,
      `${name} ran its callback at once, and a chain runs it a moment later. Check that the code after it does not rely on that.`,
    );
  }
  if (name.endsWith("Through") && !isInline(first) && !isName(first)) {
    job.note(
      place,
      `The argument of ${name} is now worked out only once there is a value. Keep it in a variable if that matters.`,
    );
  }
  if (name === "safeTry") noteCleanUp(job, first);
  const isSyncCatcher = name === "fromThrowable" ||
    name === "Result.fromThrowable";
  if (isSyncCatcher && givesPromise(first)) {
    job.note(
      place,
      "fromThrowable put this function's promise in an Ok, and attemptFn refuses a promise. Use attemptAsyncFn, and await its Result.",
    );
  }
  if (!/(fromPromise|Throwable)$/.test(name)) return;
  noteCaughtUnwrap(
    job,
    first,
    "A failed unwrap here became an Err. It now throws a Panic, which is not caught. Use unwrapOrThrow to keep it an Err.",
  );
  if (!isSyncCatcher && givesPromise(second)) {
    job.note(
      place,
      "This error function gives a promise, which was the error itself and is now awaited. Check the code that reads the error.",
    );
  }
}

function noteCleanUp(job: Job, body: ts.Node): void {
  const hasYield = (node: ts.Node): boolean | undefined =>
    ts.isYieldExpression(node) ||
    !ts.isFunctionLike(node) && ts.forEachChild(node, hasYield);
  const runsOnExit = (node: ts.Node) =>
    ts.isVariableDeclarationList(node) &&
      (node.flags & ts.NodeFlags.Using) !== 0 ||
    ts.isTryStatement(node.parent) && node.parent.finallyBlock === node &&
      Boolean(hasYield(node.parent));
  const found = reached(job, body, runsOnExit);
  if (found) {
    job.note(
      found,
      "safeTry skipped finally and using when it left with an Err, and tryBlock runs them. Check that this clean-up may run then.",
    );
  }
}

function noteCaughtUnwrap(job: Job, code: ts.Node, message: string): void {
  const found = reached(
    job,
    code,
    (node) => ts.isIdentifier(node) && node.text.startsWith("_unsafeUnwrap"),
  );
  if (found) job.note(found, message);
}

const CAUGHT_UNWRAP =
  "A failed unwrap here is caught. What it throws is now a Panic, with a cause in place of data. Check the code that catches it.";
const SERIALISERS = [
  "stringify",
  "json",
  "jsonp",
  "send",
  "postMessage",
  "structuredClone",
];
const COMPARERS = ["toEqual", "toStrictEqual"];

/** Looks at any node, for code that is not neverthrow's but depends on how it works. */
export function noteSurroundings(job: Job, node: ts.Node): void {
  if (ts.isTryStatement(node) && node.catchClause?.variableDeclaration) {
    noteCaughtUnwrap(job, node.tryBlock, CAUGHT_UNWRAP);
  }
  if (ts.isModuleDeclaration(node) && isTheirSpecifier(node.name.text)) {
    job.note(
      node,
      "This adds to neverthrow's types, and was not converted. Write functions in place of the added methods.",
    );
  }
  if (!ts.isCallExpression(node)) return;
  const callee = node.expression;
  const [first] = node.arguments;
  const receiver = ts.isPropertyAccessExpression(callee)
    ? callee.expression
    : undefined;
  const name = receiver
    ? (callee as ts.PropertyAccessExpression).name.text
    : callee.getText();
  if (name === "catch" && receiver && first) {
    noteCaughtUnwrap(job, receiver, CAUGHT_UNWRAP);
  }
  if (
    /mock|actual|module/i.test(name) && first &&
    ts.isStringLiteralLike(first) && isTheirSpecifier(first.text)
  ) {
    job.note(
      node,
      "This mocks neverthrow, which the code no longer imports. Mock @fallible/core, or use real Results.",
    );
  }
  const isCompared = name.endsWith("Snapshot") ||
    COMPARERS.includes(name) && first !== undefined &&
      ts.isObjectLiteralExpression(first);
  const tested = isCompared && receiver && ts.isCallExpression(receiver)
    ? receiver.arguments[0]
    : undefined;
  const sent = SERIALISERS.includes(name) ? first : tested;
  const depth = sent === tested && !name.endsWith("Snapshot")
    ? 0
    : SEARCH_DEPTH;
  if (sent && holdsResult(job, job.checker.getTypeAtLocation(sent), depth)) {
    job.note(
      node,
      'A Result is sent, stored or compared as data here. It was {"value":1}, and is now {"ok":true,"value":1}. Check what reads it.',
    );
  }
}

/** How far into arrays and objects a Result is looked for. */
const SEARCH_DEPTH = 3;

function holdsResult(job: Job, type: ts.Type, depth: number): boolean {
  if (isTheirType(type)) return true;
  return depth > 0 && membersOf(type).some((member) => {
    if (!(member.flags & ts.TypeFlags.Object)) return false;
    const item = member.getNumberIndexType() ?? member.getStringIndexType();
    const parts = item
      ? [item]
      : member.getProperties().map((property) =>
        job.checker.getTypeOfSymbol(property)
      );
    return parts.some((part) => holdsResult(job, part, depth - 1));
  });
}
