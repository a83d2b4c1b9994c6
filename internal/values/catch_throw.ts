// The rules by which the `attempt` family turns a throw into an `Err`.
import type { Result } from "../../result_types.ts";
import {
  checkOptionalFunction,
  invalid,
  RETURNED,
} from "../checks/arguments.ts";
import { kindOf } from "../base/brand.ts";
import { isRollingBack } from "../base/rollback_mark.ts";
import { traceOrigin } from "../panics/failure_trace.ts";
import { errWith, okWith } from "./result_classes.ts";
import type { Entry } from "../text/stack_frames.ts";
import { callUser, skipFramesOf } from "../panics/user_location.ts";
import { isThenable } from "../base/value_kinds.ts";
import { checkTask, disown } from "../checks/waiting.ts";

export type MapError = (thrown: unknown) => unknown;

/**
 * Whether `thrown` must not be caught: a `Panic` is a bug, and a rollback's error
 * must reach its `withRollback`.
 */
export function passesThrough(thrown: unknown): boolean {
  return kindOf(thrown) === "Panic" || isRollingBack(thrown);
}

/** Calls `fn` for the feature `entry`. */
export function catchThrow<Args extends unknown[]>(
  entry: Entry,
  mapError: MapError | undefined,
  fn: (...args: Args) => unknown,
  ...args: Args
): Result<unknown, unknown> {
  try {
    return okWith(callUser(entry, fn, ...args));
  } catch (thrown) {
    if (passesThrough(thrown)) throw thrown;
    const error = mapError ? callUser(entry, mapError, thrown) : thrown;
    return errWith(error, traceOrigin?.(entry));
  }
}

/** As {@linkcode catchThrow}, for a promise or for a function that may give one. */
export async function catchRejection(
  entry: Entry,
  task: unknown,
  mapError: MapError | undefined,
): Promise<Result<unknown, unknown>> {
  skipFramesOf(catchRejection);
  disown(task);
  checkTask(task);
  checkOptionalFunction(mapError, "mapError");
  // After an `await`, `entry` is no longer on the stack, and this function is.
  let onStack = entry;
  try {
    const work = typeof task === "function"
      ? callUser(entry, task as () => unknown)
      : task;
    onStack = catchRejection;
    return okWith(await work);
  } catch (thrown) {
    if (passesThrough(thrown)) throw thrown;
    // The thrown value may itself be a promise, which we must not await.
    if (!mapError) return errWith(thrown, traceOrigin?.(onStack));
    const error = await callUser(onStack, mapError, thrown);
    return errWith(error, traceOrigin?.(catchRejection));
  }
}

/**
 * Throws if the `Ok` holds a promise, which could still reject. The message names
 * `twin`, the async function to use.
 */
export function refusePromise(
  result: Result<unknown, unknown>,
  twin: string,
): Result<unknown, unknown> {
  if (!result.ok || !isThenable(result.value)) return result;
  disown(result.value);
  throw invalid(RETURNED, `${twin} for a promise`, result.value);
}
