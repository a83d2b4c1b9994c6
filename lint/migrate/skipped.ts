// Looks through the text of files that are in no program, such as components.
import { readFileSync } from "node:fs";
import { nodesIn } from "../analysis/syntax.ts";
import ts from "../libraries/typescript.ts";
import { isComponentFile, shown } from "../projects/files.ts";
import { lineAfter } from "./edits.ts";
import { METHODS } from "./methods.ts";

const IMPORT = /["'](npm:|https?:\/\/[^"']*\/)?neverthrow["'@/]/;

export function importsNeverthrow(file: string): boolean {
  return IMPORT.test(readFileSync(file, "utf8"));
}

/** A hidden folder holds a tool's cache, which needs no rebuild. */
export function isBuiltWithNeverthrow(file: string): boolean {
  return /\.[cm]?[jt]s$/.test(file) && !/(^|[\\/])\.\w/.test(shown(file)) &&
    importsNeverthrow(file);
}

export function notesOnSkipped(
  file: string,
): { file: string; line: number; message: string }[] {
  const text = readFileSync(file, "utf8");
  const importAt = text.search(IMPORT);
  if (importAt >= 0) {
    const message =
      "This file was skipped, and still uses neverthrow. Name it as a path, or convert it by hand if it is a component.";
    return [{ file, line: lineAfter(text, [], importAt), message }];
  }
  if (!isComponentFile(file)) return [];
  return [...text.matchAll(/\.(\w+)\s*[(<]/g)]
    .filter(({ 1: name = "", index }) =>
      name === "match"
        ? hasTwoArguments(text.slice(index))
        : (METHODS.get(name) ?? name) !== name
    )
    .map(({ 1: name, index }) => ({
      file,
      line: lineAfter(text, [], index),
      message:
        `This component was skipped. If this ${name} is called on a Result, convert it by hand.`,
    }));
}

/** `text` starts with a method's call, and may go on with markup. */
function hasTwoArguments(text: string): boolean {
  const parsed = ts.createSourceFile(
    "call.ts",
    "x" + text,
    ts.ScriptTarget.Latest,
  );
  const call = nodesIn({ ts }, parsed).filter(ts.isCallExpression).findLast((
    { pos },
  ) => pos === 0);
  return call?.arguments.length === 2;
}
