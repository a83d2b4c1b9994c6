// Converts the types that take other arguments here, or that infer in another way.
import ts from "../libraries/typescript.ts";
import { isJavaScript } from "./bindings.ts";
import {
  giveTypeArguments,
  hasDeclaredType,
  type Job,
  replace,
  wrap,
} from "./job.ts";
import { isTheirs, isTheirType, membersOf } from "./neverthrow.ts";
import { typeTextAt } from "./type_text.ts";

/** Converts the rest of `reference`, a use of neverthrow's type `name`. */
export function convertType(
  job: Job,
  reference: ts.NodeWithTypeArguments,
  name: string,
): void {
  const [value, error] = reference.typeArguments ?? [];
  if (!value || !error) return;
  // An `Ok` has no error type, and an `Err` no value type.
  if (name === "Ok") remove(job, value.end, error.end, error);
  if (name === "Err") remove(job, value.getStart(), error.getStart(), value);
}

function remove(
  { edits }: Job,
  start: number,
  end: number,
  dropped: ts.Node,
): void {
  edits.take(dropped.getStart(), dropped.end);
  edits.replace(start, end, "");
}

/**
 * `R extends Result<infer T, unknown>` tests the two variants one by one, and our `Err`
 * has no `T` to infer. So each such `T` becomes `OkOf<R>`, and each `E` becomes `ErrOf<R>`.
 */
export function convertInfer(
  job: Job,
  conditional: ts.ConditionalTypeNode,
): void {
  const { checkType, extendsType, trueType, falseType } = conditional;
  const types = (extendsType as ts.NodeWithTypeArguments).typeArguments ?? [];
  // A type that has been edited cannot be written a second time. Such a type is seldom a
  // bare parameter, so `infer` works on it as it is.
  if (
    !types.some(ts.isInferTypeNode) ||
    job.edits.touches(checkType.getStart(), checkType.end)
  ) return;
  types.forEach((type, index) => {
    if (!ts.isInferTypeNode(type)) return;
    const { name, constraint } = type.typeParameter;
    job.edits.replace(
      type.getStart(),
      constraint?.getStart() ?? type.end,
      constraint ? "" : "unknown",
    );
    for (const use of usesOf(job, name, trueType)) {
      replace(
        job,
        use,
        `${
          job.names.of(index === 0 ? "OkOf" : "ErrOf")
        }<${checkType.getText()}>`,
      );
    }
  });
  // If the true branch uses both the value and the error, it must see the whole Result at
  // once, unless other members of a union need the false branch.
  const isBuilt = !ts.isTypeReferenceNode(trueType) ||
    trueType.typeArguments !== undefined;
  if (isBuilt && !ts.isConditionalTypeNode(falseType)) {
    wrap(job, checkType, "[", "]");
    wrap(job, extendsType, "[", "]");
  }
}

function usesOf(job: Job, name: ts.Identifier, node: ts.Node): ts.Node[] {
  const { checker } = job;
  if (ts.isIdentifier(node)) {
    const isUse = node.text === name.text &&
      checker.getSymbolAtLocation(node) === checker.getSymbolAtLocation(name);
    return isUse ? [node] : [];
  }
  return node.getChildren().flatMap((child) => usesOf(job, name, child));
}

/**
 * neverthrow's `Err` has a value type, and its `Ok` has an error type. Ours have not, so a
 * generic function would infer `unknown` for the missing type. The call is given the types
 * that it inferred before.
 */
export function keepInferred(job: Job, call: ts.CallExpression): void {
  const { checker } = job;
  const isUsed = !ts.isExpressionStatement(call.parent) &&
    !hasDeclaredType(call);
  if (call.typeArguments || !isUsed || isJavaScript(call)) return;
  const lacking = call.arguments.map((_, index) => lackingAt(job, call, index));
  if (!lacking.some(Boolean)) return;
  const signature = checker.getResolvedSignature(call)!;
  const declaration = signature.getDeclaration();
  const { typeParameters = [], parameters } = declaration;
  const wordsOf = (text: string) => text.split(/\W/);
  const print = (type: ts.Type) =>
    checker.typeToString(type, call, ts.TypeFormatFlags.NoTruncation);
  const generic = checker.getSignatureFromDeclaration(declaration)!;
  const returned = wordsOf(print(generic.getReturnType()));
  const inferred = checker.getTypeArgumentsForResolvedSignature(signature);
  if (!inferred || !returned.some((name) => lacking.includes(name))) return;
  const written = parameters.flatMap((each) => wordsOf(each.getText()));
  const types = typeParameters.map(({ name: { text }, constraint }, index) => {
    const isAlone = written.filter((word) => word === text).length === 1;
    if (isAlone && lacking.includes(text)) return "never";
    const isIdle = isAlone && !constraint && !returned.includes(text);
    return isIdle ? "unknown" : typeTextAt(job, inferred[index]!, call);
  });
  if (types.every((type) => type !== undefined)) {
    return giveTypeArguments(job, call, ...types);
  }
  for (const [index, argument] of call.arguments.entries()) {
    if (lacking[index]) makeWhole(job, argument);
  }
}

/** Adds a step that changes nothing, but gives an `Ok` or an `Err` the type of a whole Result. */
function makeWhole({ checker, edits }: Job, variant: ts.Expression): void {
  const isOk = checker.getTypeAtLocation(variant).getSymbol()?.name === "Ok";
  edits.close(
    variant.end,
    isOk ? ".mapErr((error): never => error)" : ".map((value): never => value)",
  );
}

/**
 * The type parameter that the call could infer from neverthrow's `Ok` or `Err`, and cannot
 * infer from ours.
 */
function lackingAt(
  { checker }: Job,
  call: ts.CallExpression,
  index: number,
): string | undefined {
  const argument = call.arguments[index]!;
  // A call that has type arguments is converted so that it keeps both.
  const isBare = ts.isCallExpression(argument) && !argument.typeArguments;
  if (!isBare && !ts.isIdentifier(argument)) return undefined;
  const given = checker.getTypeAtLocation(argument);
  const place = ["Err", "Ok"].indexOf(given.getSymbol()?.name ?? "");
  if (place < 0 || !isTheirType(given)) return undefined;
  const declaration = checker.getResolvedSignature(call)?.declaration;
  const parameter = !isTheirs(declaration) && declaration?.parameters[index];
  const wanted = parameter &&
    membersOf(checker.getTypeAtLocation(parameter)).find(isTheirType);
  const type = wanted &&
    checker.getTypeArguments(wanted as ts.TypeReference)[place];
  return type && type.isTypeParameter() ? type.symbol.name : undefined;
}
