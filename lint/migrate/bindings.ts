// Finds the names under which a file imports or exports what neverthrow has.
import ts from "../libraries/typescript.ts";
import {
  exportNameOf,
  exportTakenBy,
  isTheirs,
  isTypeName,
  TWINS,
} from "./neverthrow.ts";

export const CORE = "@fallible/core";

export type Element =
  | ts.ImportSpecifier
  | ts.ExportSpecifier
  | ts.BindingElement;

export interface Binding {
  readonly element: Element;
  /** The name of our matching export, if there is one and this file can import it. */
  readonly twin: string | undefined;
  /**
   * The binding comes straight from neverthrow or through `export *`, so it will have our
   * export's name.
   */
  readonly isDirect: boolean;
}

export function isJavaScript(node: ts.Node): boolean {
  return (node.flags & ts.NodeFlags.JavaScriptFile) !== 0;
}

export function isElement(node: ts.Node): node is Element {
  return ts.isImportSpecifier(node) || ts.isExportSpecifier(node) ||
    ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent);
}

/** Whether `symbol` is neverthrow's own, and no name that a module of the project gave it. */
export function isDirect(symbol: ts.Symbol | undefined): boolean {
  return isTheirs(symbol?.declarations?.[0]);
}

export function bindingOf(
  checker: ts.TypeChecker,
  element: Element,
): Binding | undefined {
  if (ts.isBindingElement(element) && !takesModule(element)) return undefined;
  const symbol = checker.getSymbolAtLocation(element.name);
  const name = exportNameOf(checker, symbol);
  if (!name) return undefined;
  // JavaScript imports a type only in a comment, and a destructuring imports no type at all.
  const takesTypes = !ts.isBindingElement(element) &&
    (!isJavaScript(element) || (element.flags & ts.NodeFlags.JSDoc) !== 0);
  const source = ts.isBindingElement(element)
    ? exportTakenBy(checker, element)
    : checker.getImmediateAliasedSymbol(symbol!);
  return {
    element,
    twin: takesTypes || !isTypeName(name) ? TWINS[name] : undefined,
    isDirect: isDirect(source),
  };
}

/**
 * A quick test that the pattern may take a module apart. It saves typing every destructuring
 * in the file.
 */
function takesModule({ parent: { parent } }: ts.BindingElement): boolean {
  return /\b(require|import)\s*\(|=\s*\w+$/.test(
    (ts.isParameter(parent) ? parent.parent.parent : parent).getText(),
  );
}

/** Whether the whole statement of `element` is for types alone. */
export function isInTypeList(element: Element): boolean {
  if (ts.isBindingElement(element)) return false;
  return element.parent.parent.isTypeOnly ||
    (element.flags & ts.NodeFlags.JSDoc) !== 0;
}

/** The text of an element of `list` that gives `name` the name `alias`. */
export function elementText(
  list: ts.Node,
  name: string,
  alias: string,
): string {
  if (name === alias) return name;
  return ts.isObjectBindingPattern(list)
    ? `${name}: ${alias}`
    : `${name} as ${alias}`;
}
