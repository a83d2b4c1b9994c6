// Follows names: from a variable to its uses, and from a use to its value.
import type TS from "typescript";
import { remembered } from "../compilers/compiler.ts";
import type { Context } from "./context.ts";
import { coreOf, isInlineFunction, lastNameOf, nodesIn } from "./syntax.ts";

interface FileNames {
  /** The identifiers, by their text. */
  readonly identifiers: Map<string, TS.Identifier[]>;
  /** The original name of each thing that an import or a pattern has renamed, by its new name. */
  readonly originals: Map<string, string>;
  /** The names of the file's parameters and variables. */
  readonly variables: Set<string>;
}

const namesIn = remembered((context: Context) =>
  remembered((file: TS.SourceFile): FileNames => {
    const { ts } = context;
    const names: FileNames = {
      identifiers: new Map(),
      originals: new Map(),
      variables: new Set(),
    };
    for (const node of nodesIn(context, file)) {
      if (!ts.isIdentifier(node) || isPropertyName(context, node)) continue;
      const same = names.identifiers.get(node.text);
      if (same) same.push(node);
      else names.identifiers.set(node.text, [node]);
      const { parent } = node;
      const isVariable = (ts.isParameter(parent) ||
        ts.isVariableDeclaration(parent) || ts.isBindingElement(parent)) &&
        parent.name === node;
      if (isVariable) names.variables.add(node.text);
      const isRenamed =
        (ts.isImportSpecifier(parent) || ts.isBindingElement(parent)) &&
        parent.name === node;
      if (isRenamed && parent.propertyName) {
        names.originals.set(
          node.text,
          lastNameOf(context, parent.propertyName),
        );
      }
    }
    return names;
  })
);

function isPropertyName({ ts }: Context, name: TS.Identifier): boolean {
  const { parent } = name;
  return (ts.isPropertyAccessExpression(parent) ||
    ts.isPropertyAssignment(parent)) && parent.name === name;
}

/** The name of what `call` calls, before any renaming in its file. */
export function calleeOf(context: Context, call: TS.CallExpression): string {
  const name = lastNameOf(context, call.expression);
  if (!context.ts.isIdentifier(call.expression)) return name;
  return namesIn(context)(call.getSourceFile()).originals.get(name) ?? name;
}

/** Whether a parameter or variable somewhere in the file of `name` has that name. */
export function isVariableName(context: Context, name: TS.Identifier): boolean {
  return namesIn(context)(name.getSourceFile()).variables.has(name.text);
}

/** Every use in its file of the variable or function that `name` declares. */
export function usesOf(context: Context, name: TS.Identifier): TS.Identifier[] {
  const { types } = context;
  const { pos, end } = scopeOf(context, name);
  const others =
    (namesIn(context)(name.getSourceFile()).identifiers.get(name.text) ?? [])
      .filter((other) =>
        other !== name && other.pos >= pos && other.end <= end
      );
  // The compiler is asked only if something else in the scope may have this name.
  if (others.every((other) => isPlainUse(context, other))) return others;
  return others.filter((other) =>
    types.symbolAt(other) === types.symbolAt(name)
  );
}

/** The code in which the declaration of `name` can be seen. */
function scopeOf({ ts }: Context, name: TS.Identifier): TS.Node {
  const list = ts.findAncestor(
    name,
    (node) => ts.isVariableDeclarationList(node) || ts.isFunctionLike(node),
  );
  if (
    list && ts.isVariableDeclarationList(list) &&
    list.flags & ts.NodeFlags.BlockScoped
  ) {
    const { parent } = list;
    if (!ts.isVariableStatement(parent)) return parent;
    // The clauses of a `switch` share one scope.
    return ts.isCaseBlock(parent.parent.parent ?? parent)
      ? parent.parent.parent
      : parent.parent;
  }
  return ts.findAncestor(name.parent.parent, ts.isFunctionLike) ??
    name.getSourceFile();
}

function isPlainUse({ ts }: Context, name: TS.Identifier): boolean {
  const parent = name.parent as TS.Node & {
    name?: TS.Node;
    propertyName?: TS.Node;
  };
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  return parent.name !== name && parent.propertyName !== name &&
    !ts.isTypeReferenceNode(parent) && !ts.isQualifiedName(parent);
}

/**
 * The expression that `node` was set to, if `node` names a constant or a property. Any other
 * `node` is returned without its brackets, assertions and `await`s.
 */
export function valueOf(context: Context, node: TS.Expression): TS.Expression {
  const { ts, types } = context;
  const seen = new Set<TS.Node>();
  let value = coreOf(context, node);
  while (
    (ts.isIdentifier(value) || ts.isPropertyAccessExpression(value)) &&
    !seen.has(value)
  ) {
    seen.add(value);
    const declaration = types.declarationAt(
      ts.isIdentifier(value) ? value : value.name,
    );
    const isSet = declaration && (ts.isVariableDeclaration(declaration) ||
      ts.isPropertyDeclaration(declaration) ||
      ts.isPropertyAssignment(declaration));
    if (!isSet || !declaration.initializer) break;
    value = coreOf(context, declaration.initializer);
  }
  return value;
}

/** The function that `node` is or names, if its body can be seen. */
export function functionOf(
  context: Context,
  node: TS.Expression,
): TS.FunctionLikeDeclaration | undefined {
  const { ts, types } = context;
  const value = valueOf(context, node);
  if (isInlineFunction(context, value)) return value;
  if (!ts.isIdentifier(value) && !ts.isPropertyAccessExpression(value)) {
    return undefined;
  }
  const declaration = types.declarationAt(
    ts.isIdentifier(value) ? value : value.name,
  );
  const isFunction = declaration &&
    (ts.isFunctionDeclaration(declaration) ||
      ts.isMethodDeclaration(declaration));
  return isFunction && declaration.body ? declaration : undefined;
}
