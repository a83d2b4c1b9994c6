// The comment `// fallible-ignore`, which silences the line after it.
import type TS from "typescript";

/** A reason may follow it. JSX needs the form with stars. */
const COMMENT = /\/[/*]\s*fallible-ignore(?![\w-])/;

export function isSilenced(
  ts: typeof TS,
  file: TS.SourceFile,
  offset: number,
): boolean {
  const { line } = file.getLineAndCharacterOfPosition(offset);
  if (line === 0) return false;
  const starts = file.getLineStarts();
  const match = COMMENT.exec(file.text.slice(starts[line - 1], starts[line]));
  return match !== null &&
    !isInLiteral(ts, file, starts[line - 1]! + match.index);
}

/** Whether `offset` is inside a token, such as a string, and so is no comment. */
function isInLiteral(
  ts: typeof TS,
  file: TS.SourceFile,
  offset: number,
): boolean {
  const holds = (child: TS.Node) =>
    child.getStart() <= offset && offset < child.end ? child : undefined;
  let node: TS.Node = file;
  for (let child; (child = ts.forEachChild(node, holds));) node = child;
  return ts.isToken(node);
}
