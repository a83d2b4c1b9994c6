// Writes an inferred type as code, where the file can name it.
import ts from "../libraries/typescript.ts";
import type { Job } from "./job.ts";
import { isTheirs, targetOf } from "./neverthrow.ts";

/** The text of `type`, or nothing if a name in it would mean something else at `place`. */
export function typeTextAt(
  { checker }: Job,
  type: ts.Type,
  place: ts.Node,
): string | undefined {
  function isOutOfScope(node: ts.Node): boolean {
    if (ts.isImportTypeNode(node)) return true;
    const name = firstNameIn(node);
    if (!name) return !!ts.forEachChild(node, isOutOfScope);
    // The compiler notes on each name that it makes which symbol it stands for.
    const meant = targetOf(checker, (name as { symbol?: ts.Symbol }).symbol);
    const found = checker.resolveName(name.text, place, ANY_MEANING, false);
    return !found ||
      targetOf(checker, found)?.declarations?.[0] !==
        meant?.declarations?.[0] ||
      // The types of neverthrow are about to change their names and arguments.
      isTheirs(meant?.declarations?.[0]) ||
      !!ts.forEachChild(node, isOutOfScope);
  }
  const flags = ts.NodeBuilderFlags.NoTruncation;
  const node = checker.typeToTypeNode(type, place, flags);
  return node && !isOutOfScope(node)
    ? checker.typeToString(type, place, ts.TypeFormatFlags.NoTruncation)
    : undefined;
}

const ANY_MEANING = ts.SymbolFlags.Type | ts.SymbolFlags.Namespace |
  ts.SymbolFlags.Value;

/** The `a` of a type such as `a.B<C>` or `typeof a`. */
function firstNameIn(node: ts.Node): ts.Identifier | undefined {
  let name;
  if (ts.isTypeReferenceNode(node)) name = node.typeName;
  else if (ts.isTypeQueryNode(node)) name = node.exprName;
  while (name && ts.isQualifiedName(name)) name = name.left;
  return name;
}
