// Converts `fromThrowable`. Our `attemptAsyncFn` gives a plain promise where neverthrow gave
// a chain, so each call of the converted function has to start a chain.
import { isAny } from "../analysis/result_shape.ts";
import { isInlineFunction } from "../analysis/syntax.ts";
import ts from "../libraries/typescript.ts";
import { isJavaScript } from "./bindings.ts";
import {
  type Call,
  callOf,
  freshName,
  hasPart,
  type Job,
  makeOperand,
  replace,
  wrap,
} from "./job.ts";
import { lineEndingOf } from "./lists.ts";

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
  if (!fn || !isInlineFunction(job, fn) || fn.parameters.length > 0) {
    return false;
  }
  replace(
    job,
    call.expression,
    job.names.of(isAsync ? "fromPromise" : "attempt"),
  );
  job.edits.replace(call.end, outer.end, "");
  return true;
}

/**
 * For a function that is typed `any`, neverthrow gave values of `any`, where we would give
 * `unknown`.
 */
export function keepUntyped(job: Job, call: Call): void {
  const [fn] = call.arguments;
  if (!fn || isJavaScript(fn) || !isAny(job, fn)) return;
  makeOperand(job, fn);
  job.edits.close(fn.end, " as (...args: any[]) => any");
}

/** `callee` names neverthrow's function, and need not be called. */
export function fromAsyncThrowable(job: Job, callee: ts.Node): void {
  const call = callOf(callee);
  const [fn, mapError] = call?.arguments ?? [];
  // The form that starts from `fromPromise` works the mapper out anew at each call.
  const canRepeat = call && !callOf(call) && !call.typeArguments &&
    (!mapError || isFixed(job, mapError));
  if (canRepeat && fn && canMoveParameters(fn)) {
    return moveParameters(job, call, fn);
  }
  job.helper ??= freshName("asyncResultFn", job.file);
  replace(job, callee, job.helper);
}

/** Declares the function that stands for `fromAsyncThrowable`, if the file needs it. */
export function addHelper({ helper, names, edits, file }: Job): void {
  if (!helper) return;
  const result = `${names.of("AsyncResult")}<T, E>`;
  const head = isJavaScript(file)
    ? `/**
 * @template {readonly unknown[]} A
 * @template T, [E=unknown]
 * @param {(...args: A) => PromiseLike<T>} fn
 * @param {(thrown: unknown) => E} [mapError]
 * @returns {(...args: A) => ${result}}
 */
function ${helper}(fn, mapError) {`
    : `function ${helper}<A extends readonly unknown[], T, E = unknown>(
  fn: (...args: A) => PromiseLike<T>,
  mapError?: (thrown: unknown) => E,
): (...args: A) => ${result} {`;
  const call = `${names.of("fromPromise")}(() => fn(...args), mapError)`;
  const text = `\n${head}\n  return (...args) => ${call};\n}\n`;
  edits.close(file.end, text.replaceAll("\n", lineEndingOf(file)));
}

/** Whether reading `node` again gives the same, and does nothing else. */
function isFixed(job: Job, node: ts.Node): boolean {
  if (!ts.isIdentifier(node)) return isInlineFunction(job, node);
  const declaration = job.checker.getSymbolAtLocation(node)?.valueDeclaration;
  return !declaration || !(declaration.parent.flags & ts.NodeFlags.Let);
}

/**
 * Whether the parameters of `fn` can move to an outer function. A default that may throw
 * cannot, since the throw would no longer be caught.
 */
function canMoveParameters(fn: ts.Node): fn is ts.ArrowFunction {
  const mayThrow = (part: ts.Node) =>
    ts.isCallLikeExpression(part) || ts.isPropertyAccessExpression(part);
  return ts.isArrowFunction(fn) &&
    !fn.parameters.some((each) => hasPart(each, mayThrow));
}

/** Makes `async (id) => …` into `(id) => fromPromise(async () => …)`. */
function moveParameters(job: Job, call: Call, fn: ts.ArrowFunction): void {
  const { edits } = job;
  const close = fn.getChildren().find((child) => child.getText() === ")");
  const start = close
    ? (fn.typeParameters ?? fn.parameters).pos - 1
    : fn.parameters[0]!.getStart();
  const end = close?.end ?? fn.parameters.end;
  const written = edits.take(start, end);
  edits.replace(start, end, "()");
  const head = close ? written : `(${written})`;
  replace(job, call.expression, `${head} => ${job.names.of("fromPromise")}`);
  const { parent } = call;
  const standsAlone = !ts.isExpression(parent) || ts.isCallExpression(parent) ||
    ts.isArrowFunction(parent) || ts.isArrayLiteralExpression(parent) ||
    ts.isParenthesizedExpression(parent);
  if (!standsAlone) wrap(job, call, "(", ")");
}
