// Takes the generator of a `tryBlock` or `tryFn` to its end.
//
// An `Ok` never suspends a generator, so its first step either finishes it or
// stops it at an `Err`. It is then closed, which runs its `finally` clauses, and
// it stops again for each `yield*` that fails in one of them.
import type { Result } from "../../result_types.ts";
import { cutShortClock, recordCutShort } from "../base/cut_short.ts";
import { isObject, isThenable, tagOf } from "../base/value_kinds.ts";
import { isResult } from "../base/variant_guards.ts";
import { checkResult, invalid, RETURNED } from "../checks/arguments.ts";
import { annotate, failureNote } from "./failure_notes.ts";

type BlockStep = IteratorResult<unknown, unknown>;
/** Why a block is being left: a failure, or misuse to throw once it is closed. */
type Exit = Result<unknown, unknown> | Error;
type Close = (exit: Exit) => unknown;
/** Either kind of generator. The steps of an async one are promises. */
type Block = { next?(): unknown; return: Close };

const LOWERED =
  "Cannot leave the block with its Err: a compiler has lowered this async generator, and its clean-up ended with another value. " +
  "An await in a finally or an await using does that under esbuild and swc. " +
  "Build with native async generators (ES2018 or later), or move the clean-up to a try…finally around the block";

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

function proceed(block: unknown, close: Close, step: unknown): unknown {
  if (!isStep(step)) return proceedLater(block, close, step);
  if (step.done) return checkResult(step.value);
  return leave(block, close, exitAfter(step.value), cutShortClock());
}

// This is kept out of `proceed`, where its closure would cost an allocation on every call.
function proceedLater(block: unknown, close: Close, step: unknown): unknown {
  if (!isThenable(step)) throw invalid(RETURNED, "a generator", block);
  return step.then((settled) => proceed(block, close, settled));
}

/** Closes the block. `exit` comes back as its last value, unless a `finally` returns. */
function leave(
  block: unknown,
  close: Close,
  exit: Exit,
  since: number,
): unknown {
  let step;
  try {
    for (step = close.call(block, exit); isStep(step) && !step.done;) {
      exit = exitAfter(step.value, exit);
      step = close.call(block, exit);
    }
  } catch (thrown) {
    throw cutShort(thrown, exit, since);
  }
  return isStep(step)
    ? conclude(step.value, exit)
    : leaveLater(block, close, step, exit, since);
}

function leaveLater(
  block: unknown,
  close: Close,
  step: unknown,
  exit: Exit,
  since: number,
): unknown {
  if (!isThenable(step)) throw invalid(RETURNED, "a generator", block);
  return (step as PromiseLike<BlockStep>).then(({ done, value }) => {
    if (!done) return leave(block, close, exitAfter(value, exit), since);
    // A lowered generator's bug cannot be told from a `return` in a `finally`.
    if (value !== exit && isResult(exit) && tagOf(block) !== "AsyncGenerator") {
      throw new TypeError(LOWERED, { cause: exit });
    }
    return conclude(value, exit);
  }, (thrown) => {
    throw cutShort(thrown, exit, since);
  });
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
  return annotate(earlier, failureNote("cleanup", yielded.error, yielded));
}

/** Gives `thrown` back, and lets a report of it show the `Err` that it replaces. */
function cutShort(thrown: unknown, exit: Exit, since: number): unknown {
  if (isObject(thrown) && isResult(exit)) recordCutShort(thrown, exit, since);
  return thrown;
}

function conclude(returned: unknown, exit: Exit): unknown {
  if (!isResult(exit)) throw exit;
  return checkResult(returned);
}
