// Finds the ways in which one file can lose a failure. Both fronts call this.
import type TS from "typescript";
import { checkCallbacks } from "./callbacks.ts";
import { checkConditions } from "./conditions.ts";
import { contextFor, type Finding } from "./context.ts";
import { checkDiscarded } from "./discarded.ts";
import { checkIterated } from "./iterated.ts";
import { checkNested } from "./nested.ts";
import { isSilenced } from "./ignore_comment.ts";
import { checkNullish, checkUncalled } from "./non_tests.ts";
import { checkPatterns } from "./patterns.ts";
import { checkTransactions } from "./transactions.ts";
import { checkVariables } from "./variables.ts";

const CHECKS = [
  checkDiscarded,
  checkCallbacks,
  checkConditions,
  checkIterated,
  checkNested,
  checkVariables,
  checkUncalled,
  checkNullish,
  checkPatterns,
  checkTransactions,
];

/** Gives the findings in order, with at most one for each place. */
export function analyse(
  ts: typeof TS,
  program: TS.Program,
  file: TS.SourceFile,
): Finding[] {
  const context = contextFor(ts, program);
  const nodes = nodesOf(ts, file);
  for (const name of nodes.filter(ts.isIdentifier)) {
    const same = context.identifiers.get(name.text);
    if (same) same.push(name);
    else context.identifiers.set(name.text, [name]);
  }

  const findings = nodes.flatMap((node) =>
    CHECKS.flatMap((check) => check(context, node))
  );
  const byPlace = new Map(
    findings.map((finding) => [finding.node.getStart(), finding]),
  );
  return [...byPlace].sort(([a], [b]) => a - b).map(([, finding]) => finding)
    .filter(({ node }) => !isSilenced(ts, file, node));
}

/** Without recursion, since generated code can nest very deeply. */
function nodesOf(ts: typeof TS, file: TS.SourceFile): TS.Node[] {
  const nodes: TS.Node[] = [file];
  for (const node of nodes) {
    ts.forEachChild(node, (child) => void nodes.push(child));
  }
  return nodes;
}
