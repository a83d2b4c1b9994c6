// Lists the code that is not neverthrow's, but that depends on how neverthrow works.
import ts from "../libraries/typescript.ts";
import { hasPart, type Job } from "./job.ts";
import { isTheirSpecifier, isTheirType, membersOf } from "./neverthrow.ts";

/** Leaving a loop closes its iterator, which matters if other code goes on reading that. */
function noteSharedIterator(job: Job, loop: ts.ForOfStatement): void {
  const { checker } = job;
  const isMadeHere = ts.isCallExpression(loop.expression) ||
    ts.isNewExpression(loop.expression);
  const leavesOnErr = (part: ts.Node) =>
    ts.isYieldExpression(part) && !!part.asteriskToken && !!part.expression &&
    yieldsTheirs(job, part.expression);
  if (isMadeHere || !hasPart(loop.statement, leavesOnErr)) return;
  const isCollection = membersOf(checker.getTypeAtLocation(loop.expression))
    .every((member) =>
      ["length", "size"].some((key) =>
        checker.getApparentType(member).getProperty(key)
      )
    );
  if (!isCollection) {
    job.note(
      loop.expression,
      "safeTry left this iterator open when it left with an Err, and a block closes it. Check that nothing reads it afterwards.",
    );
  }
}

function yieldsTheirs({ checker }: Job, node: ts.Expression): boolean {
  return isTheirType(checker.getTypeAtLocation(node)) ||
    node.getText().endsWith(".safeUnwrap()");
}

const SERIALISERS = [
  "stringify",
  "json",
  "jsonp",
  "send",
  "postMessage",
  "structuredClone",
];
const COMPARERS = ["toEqual", "toStrictEqual"];

/** Whether `node` names an unwrap in a type of the project's own, or tests for one with `in`. */
function isUnwrapByName(node: ts.Node): boolean {
  if (!ts.isIdentifier(node) && !ts.isStringLiteralLike(node)) return false;
  if (!/^_unsafeUnwrap(Err)?$/.test(node.text)) return false;
  const { parent } = node;
  return ts.isTypeElement(parent) ||
    ts.isBinaryExpression(parent) &&
      parent.operatorToken.kind === ts.SyntaxKind.InKeyword;
}

/** Looks at any node. */
export function noteSurroundings(job: Job, node: ts.Node): void {
  if (isUnwrapByName(node)) {
    job.note(
      node,
      "This looks for a method of neverthrow by its name, and our Results do not have it. Use `isResult`, and `unwrap` or `unwrapErr`.",
    );
  }
  if (ts.isForOfStatement(node)) noteSharedIterator(job, node);
  if (
    asksForOkKey(node) && isTheirType(job.checker.getTypeAtLocation(node.right))
  ) {
    job.note(
      node,
      'A Result had no key "ok", and now has one, so this may take another branch. Use isResult to tell a Result.',
    );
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

function asksForOkKey(node: ts.Node): node is ts.BinaryExpression {
  return ts.isBinaryExpression(node) &&
    node.operatorToken.kind === ts.SyntaxKind.InKeyword &&
    ts.isStringLiteralLike(node.left) && node.left.text === "ok";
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
