// Turns a failure and its causes into text for a log.
import { writeReport } from "./internal/panics/report_writer.ts";

/** Options for {@linkcode report}. */
export interface ReportOptions {
  /** Adds the stack frames of each error in the chain. */
  stacks?: boolean | undefined;
}

/**
 * Turns an `Err`, a `None`, a {@linkcode Panic} or anything thrown into text
 * for a log or crash file. With `stacks`, each error has its frames.
 *
 * @example
 * ```ts
 * import { err, report } from "@fallible/core";
 * import { assertMatch } from "@std/assert";
 *
 * assertMatch(report(err(new Error("no config")), { stacks: true }), /\n +at /);
 * ```
 */
export function report(failure: unknown, options?: ReportOptions): string;
/**
 * Turns an `Err`, a `None`, a {@linkcode Panic} or anything thrown into text
 * for a log or crash file: the headline, the fields, the notes, the members and
 * causes, the origin and the location. It never throws, and its size is bounded.
 *
 * @example
 * ```ts
 * import { err, report } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 *
 * const error = new Error("no config", { cause: "ENOENT" });
 * assertEquals(report(err(error).context("starting")).split("\n"), [
 *   "Err(Error: no config)",
 *   "  note: starting",
 *   '  caused by: "ENOENT"',
 * ]);
 * ```
 */
export function report(failure: unknown): string;
export function report(failure: unknown, options?: ReportOptions): string {
  // `options` is an index when this is passed to `map`.
  return writeReport(failure, { stacks: Boolean(options?.stacks) });
}
