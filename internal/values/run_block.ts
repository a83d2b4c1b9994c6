// Takes the generator of a `tryBlock` or `tryFn` to its end.
//
// An `Ok` never suspends a generator, so its first step either finishes it or
// stops it at an `Err`. It is then closed, which runs its `finally` clauses, and
// it stops again for each `yield*` that fails in one of them.
import type { Result } from "../../result_types.ts";
import { checkResult, invalid, RETURNED } from "../checks/arguments.ts";
import { format } from "../text/format_value.ts";
import { isThenable } from "../base/value_kinds.ts";
import { isResult } from "../base/variant_guards.ts";

type BlockStep = IteratorResult<unknown, unknown>;
/** Why a block is being left: a failure, or misuse to throw once it is closed. */
type Exit = Result<unknown, unknown> | Error;
type Close = (exit: Exit) => unknown;
/** Either kind of generator. The steps of an async one are promises. */
type Block = { next?(): unknown; return: Close };

/** Gives the block's Result, or a promise of it if the block is async. */
export function runBlock(generator: unknown): unknown {
  const block = generator as Block;
  return proceed(block, block?.return, block?.next?.());
}

/**
 * As {@linkcode runBlock}, for a generator whose function was only just made.
 * Each has a shape that V8 has never seen, on which a plain read is slow.
 */
export function runFreshBlock(generator: unknown): unknown {
  const shape = Object(generator);
  const firstStep = Reflect.get(shape, "next")?.call(generator);
  return proceed(generator, Reflect.get(shape, "return"), firstStep);
}

function proceed(
  block: unknown,
  close: Close,
  step: unknown,
  exit?: Exit,
): unknown {
  while (isStep(step)) {
    if (step.done) return conclude(step.value, exit);
    exit = exitAfter(step.value, exit);
    // It comes back as the last value, unless a `finally` returns another.
    step = close.call(block, exit);
  }
  return proceedLater(block, close, step, exit);
}

// Apart from `proceed`, which would otherwise allocate a scope on every call.
function proceedLater(
  block: unknown,
  close: Close,
  step: unknown,
  exit?: Exit,
): unknown {
  if (!isThenable(step)) throw invalid(RETURNED, "a generator", block);
  return step.then((settled) => proceed(block, close, settled, exit));
}

function isStep(value: unknown): value is BlockStep {
  return typeof (value as BlockStep | undefined)?.done === "boolean";
}

/** The first failure stands, and a later one becomes a note on it. */
function exitAfter(yielded: unknown, earlier?: Exit): Exit {
  if (!isResult(yielded) || yielded.ok) {
    return invalid("yield", "yield*", yielded);
  }
  if (!earlier) return yielded;
  if (!isResult(earlier)) return earlier;
  return earlier.context("cleanup failed: " + format(yielded.error));
}

function conclude(returned: unknown, exit?: Exit): unknown {
  if (exit && !isResult(exit)) throw exit;
  return checkResult(returned);
}
