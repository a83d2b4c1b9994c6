// Converts the calls of the methods of `Result` and `ResultAsync`.
import { mayBePromise } from "../analysis/result_shape.ts";
import { isInlineFunction } from "../analysis/syntax.ts";
import ts from "../libraries/typescript.ts";
import {
  callOf,
  declareReturn,
  freshName,
  giveTypeArguments,
  isName,
  isWaitedFor,
  type Job,
  makeOperand,
  replace,
  satisfy,
  signatureOf,
  takeTypeArguments,
  wrap,
} from "./job.ts";
import { membersOf } from "./neverthrow.ts";

/** Our name for each of neverthrow's methods. */
export const METHODS = new Map(Object.entries({
  isOk: "isOk",
  isErr: "isErr",
  map: "map",
  mapErr: "mapErr",
  andThen: "andThen",
  orElse: "orElse",
  unwrapOr: "unwrapOr",
  match: "match",
  _unsafeUnwrap: "unwrap",
  _unsafeUnwrapErr: "unwrapErr",
  andTee: "inspect",
  orTee: "inspectErr",
  andThrough: "andThen",
  asyncMap: "map",
  asyncAndThen: "andThen",
  asyncAndThrough: "andThen",
  safeUnwrap: "",
}));

/** Converts a use of a method, on a chain if `isAsync`. Gives false if it cannot. */
export function convertMethod(
  job: Job,
  access: ts.PropertyAccessExpression,
  isAsync: boolean,
): boolean {
  const name = access.name.text;
  const call = callOf(access) as ts.CallExpression | undefined;
  if (name === "safeUnwrap") {
    if (!call || !ts.isYieldExpression(call.parent)) return false;
    job.edits.replace(access.expression.end, call.end, "");
    return true;
  }
  const startsChain = name.startsWith("async");
  const isThrough = name.endsWith("Through");
  const args = call?.arguments.some(ts.isSpreadElement)
    ? undefined
    : call?.arguments;
  if (
    name === "match"
      ? args?.length !== 2
      : (startsChain || isThrough) && args?.length !== 1
  ) return false;

  // Outside a test, `fromPromise` may catch what is thrown, and ours lets a `Panic` through.
  const isThrown = name === "_unsafeUnwrap" && !job.isTest;
  replace(job, access.name, isThrown ? "unwrapOrThrow" : METHODS.get(name)!);
  if (!call) return true;
  if (isThrough || namesOnlyError(job, call, name)) {
    takeTypeArguments(job, call);
  } else if (call.typeArguments && (isAsync || startsChain)) {
    retypeAsync(job, call, name);
  } else if (call.typeArguments) retypeSync(job, call, name);
  // No method can be called on what may be a Result or a chain. If it is awaited, it can be made a chain.
  const isMixed = isAsync && isWaitedFor(call) &&
    !membersOf(
      job.checker.getTypeAtLocation(access.expression).getNonNullableType(),
    ).every((member) => mayBePromise(job, member));
  if (startsChain || isMixed) makeChain(job, access);
  if (isThrough) passValueOn(job, call.arguments[0]!, isAsync || startsChain);
  if (name === "match") nameHandlers(job, call);
  if (name.startsWith("_unsafe") && call.arguments.length > 0) {
    job.edits.take(call.arguments.pos, call.end - 1);
    job.edits.replace(call.arguments.pos, call.end - 1, "");
  }
  return true;
}

/** Versions 6 and 7 have `orElse<E>`, whose one type argument is no Result. Ours infers it. */
function namesOnlyError(
  { checker }: Job,
  call: ts.CallExpression,
  name: string,
): boolean {
  if (name !== "orElse" || call.typeArguments?.length !== 1) return false;
  return !checker.getResolvedSignature(call)?.declaration?.typeParameters?.[0]
    ?.getText().includes("extends");
}

function nameHandlers({ edits, file }: Job, call: ts.CallExpression): void {
  const [onOk, onErr] = call.arguments;
  const spaceFor = (gap: string) => /\s/.test(gap) ? "" : " ";
  edits.open(onOk!.getStart(), "ok: ");
  edits.open(onErr!.getStart(), "err: ");
  edits.open(
    call.arguments.pos,
    "{" + spaceFor(file.text[call.arguments.pos]!),
  );
  edits.close(call.end - 1, spaceFor(file.text[call.end - 2]!) + "}");
}

/** Wraps the receiver in `asyncResult`. In an optional chain, only if it is there. */
function makeChain(job: Job, access: ts.PropertyAccessExpression): void {
  const receiver = access.expression;
  const chain = job.names.of("asyncResult");
  if (!ts.isOptionalChain(access)) return wrap(job, receiver, `${chain}(`, ")");
  const question = access.questionDotToken ? "" : "?";
  if (isName(receiver)) {
    wrap(job, receiver, "(", ` && ${chain}(${receiver.getText()}))`);
  } else wrap(job, receiver, `((result) => result && ${chain}(result))(`, ")");
  if (question) job.edits.open(access.getChildAt(1).getStart(), question);
}

/** Makes `check` into a step that gives the value that it was given. */
function passValueOn(job: Job, check: ts.Expression, isAsync: boolean): void {
  const [before, after] = isAsync
    ? [`${job.names.of("asyncResult")}(`, ")"]
    : ["", ""];
  const parameter = ts.isArrowFunction(check) && !check.type &&
    check.parameters[0]?.name;
  if (parameter && ts.isIdentifier(parameter) && !ts.isBlock(check.body)) {
    if (!isAsync) makeOperand(job, check.body);
    return wrap(
      job,
      check.body,
      before,
      `${after}.map(() => ${parameter.text})`,
    );
  }
  const value = freshName("value", check);
  const argument = signatureOf(job, check)?.parameters.length === 0
    ? ""
    : value;
  makeOperand(job, check);
  wrap(
    job,
    check,
    `(${value}) => ${before}`,
    `(${argument})${after}.map(() => ${value})`,
  );
}

/** A chain takes the same type arguments, except that a step has its whole Result as one. */
function retypeAsync(job: Job, call: ts.CallExpression, name: string): void {
  const isStep = ["andThen", "orElse", "asyncAndThen"].includes(name);
  if (
    call.typeArguments!.length !== (isStep ? 2 : 1) ||
    !isStep && name !== "match"
  ) return;
  const types = takeTypeArguments(job, call).join(", ");
  if (!isStep) return giveTypeArguments(job, call, types, types);
  giveTypeArguments(
    job,
    call,
    `${job.names.of("Result")}<${types}> | ${
      job.names.of("AsyncResult")
    }<${types}>`,
  );
}

/** The sync methods take none, so each becomes the return type of its callback. */
function retypeSync(job: Job, call: ts.CallExpression, name: string): void {
  const types = takeTypeArguments(job, call);
  call.arguments.forEach((argument, index) => {
    if (name === "unwrapOr") return satisfy(job, argument, types[0]!);
    if (!isInlineFunction(job, argument) || argument.type) return;
    const type = name !== "match" && types.length === 2
      ? `${job.names.of("Result")}<${types.join(", ")}>`
      : types[index] ?? types[0];
    declareReturn(job, argument, type!);
  });
}
