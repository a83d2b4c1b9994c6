import { isThenable } from "./_async_check.ts";
import { checkFunction, checkResult, invalid, RETURNED } from "./_check.ts";
import { format } from "./_format.ts";
import {
  type Err,
  type ErrOf,
  isResult,
  type OkOf,
  type Result,
} from "./result.ts";

type Step = IteratorResult<unknown, unknown>;
/** Why a block is being left: a failure, or misuse to throw once it is closed. */
type Exit = Result<unknown, unknown> | Error;
type Close = (exit: Exit) => Step;
/** Either kind of generator. The steps of an async one are really promises. */
type Block = { next(): Step; return: Close };

/**
 * Runs a generator in which `yield* result` is Rust's `result?`: it gives the
 * value of an `Ok`, and leaves the block with an `Err`, running every `finally`
 * and `using` on the way out.
 *
 * @example
 * ```ts
 * import { err, ok, tryBlock } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 *
 * const half = (n: number) => n % 2 ? err("odd") : ok(n / 2);
 * const quarter = tryBlock(function* () {
 *   const once = yield* half(6);
 *   return ok(yield* half(once));
 * });
 * assertEquals(quarter, err("odd"));
 * ```
 */
export function tryBlock<
  Y extends Err<unknown>,
  R extends Result<unknown, unknown>,
>(body: () => Generator<Y, R, unknown>): Result<OkOf<R>, ErrOf<Y> | ErrOf<R>>;
/**
 * Runs an async generator in the same way, and gives a promise.
 *
 * @example
 * ```ts
 * import { ok, tryBlock } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 *
 * const doubled = await tryBlock(async function* () {
 *   return ok(2 * (yield* await Promise.resolve(ok(4))));
 * });
 * assertEquals(doubled, ok(8));
 * ```
 */
export function tryBlock<
  Y extends Err<unknown>,
  R extends Result<unknown, unknown>,
>(
  body: () => AsyncGenerator<Y, R, unknown>,
): Promise<Result<OkOf<R>, ErrOf<Y> | ErrOf<R>>>;
export function tryBlock(body: () => unknown): unknown {
  const block = checkFunction(body, "body")() as Block;
  // A new generator function has a new shape, on which a plain read is slow.
  const read = (key: string) => Reflect.get(Object(block), key);
  return drive(block, read("return"), read("next")?.call(block));
}

/**
 * Makes a function of a generator, as {@linkcode tryBlock} runs one. It keeps
 * `this` and the arguments, and is much faster than a block in a hot path.
 *
 * @example
 * ```ts
 * import { err, ok, tryFn } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 *
 * const half = (n: number) => n % 2 ? err("odd") : ok(n / 2);
 * const quarter = tryFn(function* (n: number) {
 *   return half(yield* half(n));
 * });
 * assertEquals(quarter(8), ok(2));
 * ```
 */
export function tryFn<
  This,
  Args extends unknown[],
  Y extends Err<unknown>,
  R extends Result<unknown, unknown>,
>(
  body: (this: This, ...args: Args) => Generator<Y, R, unknown>,
): (this: This, ...args: Args) => Result<OkOf<R>, ErrOf<Y> | ErrOf<R>>;
/**
 * Makes an async function of an async generator.
 *
 * @example
 * ```ts
 * import { attemptAsync, ok, tryFn } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 *
 * const length = tryFn(async function* (response: Response) {
 *   const text = yield* await attemptAsync(response.text());
 *   return ok(text.length);
 * });
 * assertEquals(await length(new Response("four")), ok(4));
 * ```
 */
export function tryFn<
  This,
  Args extends unknown[],
  Y extends Err<unknown>,
  R extends Result<unknown, unknown>,
>(
  body: (this: This, ...args: Args) => AsyncGenerator<Y, R, unknown>,
): (this: This, ...args: Args) => Promise<Result<OkOf<R>, ErrOf<Y> | ErrOf<R>>>;
export function tryFn(body: (...args: unknown[]) => unknown): unknown {
  checkFunction(body, "body");
  return function (this: unknown, ...args: unknown[]): unknown {
    const block = body.apply(this, args) as Block;
    return drive(block, block?.return, block?.next?.());
  };
}

/**
 * Takes a block from `step` to its end. An `Ok` never suspends it, so the first
 * step either finishes it or stops it at an `Err`. It stops again for each
 * `yield*` that fails in a `finally`; the first failure then stands.
 */
function drive(block: Block, close: Close, step: Step, exit?: Exit): unknown {
  while (step?.done === false) {
    const value = step.value;
    if (!isResult(value) || value.ok) exit = invalid("yield", "yield*", value);
    else if (!exit) exit = value;
    else if (isResult(exit)) {
      exit = exit.context("cleanup failed: " + format(value.error));
    }
    // It comes back as the last value, unless a `finally` returns another.
    step = close.call(block, exit);
  }
  if (!step?.done) return resume(block, close, step, exit);
  if (exit && !isResult(exit)) throw exit;
  return checkResult(step.value);
}

// Apart from `drive`, which would otherwise allocate a scope on every call.
function resume(
  block: Block,
  close: Close,
  step: unknown,
  exit?: Exit,
): unknown {
  if (!isThenable(step)) throw invalid(RETURNED, "a generator", block);
  return step.then((next) => drive(block, close, next as Step, exit));
}
