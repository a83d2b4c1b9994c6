// Makes an error of ours point at the user's call.
import type { Err } from "../../result_types.ts";
import { traceOrigin } from "../panics/failure_trace.ts";
import { errWith } from "./result_classes.ts";
import { type Entry, restack } from "../text/stack_frames.ts";

/**
 * The `Err` for the caller of `entry`. Called after an `await` in `entry`, it
 * gives the error the stack of whoever awaits, in place of a timer's.
 */
export function errAtCaller<E extends Error>(error: E, entry: Entry): Err<E> {
  restack(error, entry);
  return errWith(error, traceOrigin?.(entry));
}
