// Decides what one file calls each of our exports, and edits its imports to match.
import ts from "../libraries/typescript.ts";
import {
  type Binding,
  bindingOf,
  CORE,
  type Element,
  elementText,
  isElement,
  isInTypeList,
  isJavaScript,
} from "./bindings.ts";
import type { Edits } from "./edits.ts";
import { editList, type List } from "./lists.ts";
import { isTheirs, isTypeName } from "./neverthrow.ts";
import { addImport, isBoundFirst, namespacesOf } from "./preamble.ts";

export class Names {
  readonly bindings: Binding[];
  readonly #file: ts.SourceFile;
  readonly #checker: ts.TypeChecker;
  /** The uses of each name in the file, apart from those of properties. */
  readonly #variables = new Map<string, ts.Identifier[]>();
  /** The bindings that the converted code still uses. */
  readonly #needed = new Set<Binding>();
  /** The local name of each export that has to be imported anew. */
  readonly #added = new Map<string, string>();

  constructor(file: ts.SourceFile, checker: ts.TypeChecker, nodes: ts.Node[]) {
    this.#file = file;
    this.#checker = checker;
    this.bindings = nodes.filter(isElement)
      .flatMap((element) => bindingOf(checker, element) ?? [])
      .sort((a, b) => a.element.pos - b.element.pos);
    for (const name of nodes.filter(ts.isIdentifier).filter(isVariable)) {
      if (!this.#variables.has(name.text)) this.#variables.set(name.text, []);
      this.#variables.get(name.text)!.push(name);
    }
  }

  /** The binding that `name` refers to. */
  bindingOf(name: ts.Identifier): Binding | undefined {
    const named = this.#imports().filter(({ element }) =>
      element.name.getText() === name.text
    );
    if (named.length === 0) return undefined;
    const { parent } = name;
    const symbol = ts.isShorthandPropertyAssignment(parent)
      ? this.#checker.getShorthandAssignmentValueSymbol(parent)
      : this.#checker.getSymbolAtLocation(name);
    return named.find(({ element }) => symbol?.declarations?.includes(element));
  }

  /** The name by which the converted code uses `binding`, which has a twin. */
  use(binding: Binding): string {
    this.#needed.add(binding);
    return this.#localName(binding);
  }

  /** The name by which this file can use our export `name`. The export is imported if need be. */
  of(name: string): string {
    if (isTypeName(name) && isJavaScript(this.#file)) {
      return `import("${CORE}").${name}`;
    }
    const binding = this.#imports().find((each) =>
      each.twin === name && this.#isVisibleAnywhere(each)
    );
    if (binding) return this.use(binding);
    const namespace = this.#namespace();
    if (namespace) return `${namespace}.${name}`;
    if (!this.#added.has(name)) {
      let alias = this.#variables.has(name)
        ? `fallible${name[0]!.toUpperCase()}${name.slice(1)}`
        : name;
      while (this.#variables.has(alias)) alias += "_";
      this.#added.set(name, alias);
    }
    return this.#added.get(name)!;
  }

  /** Edits the imports. Call this once, after all the code has been converted. */
  editImports(edits: Edits): void {
    const removed = this.bindings.filter((binding) => !this.#stays(binding));
    for (const binding of this.bindings) {
      if (!removed.includes(binding)) this.#rename(edits, binding);
    }
    const host = this.#imports().find(({ element }) =>
      isTopLevel(element) && isBoundFirst(element) && !isInTypeList(element) &&
      this.#isFromThem(element)
    )?.element.parent as List | undefined;
    const lists = new Set(
      this.bindings.map(({ element }) => element.parent as List),
    );
    for (const list of lists) {
      const gone = removed.map(({ element }) => element).filter(({ parent }) =>
        parent === list
      );
      editList(edits, list, gone, list === host ? this.#addedTo(list) : []);
    }
    if (!host && this.#added.size > 0) {
      addImport(edits, this.#file, this.#addedTo(this.#file));
    }
  }

  #imports(): Binding[] {
    return this.bindings.filter(({ element }) =>
      !ts.isExportSpecifier(element)
    );
  }

  #usesOf({ element }: Binding): ts.Identifier[] {
    return this.#variables.get(element.name.getText())!.filter(({ parent }) =>
      parent !== element
    );
  }

