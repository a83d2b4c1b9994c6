// Turns a failure into an `Error` for a logger or an error tracker.
import { convertFailure } from "./internal/to_error/error_copy.ts";

/**
 * Gives a new `Error` of an `Err`, a `None`, a {@linkcode Panic} or anything thrown.
 * It has the original's name, message, frames and fields, and the notes and origin
 * as lines of its message. Its `cause` and `errors` are converted too. An HTTP
 * client's request is left out, and credential headers and URL passwords are masked. It never
 * throws, and never changes the original.
 *
 * @example
 * ```ts
 * import { err, toError } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 *
 * const failure = err({ name: "Declined", message: "card expired" }).context("paying");
 * const error = toError(failure);
 * assertEquals(String(error), "Declined: card expired\n  note: paying");
 * assertEquals(error.notes, ["paying"]);
 * ```
 */
export function toError(
  failure: unknown,
): Error & { readonly notes: readonly string[] } {
  // Not a tail call, whose frame Bun would drop before the stack is taken.
  const error = convertFailure(failure, toError);
  return error;
}
