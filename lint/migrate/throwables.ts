// Converts `fromThrowable`. Our async twin of it gives a plain promise, so each call of
// the function that it makes has to start a chain.
import ts from "../libraries/typescript.ts";
import { isJavaScript } from "./bindings.ts";
import {
  type Call,
  callOf,
  freshName,
  giveTypeArguments,
  hasPart,
  isInline,
  type Job,
  replace,
  takeTypeArguments,
  wrap,
} from "./job.ts";
import { lineEndingOf } from "./lists.ts";
import { targetOf } from "./neverthrow.ts";

export const SYNC_CATCHERS = ["fromThrowable", "Result.fromThrowable"];
export const ASYNC_CATCHERS = [
  "fromAsyncThrowable",
  "ResultAsync.fromThrowable",
];

/** Makes `fromThrowable(() => …)()` into one call. Gives false for anything else. */
export function convertCalledAtOnce(
  job: Job,
  call: Call,
  name: string,
): boolean {
  const isAsync = ASYNC_CATCHERS.includes(name);
  if (!isAsync && !SYNC_CATCHERS.includes(name)) return false;
  const outer = callOf(call);
  const [fn] = call.arguments;
  if (
    outer?.arguments.length !== 0 || call.typeArguments || outer.typeArguments
  ) return false;
  if (!fn || !isInline(fn) || fn.parameters.length > 0) return false;
  replace(
    job,
    call.expression,
    job.names.of(isAsync ? "fromPromise" : "attempt"),
  );
  job.edits.replace(call.end, outer.end, "");
  return true;
}

export function fromAsyncThrowable(job: Job, call: Call): void {
  const [fn, mapError] = call.arguments as unknown as [
    ts.Expression,
    ts.Expression?,
  ];
  const types = takeTypeArguments(job, call);
  // The forms that start from `fromPromise` work their arguments out anew at each call.
  const canRepeat = !callOf(call) &&
    (!mapError || isInline(mapError) || isConstant(job, mapError));
  if (canRepeat && isInline(fn) && canMoveParameters(fn, types)) {
    moveParameters(job, call, fn, types);
  } else if (
    canRepeat && types.length === 0 && isConstant(job, fn) &&
    !job.edits.touches(fn.pos, fn.end)
  ) {
    const args = freshName("args", call);
    wrap(job, fn, "() => ", `(...${args})`);
    startFunction(job, call, `(${restOf(call, args, fn.getText())})`);
  } else wrapOnce(job, call, types);
}

/** Whether `node` names what can never be given another value. */
function isConstant({ checker }: Job, node: ts.Node): boolean {
  const symbol = ts.isIdentifier(node)
    ? targetOf(checker, checker.getSymbolAtLocation(node))
    : undefined;
  const declaration = symbol?.valueDeclaration;
  if (!declaration) return false;
  if (ts.isFunctionDeclaration(declaration)) return true;
  // A test may replace a global such as `fetch`, but hardly `String`.
  return node.getText() === "String" ||
    (ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) !== 0;
}

/** Outside the function, a parameter's default would no longer be under the catch. */
function canMoveParameters(
  fn: ts.ArrowFunction | ts.FunctionExpression,
  types: string[],
): boolean {
  const mayThrow = (part: ts.Node) =>
    ts.isCallExpression(part) || ts.isNewExpression(part) ||
    ts.isPropertyAccessExpression(part);
  const hasOwnScope = ts.isFunctionExpression(fn) &&
    (!!fn.name || !!fn.asteriskToken ||
      /\b(arguments|this)\b/.test(fn.getText()));
  return !hasOwnScope &&
    !fn.parameters.some((parameter) => hasPart(parameter, mayThrow)) &&
    (types.length === 0 || !fn.typeParameters);
}

