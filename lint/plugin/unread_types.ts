// Holds back the findings that the types of a dependency could have ruled out, had the
// plugin been able to read them. Whatever comes from such a dependency is `any`.
import { isBuiltin } from "node:module";
import type TS from "typescript";
import type { Finding } from "../analysis/context.ts";
import { nodesIn } from "../analysis/syntax.ts";
import { isAsset, unresolvedImports } from "../analysis/unresolved.ts";
import { type Compilation, remembered } from "../compilers/compiler.ts";

const hasUnreadImport = remembered((compilation: Compilation) =>
  compilation.ownFiles.flatMap((path) => compilation.fileAt(path) ?? [])
    .flatMap((file) => unresolvedImports(compilation, file))
    .some(({ text }) => !isBuiltin(text) && !isAsset(text))
);

export function restsOnUnread(
  compilation: Compilation,
  finding: Finding,
): boolean {
  const { types } = compilation;
  const isAny = (node: TS.Node) => types.kindOf(types.typeAt(node)) === "any";
  return witnessesOf(compilation, finding).some(isAny) &&
    hasUnreadImport(compilation);
}

/** The nodes whose types could say that the code is right as it is. */
function witnessesOf(
  compilation: Compilation,
  { id, node }: Finding,
): TS.Node[] {
  const { ts } = compilation;
  const around: TS.Node[] = [];
  for (let outer = node.parent; outer; outer = outer.parent) around.push(outer);
  // The function that is given the callback or the Result may be typed for Results.
  if (["callback", "transaction", "sent"].includes(id)) {
    const taker = around.find((outer) =>
      ts.isCallExpression(outer) || ts.isBinaryExpression(outer)
    );
    if (!taker) return [];
    return [ts.isCallExpression(taker) ? taker.expression : taker.left];
  }
  // A declared type may have room for a Result.
  if (id !== "forgottenYield") return [];
  return around.flatMap((outer) => {
    const { type, typeArguments = [] } = outer as {
      type?: TS.Node;
      typeArguments?: TS.Node[];
    };
    return [...type ? [type] : [], ...typeArguments];
  }).flatMap((type) =>
    nodesIn(compilation, type).filter(ts.isTypeReferenceNode)
  );
}
