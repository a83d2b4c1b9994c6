// Runs every check on one file. The command, the plugin and the ESLint rule all call this.
import type TS from "typescript";
import type { Context, Finding } from "../analysis/context.ts";
import { isSilenced } from "../analysis/ignore_comment.ts";
import { nodesIn } from "../analysis/syntax.ts";
import { checkCallbacks } from "./callbacks.ts";
import { checkConditions } from "./conditions.ts";
import { checkDiscarded } from "./discarded.ts";
import { checkForgottenYield } from "./forgotten_yield.ts";
import { checkIterated } from "./iterated.ts";
import { checkNested } from "./nested.ts";
import { checkNullish, checkUncalled } from "./non_tests.ts";
import { checkPatterns } from "./patterns.ts";
import { checkSent } from "./sent.ts";
import { checkSettled } from "./settled.ts";
import { checkStrayYield } from "./stray_yield.ts";
import { checkTransactions } from "./transactions.ts";
import { checkUnmapped } from "./unmapped.ts";
import { checkUnrun } from "./unrun.ts";
import { checkUnusedSignal } from "./unused_signal.ts";
import { checkVariables } from "./variables.ts";
import { checkWrapped } from "./wrapped.ts";

/** Of two findings at one place, the later check's is kept. */
const CHECKS = [
  checkUnusedSignal,
  checkSent,
  checkUnmapped,
  checkDiscarded,
  checkCallbacks,
  checkConditions,
  checkIterated,
  checkNested,
  checkVariables,
  checkUncalled,
  checkNullish,
  checkPatterns,
  checkWrapped,
  checkTransactions,
  checkForgottenYield,
  checkStrayYield,
  checkUnrun,
  checkSettled,
];

/** Gives the findings in order, with at most one for each place. */
export function analyse(context: Context, file: TS.SourceFile): Finding[] {
  // Every check starts from a node that has parts, and half of all nodes have none.
  const nodes = nodesIn(context, file).filter((node) =>
    node.kind > context.ts.SyntaxKind.LastToken
  );
  const byPlace = new Map<number, Finding>();
  for (const node of nodes) {
    for (const check of CHECKS) {
      for (const finding of check(context, node)) {
        byPlace.set(finding.node.getStart(), finding);
      }
    }
  }
  return [...byPlace].sort(([a], [b]) => a - b).map(([, finding]) => finding)
    .filter(({ node }) => !isSilenced(context.ts, file, node));
}
