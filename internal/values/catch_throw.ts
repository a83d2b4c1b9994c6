// The rules by which the `attempt` family turns a throw into an `Err`.
import type { Result } from "../../result_types.ts";
import { invalid, RETURNED } from "../checks/arguments.ts";
import { kindOf } from "../base/brand.ts";
import { isRollingBack } from "../base/rollback_mark.ts";
import { traceOrigin } from "../panics/failure_trace.ts";
import { errWith, okWith } from "./result_classes.ts";
import type { Entry } from "../text/stack_frames.ts";
import { callUser } from "../panics/user_location.ts";
import { isThenable } from "../base/value_kinds.ts";
import { disown } from "../checks/waiting.ts";

export type MapError = (thrown: unknown) => unknown;

/** A `Panic` is a bug, and an error of `withRollback` must reach that call. */
export function passesThrough(thrown: unknown): boolean {
  return kindOf(thrown) === "Panic" || isRollingBack(thrown);
}

/** Calls `fn` for the feature `entry`. */
export function catchThrow(
  entry: Entry,
  fn: () => unknown,
  mapError: MapError | undefined,
): Result<unknown, unknown> {
  try {
    return okWith(callUser(entry, fn));
  } catch (thrown) {
    if (passesThrough(thrown)) throw thrown;
    const error = mapError ? callUser(entry, mapError, thrown) : thrown;
    return errWith(error, traceOrigin?.(entry));
  }
}

/** A promise in an `Ok` could still reject, so it needs the function `twin`. */
export function refusePromise(
  result: Result<unknown, unknown>,
  twin: string,
): Result<unknown, unknown> {
  if (!result.ok || !isThenable(result.value)) return result;
  disown(result.value);
  throw invalid(RETURNED, `${twin} for a promise`, result.value);
}
