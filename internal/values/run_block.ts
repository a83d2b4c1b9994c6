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
/**
 * Why a block is being left: an `Err`, or the error for a wrong `yield`, to throw
 * once the block is closed.
 */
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
 * As {@linkcode runBlock}, for a generator whose function was only just made. V8 has
 * never seen the shape of such a generator, and `Reflect.get` is faster on it than a
 * plain read.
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

/**
 * Closes the block. The generator returns `exit` again, unless a `finally` returns
 * something else.
 */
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
    // A lowered generator has ended with another value. We cannot tell a compiler's bug
    // from a `return` in a `finally`, so we throw.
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

/** Returns `thrown`, after recording the `Err` that it replaces, for `report` to show. */
function cutShort(thrown: unknown, exit: Exit, since: number): unknown {
  if (isObject(thrown) && isResult(exit)) recordCutShort(thrown, exit, since);
  return thrown;
}

function conclude(returned: unknown, exit: Exit): unknown {
  if (!isResult(exit)) throw exit;
  return checkResult(returned);
}