/** Makes `async (id) => …` into `(id) => fromPromise(async () => …)`. */
function moveParameters(
  job: Job,
  call: Call,
  fn: ts.ArrowFunction | ts.FunctionExpression,
  [tuple, value, error]: string[],
): void {
  const { edits } = job;
  const children = fn.getChildren();
  const close = children.find(({ kind }) =>
    kind === ts.SyntaxKind.CloseParenToken
  );
  const start = close
    ? (fn.typeParameters ?? fn.parameters).pos - 1
    : fn.parameters[0]!.getStart();
  const end = close?.end ?? fn.parameters.end;
  const written = edits.take(start, end);
  edits.replace(start, end, "()");
  let head = close ? written : `(${written})`;
  if (tuple) {
    giveTypeArguments(job, call, value!, error!);
    const isTyped = fn.parameters.length > 0 &&
      fn.parameters.every(({ type }) => type);
    const names = fn.parameters.map((each) =>
      (each.dotDotDotToken ? "..." : "") + each.name.getText() +
      (each.initializer ? ` = ${each.initializer.getText()}` : "")
    );
    if (!isTyped && tuple !== "[]") {
      head = `(...${
        names.length > 0 ? `[${names.join(", ")}]` : "_args"
      }: ${tuple})`;
    }
  }
  startFunction(job, call, head);
}

/** Makes `call` into the body of an arrow function, with `fromPromise` as its callee. */
function startFunction(job: Job, call: Call, head: string): void {
  replace(job, call.expression, `${head} => ${job.names.of("fromPromise")}`);
  const { parent } = call;
  const standsAlone = !ts.isExpression(parent) || ts.isCallExpression(parent) ||
    ts.isArrowFunction(parent) || ts.isArrayLiteralExpression(parent) ||
    ts.isParenthesizedExpression(parent);
  if (!standsAlone) wrap(job, call, "(", ")");
}

/** Uses `attemptAsyncFn`, which reads its arguments once, as neverthrow does. */
function wrapOnce(job: Job, call: Call, [tuple, value, error]: string[]): void {
  const { names, edits, file } = job;
  if (tuple) {
    giveTypeArguments(job, call, "unknown", tuple, `Promise<${value}>`, error!);
  }
  replace(job, call.expression, names.of("attemptAsyncFn"));
  const chain = names.of("asyncResult");
  const outer = callOf(call);
  if (outer) return wrap(job, outer, `${chain}(`, ")");

  const args = freshName("args", call);
  const chaining = (fn: string) =>
    `(${restOf(call, args, fn)}) => ${chain}(${fn}(...${args}))`;
  const variable = loneVariableOf(call);
  if (!variable) return wrap(job, call, `((fn) => ${chaining("fn")})(`, ")");

  const statement = variable.parent.parent;
  const inner = freshName(`${variable.name.getText()}Attempt`, file);
  const made = edits.take(call.getStart(), call.end);
  replace(job, call, chaining(inner));
  const start = statement.getStart(file, true);
  const indent = /[ \t]*$/.exec(file.text.slice(statement.pos, start))![0];
  const isAloneOnLine = /\n[ \t]*$/.test(file.text.slice(statement.pos, start));
  const end = statement.getText().endsWith(";") || !isAloneOnLine ? ";" : "";
  edits.open(
    start,
    `const ${inner} = ${made}${end}${lineEndingOf(file)}${indent}`,
  );
}

/** The variable that `call` starts, if another statement can go before that. */
function loneVariableOf({ parent }: Call): ts.VariableDeclaration | undefined {
  if (!ts.isVariableDeclaration(parent) || !ts.isIdentifier(parent.name)) {
    return undefined;
  }
  const list = parent.parent as ts.VariableDeclarationList;
  const isLone = list.declarations.length === 1 &&
    ts.isVariableStatement(list.parent) && "statements" in list.parent.parent;
  return isLone ? parent : undefined;
}

function restOf(near: ts.Node, args: string, fn: string): string {
  return isJavaScript(near)
    ? `...${args}`
    : `...${args}: Parameters<typeof ${fn}>`;
}
