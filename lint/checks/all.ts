// The list of all checks, and the walk that runs them on one file.
import type TS from "typescript";
import type { Context } from "../analysis/context.ts";
import { isSilenced } from "../analysis/ignore_comment.ts";
import { nodesIn } from "../analysis/syntax.ts";
import { condition } from "./as_value/condition.ts";
import { iterated } from "./as_value/iterated.ts";
import { nullish } from "./as_value/nullish.ts";
import { stringified } from "./as_value/stringified.ts";
import { uncalled } from "./as_value/uncalled.ts";
import { sent } from "./calls/sent.ts";
import { strayYield } from "./calls/stray_yield.ts";
import { transaction } from "./calls/transaction.ts";
import { unmapped } from "./calls/unmapped.ts";
import { unusedSignal } from "./calls/unused_signal.ts";
import { type Check, type Finding, startOf } from "./check.ts";
import { matchedResult, strayHandler } from "./misuse/match_error.ts";
import { neverthrowMethod } from "./misuse/neverthrow.ts";
import { missingReturn, plainReturn } from "./misuse/plain_return.ts";
import {
  partlyPlainTask,
  plainTask,
  plainTimeout,
} from "./misuse/plain_task.ts";
import { missingStar, yieldedOption } from "./misuse/wrong_yield.ts";
import { forgottenYield } from "./nesting/forgotten_yield.ts";
import { nested } from "./nesting/nested.ts";
import { unawaited } from "./nesting/unawaited.ts";
import { wrapped, wrappedTimeout } from "./nesting/wrapped.ts";
import { callback } from "./unused/callback.ts";
import { dropped } from "./unused/dropped.ts";
import { ignored, ignoredArray, noReturn, noYield } from "./unused/ignored.ts";
import { settled } from "./unused/settled.ts";
import { unread } from "./unused/unread.ts";
import { unrun } from "./unused/unrun.ts";

/** If two checks mark the same place, the finding of the later check is kept. */
export const CHECKS: readonly Check[] = [
  unusedSignal,
  sent,
  unmapped,
  ignored,
  ignoredArray,
  noReturn,
  noYield,
  unawaited,
  callback,
  condition,
  iterated,
  stringified,
  nested,
  unread,
  uncalled,
  nullish,
  dropped,
  wrappedTimeout,
  wrapped,
  transaction,
  forgottenYield,
  strayYield,
  unrun,
  settled,
  plainReturn,
  missingReturn,
  missingStar,
  yieldedOption,
  plainTimeout,
  plainTask,
  partlyPlainTask,
  matchedResult,
  strayHandler,
  neverthrowMethod,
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
      for (const marked of check.find(context, node)) {
        const finding = { check, node: marked };
        byPlace.set(startOf(finding), finding);
      }
    }
  }
  return [...byPlace].filter(([start]) => !isSilenced(context.ts, file, start))
    .sort(([a], [b]) => a - b).map(([, finding]) => finding);
}

export function messageOf(context: Context, { check, node }: Finding): string {
  return check.reword?.(context, node) || check.message;
}
