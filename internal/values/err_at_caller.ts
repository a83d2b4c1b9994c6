// Makes an error of ours point at the user's call.
import type { Err } from "../../result_types.ts";
import { traceOrigin } from "../panics/failure_trace.ts";
import { errWith } from "./result_classes.ts";
import { type Entry, restack } from "../text/stack_frames.ts";

/**
 * Wraps `error` in an `Err` that points at the caller of `entry`. Call it after an
 * `await` in `entry`: the error then gets the stack of the awaiting code, and not a
 * timer's.
 */
export function errAtCaller<E extends Error>(error: E, entry: Entry): Err<E> {
  restack(error, entry);
  return errWith(error, traceOrigin?.(entry));
}
