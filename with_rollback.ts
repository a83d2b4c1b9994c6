// Carries an `Err` through code that reacts only to a throw, such as a transaction.
import { isAsyncFunction } from "./internal/base/async_functions.ts";
import {
  findUnlessPanic,
  markForRollback,
} from "./internal/base/rollback_mark.ts";
import { isThenable, tagOf } from "./internal/base/value_kinds.ts";
import { checkFunction, checkResult } from "./internal/checks/arguments.ts";
import { callUser } from "./internal/panics/user_location.ts";
import { convertFailure } from "./internal/to_error/error_copy.ts";
import type { Entry } from "./internal/text/stack_frames.ts";
import { startChain } from "./internal/values/async_result_class.ts";
import type { Err, Result } from "./result_types.ts";

/**
 * Wraps `work` so that it throws where it would give an `Err`. It keeps `this`, the
 * arguments and the type. Anything that is no Result is a `TypeError`.
 */
export type RollbackOnErr = <
  This,
  Args extends unknown[],
  R extends Result<unknown, unknown> | PromiseLike<Result<unknown, unknown>>,
>(
  work: (this: This, ...args: Args) => R,
) => (this: This, ...args: Args) => R;

/**
 * Makes an `Err` roll a transaction back. Wrap the transaction's callback in
 * `rollbackOnErr`: its `Err` then passes through the driver as a throw, and comes
 * out of this call as the very same `Err`. Anything else that `run` gives or throws
 * comes out unchanged. The call is sync if `run` is.
 *
 * @example
 * ```ts
 * import { err, withRollback } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 *
 * const committed: unknown[] = [];
 * const transaction = async <T>(work: () => Promise<T>) => {
 *   const value = await work();
 *   committed.push(value);
 *   return value;
 * };
 *
 * const placed = await withRollback((rollbackOnErr) =>
 *   transaction(rollbackOnErr(() => Promise.resolve(err("declined"))))
 * );
 * assertEquals([placed, committed], [err("declined"), []]);
 * ```
 */
export function withRollback<
  R extends Result<unknown, unknown> | PromiseLike<Result<unknown, unknown>>,
>(run: (rollbackOnErr: RollbackOnErr) => R): R;
/**
 * Makes an `Err` roll a transaction back, where `run` does not return the work's
 * Result. The call gives what `run` gives, or the work's `Err`, typed `unknown`.
 *
 * @example
 * ```ts
 * import { err, withRollback } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 *
 * const outcome = withRollback((rollbackOnErr) => {
 *   [1, 2].forEach(rollbackOnErr((id) => err(`no item ${id}`)));
 *   return "done";
 * });
 * assertEquals(outcome, err("no item 1"));
 * ```
 */
export function withRollback<T>(
  run: (rollbackOnErr: RollbackOnErr) => T,
): T extends PromiseLike<infer Value> ? Promise<Value | Err<unknown>>
  : T | Err<unknown>;
export function withRollback(
  run: (rollbackOnErr: RollbackOnErr) => unknown,
): unknown {
  checkFunction(run, "run");
  const call = { isRunning: true };
  /** The `Err` that each of this call's errors stands for. */
  const failures = new WeakMap<object, unknown>();

  function throwIfErr(returned: unknown, entry: Entry): unknown {
    const result = checkResult(returned, "work()") as Result<unknown, unknown>;
    if (result.ok) return result;
    const error = convertFailure(result, entry);
    markForRollback(error, call);
    failures.set(error, result);
    throw error;
  }

  function rollbackOnErr(work: (...args: unknown[]) => unknown): unknown {
    checkFunction(work, "work");
    if (isAsyncFunction(work)) return guardAsync(work);
    return function guarded(this: unknown, ...args: unknown[]): unknown {
      const returned = callUser(guarded, Reflect.apply, work, this, args);
      if (isThenable(returned)) {
        return follow(returned, function settled(value): unknown {
          const result = throwIfErr(value, settled);
          return result;
        });
      }
      // Not a tail call, whose frame Bun would drop before the stack is taken.
      const result = throwIfErr(returned, guarded);
      return result;
    };
  }

  /** Dexie follows a transaction only through an async function and its native promise. */
  function guardAsync(work: (...args: unknown[]) => unknown): unknown {
    return async function guarded(
      this: unknown,
      ...args: unknown[]
    ): Promise<unknown> {
      const returned = await callUser(guarded, Reflect.apply, work, this, args);
      const result = throwIfErr(returned, guarded);
      return result;
    };
  }

  function finish(value: unknown): unknown {
    call.isRunning = false;
    return value;
  }

  function recover(thrown: unknown): unknown {
    call.isRunning = false;
    const own = findUnlessPanic(thrown, (error) => failures.has(error));
    if (!own) throw thrown;
    return failures.get(own);
  }

  try {
    const returned = callUser(
      withRollback,
      run,
      rollbackOnErr as RollbackOnErr,
    );
    return isThenable(returned)
      ? follow(returned, finish, recover)
      : finish(returned);
  } catch (thrown) {
    return recover(thrown);
  }
}

/** As `then`, but a chain stays a chain, since the types say so. */
function follow(
  promise: PromiseLike<unknown>,
  onValue: (value: unknown) => unknown,
  onThrow?: (thrown: unknown) => unknown,
): unknown {
  const next = Promise.resolve(promise).then(onValue, onThrow);
  return tagOf(promise) === "AsyncResult" ? startChain(next) : next;
}
