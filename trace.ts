// Switches origins on, and reads a failure's notes and origin.
import { checkVariant, invalid } from "./internal/checks/arguments.ts";
import {
  listNotes,
  readTrace,
  setOriginTracer,
  type Trace,
} from "./internal/panics/failure_trace.ts";
import {
  constructors,
  Err,
  errWith,
} from "./internal/values/result_classes.ts";
import {
  type Entry,
  framesBelow,
  locationOf,
} from "./internal/text/stack_frames.ts";
import { userEntry } from "./internal/panics/user_location.ts";
import type { SourceLocation } from "./location_types.ts";
import type { Option } from "./option_types.ts";
import { err } from "./result.ts";
import type { Result } from "./result_types.ts";

function traceCaller(entry: Entry): Trace {
  return { origin: locationOf(framesBelow(userEntry(entry))) };
}

/** Stands in for the class: `new` gives the object that a function returns. */
function trackedErr(error: unknown): object {
  return errWith(error, traceCaller(err));
}

/**
 * Switches origins on or off. While they are on, each new `Err` and `None`
 * records the line that made it, at the cost of a stack trace. They start off.
 *
 * @example
 * ```ts
 * import { err, traceOf, trackOrigins } from "@fallible/core";
 * import { assert } from "@std/assert";
 *
 * trackOrigins(true);
 * const failure = err("disk full");
 * trackOrigins(false);
 * assert(traceOf(failure).origin);
 * ```
 */
export function trackOrigins(enabled: boolean): void {
  if (typeof enabled !== "boolean") {
    throw invalid("enabled", "a boolean", enabled);
  }
  setOriginTracer(enabled ? traceCaller : undefined);
  constructors.Err = enabled ? trackedErr as unknown as typeof Err : Err;
}

/**
 * Gives the notes, newest first, and the origin of an `Err` or `None`, for a
 * logger. A `noneWith` reason is the oldest note. A success has neither.
 *
 * @example
 * ```ts
 * import { err, traceOf } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 *
 * const failure = err("disk full").context("saving").context("closing");
 * assertEquals(traceOf(failure).notes, ["closing", "saving"]);
 * ```
 */
export function traceOf(
  failure: Result<unknown, unknown> | Option<unknown>,
): { notes: string[]; origin: SourceLocation | undefined } {
  checkVariant(failure, "failure");
  const trace = readTrace(failure);
  return { notes: listNotes(trace), origin: trace?.origin };
}