  #localName(binding: Binding): string {
    const { element, twin, isDirect } = binding;
    const takesOurName = isDirect && !element.propertyName &&
      !ts.isExportSpecifier(element) &&
      !this.#variables.has(twin!);
    return takesOurName ? twin! : element.name.getText();
  }

  #isVisibleAnywhere(binding: Binding): boolean {
    const { element, twin } = binding;
    const isForTypes = isInTypeList(element) ||
      ts.isImportSpecifier(element) && element.isTypeOnly;
    return isTopLevel(element) && (isTypeName(twin!) || !isForTypes) &&
      !this.#usesOf(binding).some(isDeclared);
  }

  /** An export stays, and so does an import that was unused to begin with. */
  #stays(binding: Binding): boolean {
    if (!binding.twin) return false;
    return ts.isExportSpecifier(binding.element) || this.#needed.has(binding) ||
      this.#usesOf(binding).every((name) =>
        !ts.isExportSpecifier(name.parent) && !this.bindingOf(name)
      ) ||
      this.#usesOf(binding).some(({ parent }) => ts.isExportSpecifier(parent));
  }

  #rename(edits: Edits, binding: Binding): void {
    const { element, twin, isDirect } = binding;
    const written = element.propertyName ?? element.name;
    const isLocalExport = ts.isExportSpecifier(element) &&
      !element.parent.parent.moduleSpecifier;
    const exported = isLocalExport &&
      this.#imports().find((each) =>
        each.element.name.getText() === written.getText()
      );
    const source = exported
      ? this.#localName(exported)
      : isDirect
      ? twin!
      : written.getText();
    if (source !== written.getText()) {
      edits.replace(
        written.getStart(),
        element.name.end,
        elementText(element.parent, source, this.#localName(binding)),
      );
    }
    if (
      isTypeName(twin!) && !isInTypeList(element) &&
      written.getStart() === element.getStart()
    ) {
      edits.open(element.getStart(), "type ");
    }
  }

  #addedTo(list: ts.Node): string[] {
    return [...this.#added].sort().map(([name, alias]) =>
      (isTypeName(name) ? "type " : "") + elementText(list, name, alias)
    );
  }

  #isFromThem(element: Element): boolean {
    const from = ts.isBindingElement(element)
      ? this.#checker.getTypeAtLocation(element.parent).getSymbol()
      : this.#checker.getSymbolAtLocation(
        (element.parent.parent.parent as ts.ImportDeclaration).moduleSpecifier,
      );
    return isTheirs(from?.declarations?.[0]);
  }

  /** The name under which the file imports the whole of neverthrow, if nothing hides it. */
  #namespace(): string | undefined {
    return namespacesOf(this.#file, this.#checker).find((name) =>
      this.#variables.get(name)!.filter(isDeclared).length === 1
    );
  }
}

/** Whether `name` may be a variable or a type, and is not the name of a property. */
function isVariable(name: ts.Identifier): boolean {
  const { parent } = name;
  if (ts.isQualifiedName(parent)) return parent.left === name;
  if (isElement(parent) && !ts.isExportSpecifier(parent)) {
    return parent.propertyName !== name;
  }
  const namesProperty = ts.isPropertyAccessExpression(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isClassElement(parent) || ts.isTypeElement(parent);
  return !namesProperty || parent.name !== name;
}

/** Whether `name` declares something, which would hide an import of that name. */
function isDeclared(name: ts.Identifier): boolean {
  const { parent } = name;
  return (parent as ts.NamedDeclaration).name === name &&
    !ts.isShorthandPropertyAssignment(parent) &&
    !ts.isExportSpecifier(parent);
}

function isTopLevel(element: Element): boolean {
  return !ts.findAncestor(
    element,
    (node) => ts.isBlock(node) || ts.isFunctionLike(node),
  );
}
