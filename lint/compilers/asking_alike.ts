// Saves round trips to TypeScript 7. A check that asks about one node soon asks about the
// others of its kind, so one request covers all of those in the file.
import type TS from "typescript";
import { nodesIn } from "../analysis/syntax.ts";
import { remembered } from "./compiler.ts";

/** Two nodes are alike if they have the same kind, and so have their parents. */
function likenessOf({ kind, parent }: TS.Node): string {
  return `${kind} ${parent?.kind}`;
}

function groupsOfAlike(nodes: TS.Node[]): Map<string, TS.Node[]> {
  const groups = new Map<string, TS.Node[]>();
  for (const node of nodes) {
    const likeness = likenessOf(node);
    if (!groups.has(likeness)) groups.set(likeness, []);
    groups.get(likeness)!.push(node);
  }
  return groups;
}

/** Turns a request about many nodes into a question about one, whose answer is remembered. */
export function askingAlike<Answer>(
  ts: typeof TS,
  ask: (nodes: TS.Node[]) => Answer[],
): (node: TS.Node) => Answer {
  const groupsIn = remembered((file: TS.SourceFile) =>
    groupsOfAlike(nodesIn({ ts }, file))
  );
  const answers = new WeakMap<TS.Node, Answer>();
  return (node) => {
    if (!answers.has(node)) {
      const alike = groupsIn(node.getSourceFile()).get(likenessOf(node)) ??
        [node];
      ask(alike).forEach((answer, index) => answers.set(alike[index]!, answer));
    }
    return answers.get(node)!;
  };
}
