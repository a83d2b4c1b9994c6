// Tells a text that is written for a developer to read from one that the program uses.
import type TS from "typescript";
import type { Context } from "./context.ts";
import { calleeOf, usesOf } from "./names.ts";
import { hasAll } from "./result_shape.ts";
import { functionAround, isInlineFunction, lastNameOf } from "./syntax.ts";

/** A function or method that writes to a log has one of these words at the start of its name. */
const LOG_VERBS = [
  "log",
  "trace",
  "debug",
  "verbose",
  "info",
  "warn",
  "warning",
  "error",
  "fatal",
  "print",
  "println",
  "capture",
];
/** An object that writes to a log has one of these words at the end of its name. */
const LOGGERS = ["console", "log", "logger", "stdout", "stderr"];
/** The name of an assertion starts with one of these words, and so do our `expect` and `expectErr`. */
const ASSERTING_VERBS = ["assert", "expect", "invariant", "fail"];
/** In a test, a call that starts from one of these names takes a title or makes an assertion. */
const TEST_ROOTS = ["assert", "expect", "describe", "it", "test", "t"];
/** Our calls that take a message, a note or an error, and those that start a failure elsewhere. */
const FAILURE_CALLS = [
  "context",
  "panic",
  "noneWith",
  "optionExpect",
  "resultExpect",
  "defineError",
  "err",
  "errAsync",
  "mapErr",
  "okOr",
  "okOrElse",
  "reject",
];

/** Whether the string `text` ends up in a log, an error, an assertion or a `toString`. */
export function isMessage(context: Context, text: TS.Node): boolean {
  const { ts } = context;
  const fn = functionAround(context, text);
  const statement = ts.findAncestor(
    text,
    (node) => ts.isThrowStatement(node) || node === fn,
  );
  if (
    statement && ts.isThrowStatement(statement) || fn && isToString(context, fn)
  ) return true;
  const { parent } = text;
  if (ts.isCallExpression(parent) || ts.isNewExpression(parent)) {
    return takesMessage(context, parent) ||
      givesString(context, parent) && isMessage(context, parent);
  }
  if (ts.isVariableDeclaration(parent)) {
    return isOnlyMessage(context, parent.name, text);
  }
  // As in `result.context(() => { return `…`; })`.
  if (ts.isReturnStatement(parent)) {
    return !!fn && isInlineFunction(context, fn) && isMessage(context, fn);
  }
  if (ts.isBinaryExpression(text) && ts.isExpressionStatement(parent)) {
    // As in `message += …`.
    const variable = context.types.declarationAt(text.left);
    return !!variable && ts.isVariableDeclaration(variable) &&
      isOnlyMessage(context, variable.name, text);
  }
  return (ts.isExpression(parent) || ts.isTemplateSpan(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isShorthandPropertyAssignment(parent)) && isMessage(context, parent);
}

/** Whether the variable `name` is read after `assignment`, and only ever for a message. */
function isOnlyMessage(
  context: Context,
  name: TS.Node,
  assignment: TS.Node,
): boolean {
  const uses = context.ts.isIdentifier(name)
    ? usesOf(context, name).filter(({ pos }) => pos >= assignment.end)
    : [];
  return uses.length > 0 && uses.every((use) => isMessage(context, use));
}

function isToString({ ts }: Context, fn: TS.FunctionLikeDeclaration): boolean {
  const name = fn.name ?? (fn.parent as TS.NamedDeclaration).name;
  return !!name && ts.isIdentifier(name) && name.text === "toString";
}

function takesMessage(
  context: Context,
  call: TS.CallExpression | TS.NewExpression,
): boolean {
  const { ts, types } = context;
  const names = namesIn(context, call.expression);
  const [own = "", ...receivers] = names;
  const isNamedSo = ts.isCallExpression(call) &&
      FAILURE_CALLS.includes(calleeOf(context, call)) ||
    [...LOG_VERBS, ...ASSERTING_VERBS].includes(wordsOf(own)[0]!) ||
    receivers.some((name) => LOGGERS.includes(wordsOf(name).at(-1)!)) ||
    TEST_ROOTS.includes(names.at(-1)!);
  const isSuper = call.expression.kind === ts.SyntaxKind.SuperKeyword;
  const made = types.typeAt(
    isSuper && ts.findAncestor(call, ts.isConstructorDeclaration)?.parent ||
      call,
  );
  return isNamedSo ||
    types.membersOf(made).some((member) =>
      hasAll(context, member, ["message", "stack"])
    );
}

/** The names in a callee such as `expect(a).not.toBe`, from the last to the first. */
function namesIn(context: Context, callee: TS.Node): string[] {
  const { ts } = context;
  if (ts.isCallExpression(callee)) return namesIn(context, callee.expression);
  const before = ts.isPropertyAccessExpression(callee)
    ? namesIn(context, callee.expression)
    : [];
  return [lastNameOf(context, callee), ...before];
}

/** `auditLog` and `#audit_log` both give `audit` and `log`. */
function wordsOf(name: string): string[] {
  return (name.match(/[A-Z]?[a-z]+|[A-Z]+/g) ?? [""]).map((word) =>
    word.toLowerCase()
  );
}

/** A call that gives a string, as `red(…)` does, may hand the text on. */
function givesString({ types }: Context, call: TS.Node): boolean {
  return /^(string|any)/.test(types.kindOf(types.typeAt(call)));
}
