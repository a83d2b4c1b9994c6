// Deals with code that nests so deeply that the compiler runs out of stack.
import ts from "../libraries/typescript.ts";

/** No file that people write by hand nests as deeply as this. */
const SUSPECT_DEPTH = 200;

export function isStackOverflow(thrown: unknown): boolean {
  return thrown instanceof RangeError && /call stack/.test(thrown.message);
}

/** The parser and the binder keep their state in globals, which only a file that ends well resets. */
export function resetCompiler(): void {
  ts.transpileModule("", {});
}

/** The file that has probably caused an overflow, if any nests deeply enough. */
export function deepestOf(files: ts.SourceFile[]): ts.SourceFile | undefined {
  const [deepest] = files.map((file) => ({ file, depth: depthOf(file) }))
    .filter(({ depth }) => depth >= SUSPECT_DEPTH)
    .sort((a, b) => b.depth - a.depth);
  return deepest?.file;
}

function depthOf(file: ts.SourceFile): number {
  const depths = new Map<ts.Node, number>([[file, 0]]);
  let deepest = 0;
  for (const [node, depth] of depths) {
    deepest = Math.max(deepest, depth);
    // The compiler walks a row such as `a + b + c` in a loop, so that takes no stack.
    const step = ts.isBinaryExpression(node) ? 0 : 1;
    ts.forEachChild(node, (child) => void depths.set(child, depth + step));
  }
  return deepest;
}
