// Adds to and removes from the list in an import, an export or a destructuring.
import ts from "../libraries/typescript.ts";
import type { Edits } from "./edits.ts";

export type List = ts.NamedImports | ts.NamedExports | ts.ObjectBindingPattern;

/** The line ending of the file that `node` is in. */
export function lineEndingOf(node: ts.Node): string {
  return /\r?\n/.exec(node.getSourceFile().text)?.[0] ?? "\n";
}

/** New elements take the places of removed ones first, and the rest go at the start of the list. */
export function editList(
  edits: Edits,
  list: List,
  removed: ts.Node[],
  added: string[],
): void {
  const replaced = removed.slice(0, added.length);
  replaced.forEach((element, index) =>
    edits.replace(element.getStart(), element.end, added[index]!)
  );
  insertFirst(edits, list, added.slice(replaced.length));
  const gone = removed.slice(replaced.length);
  if (gone.length === 0) return;
  const statement = gone.length === list.elements.length &&
    statementOfOnly(list);
  if (statement) {
    removeLine(edits, statement.getStart(), statement.end, statement);
  } else gone.forEach((element) => removeElement(edits, list, element, gone));
}

function insertFirst(edits: Edits, list: List, texts: string[]): void {
  if (texts.length === 0) return;
  const [first] = list.elements;
  const space = /(\r?\n)?[ \t]*$/.exec(
    first!.getFullText().slice(0, first!.getLeadingTriviaWidth()),
  )![0];
  const text = space.includes("\n")
    ? texts.map((each) => `${space}${each},`).join("")
    : `${space}${texts.join(", ")},${space ? "" : " "}`;
  edits.close(list.elements.pos, text);
}

/** The statement that holds `list`, if it brings in nothing else. */
function statementOfOnly(list: List): ts.Node | undefined {
  if (ts.isNamedExports(list)) return list.parent;
  if (ts.isNamedImports(list)) {
    const { name, parent } = list.parent;
    return name || !ts.isImportDeclaration(parent) ? undefined : parent;
  }
  const { parent } = list.parent;
  return ts.isVariableDeclarationList(parent) &&
      parent.declarations.length === 1
    ? parent.parent
    : undefined;
}

function removeElement(
  edits: Edits,
  list: List,
  element: ts.Node,
  gone: ts.Node[],
): void {
  const elements: readonly ts.Node[] = list.elements;
  const index = elements.indexOf(element);
  const isLastRun = elements.slice(index).every((each) => gone.includes(each));
  const { text } = list.getSourceFile();
  const start = element.getStart();
  // If the list has no trailing comma, removing its last elements removes the comma before
  // them too.
  if (isLastRun && !list.elements.hasTrailingComma) {
    const comments = text.slice(element.pos, start);
    edits.replace(
      element.pos - (index > 0 ? 1 : 0),
      element.end,
      comments.trim() ? comments : "",
    );
  } else {removeLine(
      edits,
      start,
      elements[index + 1]?.pos ?? list.elements.end,
      list,
    );}
}

/** Removes a range with the spaces after it, and its line too if that holds nothing else. */
function removeLine(
  edits: Edits,
  start: number,
  end: number,
  near: ts.Node,
): void {
  const { text } = near.getSourceFile();
  const lineStart = text.lastIndexOf("\n", start) + 1;
  const [after, lineEnding] = /^[ \t]*(\r?\n)?/.exec(text.slice(end))!;
  const isAlone = lineEnding && text.slice(lineStart, start).trim() === "";
  if (isAlone) edits.replace(lineStart, end + after.length, "");
  else edits.replace(start, end + after.length, lineEnding ?? "");
}
