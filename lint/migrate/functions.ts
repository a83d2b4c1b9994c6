// Converts the uses of neverthrow's functions and classes.
import ts from "typescript";
import {
  type Call,
  callOf,
  cast,
  freshName,
  giveTypeArguments,
  isAwaited,
  isName,
  type Job,
  makeOperand,
  replace,
  takeTypeArguments,
  wrap,
} from "./job.ts";
import { isJavaScript } from "./bindings.ts";
import { isTheirType, mayBePromise, membersOf } from "./neverthrow.ts";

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
  } else if (
    name === "fromAsyncThrowable" || name === "ResultAsync.fromThrowable"
  ) {
    if (!call?.arguments[0]) return false;
    fromAsyncThrowable(job, call);
  } else if (name.includes(".") || call && ts.isNewExpression(call)) {
    const ours = RENAMED[name];
    if (!ours) return false;
    job.edits.replace((call ?? node).getStart(), node.end, job.names.of(ours));
    if (call) convertCall(job, call, ours);
  } else return convertClassTest(job, node, name);
  return true;
}

/** Converts the rest of a call whose callee has become our function `name`. */
export function convertCall(job: Job, call: Call, name: string): void {
  if (name === "tryBlock") return safeTry(job, call);
  if (name === "fromPromise" || !call.typeArguments) return;
  const [first, second] = takeTypeArguments(job, call) as [string, string?];
  if (/^(ok|err)/.test(name)) variant(job, call, name, first, second);
  else if (name === "asyncResult") {
    giveTypeArguments(
      job,
      call,
      `${job.names.of("Result")}<${first}, ${second}>`,
    );
  } else if (name === "attemptFn") {
    cast(
      job,
      call,
      `(...args: Parameters<${first}>) => ${
        job.names.of("Result")
      }<ReturnType<${first}>, ${second}>`,
    );
  }
}

/** Our `Ok` has no error type and our `Err` no value type, so a cast keeps the other. */
function variant(
  job: Job,
  call: Call,
  name: string,
  value: string,
  error = "never",
): void {
  const isOk = name.startsWith("ok");
  const knowsOwn = isOk || call.typeArguments!.length > 1;
  const other = isOk ? error : value;
  if (
    knowsOwn && other !== "never" && !hasDeclaredType(call) &&
    !isReadAsVariant(job, call)
  ) {
    const whole = job.names.of(
      name.endsWith("Async") ? "AsyncResult" : "Result",
    );
    cast(job, call, `${whole}<${value}, ${error}>`);
  } else if (knowsOwn && call.arguments.length > 0) {
    giveTypeArguments(job, call, isOk ? value : error);
  }
}

function hasDeclaredType({ parent }: ts.Node): boolean {
  const owner = ts.isReturnStatement(parent)
    ? ts.findAncestor(parent, ts.isFunctionLike)
    : parent;
  return owner !== undefined &&
    (ts.isFunctionLike(owner) || ts.isVariableDeclaration(owner)) &&
    owner.type !== undefined;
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

function safeTry(job: Job, call: Call): void {
  const type = job.checker.getTypeAtLocation(call);
  // Before version 8, an async block gave a plain promise, as ours does.
  const isChain = isTheirType(type) && mayBePromise(type);
  if (isChain && !isAwaited(call)) {
    wrap(job, call, `${job.names.of("asyncResult")}(`, ")");
  }
  const [value, error] = takeTypeArguments(job, call);
  const declared = job.checker.getResolvedSignature(call)?.declaration
    ?.typeParameters?.[0];
  // The other pair of type parameters is what the block yields and returns.
  if (!value || declared?.getText() !== "T" || hasDeclaredType(call)) return;
  if (isChain && !isAwaited(call)) {
    return cast(
      job,
      call,
      `${job.names.of("AsyncResult")}<${value}, ${error}>`,
    );
  }
  const result = `${job.names.of("Result")}<${value}, ${error}>`;
  cast(job, call, mayBePromise(type) ? `Promise<${result}>` : result);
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
  // Behind `.then`, a new promise would no longer get its type from where it stands.
  if (
    promise &&
    (call.typeArguments ||
      ts.isNewExpression(promise) && !promise.typeArguments)
  ) {
    const [value, error = "never"] = takeTypeArguments(job, call);
    replace(job, callee, job.names.of("fromPromise"));
    if (value) giveTypeArguments(job, call, value, error);
    const returns = isJavaScript(call) ? "" : ": never";
    return job.edits.close(promise.end, `, (bug)${returns} => { throw bug; }`);
  }
  if (promise) makeOperand(job, promise);
  startChain(job, callee, "", `.then(${job.names.of("ok")})`);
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
  startChain(job, callee, "Promise.all(", `).then(${collect})`);
}

/** `attemptAsyncFn` gives a plain promise, so each call of its result has to start a chain. */
function fromAsyncThrowable(job: Job, call: Call): void {
  const { names, edits } = job;
  const [fn, mapError] = call.arguments as unknown as [
    ts.Expression,
    ts.Expression?,
  ];
  const [parameters, value, error] = takeTypeArguments(job, call);
  if (parameters) {
    giveTypeArguments(
      job,
      call,
      "unknown",
      parameters,
      `Promise<${value}>`,
      error!,
    );
  }
  const args = freshName("args", call);
  const rest = (name: string) =>
    isJavaScript(call)
      ? `...${args}`
      : `...${args}: Parameters<typeof ${name}>`;
  const outer = callOf(call);
  if (
    !outer && !parameters && isName(fn) && !edits.touches(fn.pos, fn.end) &&
    !ts.isCallExpression(mapError ?? fn)
  ) {
    wrap(job, fn, "() => ", `(...${args})`);
    replace(
      job,
      call.expression,
      `(${rest(fn.getText())}) => ${names.of("fromPromise")}`,
    );
    if (ts.isExpression(call.parent) && !ts.isCallExpression(call.parent)) {
      wrap(job, call, "(", ")");
    }
    return;
  }
  replace(job, call.expression, names.of("attemptAsyncFn"));
  const chain = names.of("asyncResult");
  if (outer) wrap(job, outer, `${chain}(`, ")");
  else {wrap(
      job,
      call,
      `((fn) => (${rest("fn")}) => ${chain}(fn(...${args})))(`,
      ")",
    );}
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
