// Converts the uses of neverthrow's functions and classes.
import ts from "../libraries/typescript.ts";
import {
  type Call,
  callOf,
  giveTypeArguments,
  hasDeclaredType,
  isName,
  type Job,
  makeOperand,
  replace,
  takeTypeArguments,
  wrap,
} from "./job.ts";
import { isJavaScript } from "./bindings.ts";
import { isTheirType, membersOf } from "./neverthrow.ts";
import {
  ASYNC_CATCHERS,
  fromAsyncThrowable,
  keepUntyped,
} from "./throwables.ts";
import { typeTextAt } from "./type_text.ts";

/** The members and classes for which we have a function that is called in the same way. */
const RENAMED: Record<string, string> = {
  "Result.combine": "collect",
  "Result.combineWithAllErrors": "collectErrors",
  "Result.fromThrowable": "attemptFn",
  "ResultAsync.fromPromise": "fromPromise",
  Ok: "ok",
  Err: "err",
  ResultAsync: "asyncResult",
};

/** Converts `node`, which names the export `name`. Gives false if it cannot. */
export function convertValue(
  job: Job,
  node: ts.Expression,
  name: string,
): boolean {
  const call = callOf(node);
  if (name.endsWith("fromSafePromise")) fromSafePromise(job, node, call);
  else if (name.startsWith("ResultAsync.combine")) {
    combineAsync(job, node, name, call);
  } else if (ASYNC_CATCHERS.includes(name)) fromAsyncThrowable(job, node);
  else if (name.includes(".") || call && ts.isNewExpression(call)) {
    const ours = RENAMED[name];
    if (!ours) return false;
    job.edits.replace((call ?? node).getStart(), node.end, job.names.of(ours));
    if (call) convertCall(job, call, ours);
  } else return convertClassTest(job, node, name);
  return true;
}

/** Converts the rest of a call whose callee has become our function `name`. */
export function convertCall(job: Job, call: Call, name: string): void {
  if (name === "attemptFn" && !call.typeArguments) keepUntyped(job, call);
  if (name === "fromPromise" || !call.typeArguments) return;
  const isSame = /^ok/.test(name) && call.typeArguments.length === 1;
  if (isSame && call.arguments.length > 0) return;
  const [first, second] = takeTypeArguments(job, call) as [string, string?];
  if (/^(ok|err)/.test(name)) variant(job, call, name, first, second);
  else if (name === "asyncResult") {
    giveTypeArguments(
      job,
      call,
      `${job.names.of("Result")}<${first}, ${second}>`,
    );
  } else if (name === "attemptFn") {
    giveTypeArguments(
      job,
      call,
      "unknown",
      `Parameters<${first}>`,
      `ReturnType<${first}>`,
      second!,
    );
  }
}

/**
 * Our `Ok` has no error type, and our `Err` has no value type. Where the missing type is
 * needed, we add it with a step that changes nothing. A cast would add it too, but would
 * hide errors.
 */
function variant(
  job: Job,
  call: Call,
  name: string,
  value: string,
  error = "never",
): void {
  const isOk = name.startsWith("ok");
  const knowsOwn = isOk || call.typeArguments!.length > 1;
  if (knowsOwn && call.arguments.length > 0) {
    giveTypeArguments(job, call, isOk ? value : error);
  }
  const other = isOk ? error : value;
  if (
    !knowsOwn || other === "never" || hasDeclaredType(call) ||
    isReadAsVariant(job, call)
  ) return;
  job.edits.close(
    call.end,
    isOk
      ? `.mapErr((error): ${error} => error)`
      : `.map((value): ${value} => value)`,
  );
}

/** Whether `value` or `error` is read with no test, which a whole `Result` would refuse. */
function isReadAsVariant({ file }: Job, { parent }: ts.Node): boolean {
  if (ts.isPropertyAccessExpression(parent)) {
    return ["value", "error"].includes(parent.name.text);
  }
  if (!ts.isVariableDeclaration(parent)) return false;
  const scope = (ts.findAncestor(parent, ts.isBlock) ?? file).getText();
  const reads = (...members: string[]) =>
    members.some((member) =>
      scope.includes(`${parent.name.getText()}.${member}`)
    );
  return reads("value", "error") && !reads("isOk", "isErr");
}

/** Makes `callee(x)` into `asyncResult(before x after)`, or a function of `x` if it is not called. */
function startChain(
  job: Job,
  callee: ts.Node,
  before: string,
  after: string,
): void {
  const chain = job.names.of("asyncResult");
  const argument = callOf(callee)?.arguments[0];
  if (argument) wrap(job, argument, before, after);
  replace(
    job,
    callee,
    argument ? chain : `(pending) => ${chain}(${before}pending${after})`,
  );
}

