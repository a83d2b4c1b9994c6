// Lists the calls of neverthrow that may behave in another way once they are converted.
import { mayBePromise } from "../analysis/result_shape.ts";
import { isInlineFunction } from "../analysis/syntax.ts";
import ts from "../libraries/typescript.ts";
import { isTimeSensitive, mayThrow, reached } from "./effects.ts";
import {
  type Call,
  hasPart,
  isName,
  isWaitedFor,
  type Job,
  signatureOf,
} from "./job.ts";
import { membersOf } from "./neverthrow.ts";
import { SYNC_CATCHERS } from "./throwables.ts";

/** Looks at a call of neverthrow's function or method `name`. */
export function noteCall(job: Job, call: Call, name: string): void {
  const [first, second] = call.arguments;
  const place = ts.isPropertyAccessExpression(call.expression)
    ? call.expression.name
    : call;
  const note = (message: string) => job.note(place, message);
  if (name === "_unsafeUnwrapErr" && !job.isTest && !isInTestCall(call)) {
    note(
      "On an Ok, unwrapErr throws a Panic, which fromPromise and attempt do not catch. Test `ok` first if that can happen here.",
    );
  }
  if (!first) return;
  if (name.endsWith("Tee") && mayThrow(job, first)) {
    note(
      `${name} swallowed a throw or a rejection of its callback, and inspect lets it through. Catch it if this callback can fail.`,
    );
  }
  if (
    name.startsWith("async") && runsBeforeOtherCode(call) &&
    isTimeSensitive(job, first)
  ) {
    note(
      `${name} ran its callback at once, and a chain runs it a moment later. Check that the code after it does not rely on that.`,
    );
  }
  if (
    name.endsWith("Through") && !isInlineFunction(job, first) && !isName(first)
  ) {
    note(
      `The argument of ${name} is now worked out only once there is a value. Keep it in a variable if that matters.`,
    );
  }
  if (name === "safeTry") noteCleanUp(job, first);
  if (SYNC_CATCHERS.includes(name)) {
    if (givesPromise(job, first)) {
      note(
        "fromThrowable put this function's promise in an Ok, and attemptFn refuses a promise. Use attemptAsyncFn, and await its Result.",
      );
    } else if (givesAnything(job, first)) {
      note(
        "This function's type lets it give a promise, which fromThrowable put in an Ok and attemptFn refuses. If it can, use attemptAsyncFn.",
      );
    }
  } else if (
    /(fromPromise|Throwable)$/.test(name) && second && givesPromise(job, second)
  ) {
    note(
      "This error function gives a promise, which was the error itself and is now awaited. Check the code that reads the error.",
    );
  }
}

/** The start of a callee such as `test`, `it.each(rows)`, `Deno.test` or `expect(x).toBe`. */
const TEST_CALLEE =
  /^(Deno\.)?(test|it|describe|suite)($|\.(only|skip|each|for|concurrent|serial)\b)|^expect\b/;

/** Whether `node` is in a test or an assertion, whatever its file is called. */
function isInTestCall(node: ts.Node): boolean {
  const isTestCall = (outer: ts.Node) =>
    ts.isCallExpression(outer) && TEST_CALLEE.test(outer.expression.getText());
  return ts.findAncestor(node, isTestCall) !== undefined;
}

function givesPromise(job: Job, fn: ts.Node): boolean {
  const signature = signatureOf(job, fn);
  return signature !== undefined &&
    mayBePromise(job, signature.getReturnType());
}

/** Whether what `fn` gives is `any`, `unknown` or generic, and not known to come from `JSON.parse`. */
function givesAnything(job: Job, fn: ts.Node): boolean {
  const returned = signatureOf(job, fn)?.getReturnType();
  if (!returned) return false;
  const isOpen = membersOf(returned).some((member) => {
    const known = member.flags & ts.TypeFlags.Instantiable
      ? job.checker.getBaseConstraintOfType(member)
      : member;
    return !known ||
      (known.flags &
          (ts.TypeFlags.Any | ts.TypeFlags.Unknown |
            ts.TypeFlags.NonPrimitive)) !== 0;
  });
  return isOpen && !/\bJSON\.parse\b/.test(fn.getText());
}

/**
 * Whether other code runs after `call` has started its chain, and before that chain is
 * awaited or returned.
 */
function runsBeforeOtherCode(call: Call): boolean {
  if (isWaitedFor(call)) return false;
  const statement = ts.findAncestor(
    call,
    (node) => ts.isStatement(node) || ts.isFunctionLike(node),
  );
  if (!statement || ts.isFunctionLike(statement)) return false;
  const around = ts.findAncestor(
    statement,
    (node) => ts.isTryStatement(node) || ts.isFunctionLike(node),
  );
  if (around && ts.isTryStatement(around)) return true;
  if (ts.isReturnStatement(statement)) return false;
  const { statements = [] } = statement.parent as {
    statements?: readonly ts.Node[];
  };
  const next = statements[statements.indexOf(statement) + 1];
  if (!next) {
    return !ts.isSourceFile(statement.parent) &&
      !ts.isFunctionLike(statement.parent.parent);
  }
  // The next statement must start by returning the chain or by waiting for it.
  const first =
    /^(?:return|(?:\w+ \w+ = )?(?:await|yield\*)) (?:await )?([\w$]+)/;
  const name = ts.findAncestor(call, ts.isVariableDeclaration)?.name.getText();
  return !name || first.exec(next.getText())?.[1] !== name;
}

function noteCleanUp(job: Job, body: ts.Node): void {
  const runsOnExit = (node: ts.Node) =>
    ts.isVariableDeclarationList(node) &&
      (node.flags & ts.NodeFlags.Using) !== 0 ||
    ts.isTryStatement(node.parent) && node.parent.finallyBlock === node &&
      hasPart(node.parent, ts.isYieldExpression);
  const found = reached(job, body, runsOnExit);
  if (found) {
    job.note(
      found,
      "safeTry skipped finally and using when it left with an Err, and a block runs them. Check that this clean-up may run then.",
    );
  }
}
