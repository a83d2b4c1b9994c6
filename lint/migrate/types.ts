// Converts the types that take other arguments here, or that infer in another way.
import ts from "../libraries/typescript.ts";
import { type Job, replace, wrap } from "./job.ts";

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
  // A type that is edited cannot be written twice. It is seldom a bare parameter, so it infers well.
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
  // A type that is built from both must see the whole Result, unless other members of a union have a branch.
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