function fromSafePromise(
  job: Job,
  callee: ts.Node,
  call: Call | undefined,
): void {
  const promise = call?.arguments[0];
  if (promise) {
    const [value, error] = takeTypeArguments(job, call);
    if (error && error !== "never") {
      giveTypeArguments(
        job,
        call,
        `${job.names.of("Result")}<${value}, ${error}>`,
      );
    }
    // Behind `.then`, the promise would no longer get its type from where it stands.
    const own = takesTypeFromPlace(job, promise) &&
      (value ?? inferredValueOf(job, promise));
    if (own && ts.isNewExpression(promise)) {
      giveTypeArguments(job, promise as Call, own);
    } else if (own) wrap(job, promise, "(", ` satisfies PromiseLike<${own}>)`);
    makeOperand(job, promise);
    if (value && !own) {
      return startChain(
        job,
        callee,
        "",
        `.then(${job.names.of("ok")}<${value}>)`,
      );
    }
  }
  startChain(job, callee, "", `.then(${job.names.of("ok")})`);
}

/** Whether `node` is a `new Promise(…)`, or a call such as `load()` whose arguments do not tell its type. */
function takesTypeFromPlace({ checker }: Job, node: ts.Expression): boolean {
  if (!ts.isNewExpression(node) && !ts.isCallExpression(node)) return false;
  if (node.typeArguments || isJavaScript(node)) return false;
  if (ts.isNewExpression(node)) return node.expression.getText() === "Promise";
  const declaration = checker.getResolvedSignature(node)?.declaration;
  if (!declaration || ts.isJSDocSignature(declaration)) return false;
  const words = declaration.parameters.flatMap((parameter) =>
    parameter.getText().split(/\W/)
  );
  return declaration.typeParameters?.some((each) =>
    !each.default && !words.includes(each.name.text)
  ) ?? false;
}

function inferredValueOf(job: Job, promise: ts.Expression): string | undefined {
  const { checker } = job;
  const value = checker.getAwaitedType(checker.getTypeAtLocation(promise));
  return value && !(value.flags & ts.TypeFlags.Unknown)
    ? typeTextAt(job, value, promise)
    : undefined;
}

function combineAsync(
  job: Job,
  callee: ts.Node,
  name: string,
  call: Call | undefined,
): void {
  if (call) takeTypeArguments(job, call);
  const collect = job.names.of(
    name.endsWith("Errors") ? "collectErrors" : "collect",
  );
  const [list] = call?.arguments ?? [];
  if (list && ts.isAwaitExpression(call!.parent)) {
    job.edits.replace(call!.parent.getStart(), callee.end, collect);
    wrap(job, list, "await Promise.all(", ")");
  } else startChain(job, callee, "Promise.all(", `).then(${collect})`);
}

/** Converts `x instanceof Ok`, and `toBeInstanceOf(Ok)` in a test. */
function convertClassTest(
  job: Job,
  node: ts.Expression,
  name: string,
): boolean {
  const { parent } = node;
  const isVariant = name === "Ok" || name === "Err";
  if (
    isVariant && ts.isCallExpression(parent) &&
    parent.expression.getText().endsWith(".toBeInstanceOf")
  ) {
    replace(
      job,
      (parent.expression as ts.PropertyAccessExpression).name,
      "toHaveProperty",
    );
    replace(job, node, `"ok", ${name === "Ok"}`);
    return true;
  }
  if (
    !ts.isBinaryExpression(parent) ||
    parent.operatorToken.kind !== ts.SyntaxKind.InstanceOfKeyword
  ) return false;
  const { left } = parent;
  const isAlwaysTheirs = membersOf(job.checker.getTypeAtLocation(left)).every(
    isTheirType,
  );
  if (!isVariant && !isAlwaysTheirs) return false;
  job.edits.replace(left.end, parent.end, "");
  if (!isVariant) {
    job.edits.open(left.getStart(), '"then" in ');
    return true;
  }
  const isResult = job.names.of("isResult");
  const not = name === "Ok" ? "" : "!";
  if (!isName(left)) {
    wrap(job, left, `((value) => ${isResult}(value) && ${not}value.ok)(`, ")");
  } else {
    wrap(job, left, `${isResult}(`, `) && ${not}${left.getText()}.ok`);
    const { parent: outer } = parent;
    if (ts.isBinaryExpression(outer)) wrap(job, parent, "(", ")");
  }
  return true;
}
