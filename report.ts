// Turns a failure and its causes into text for a log.
import { kindOf, payloadOf, variantOf } from "./internal/brand.ts";
import { format } from "./internal/format_value.ts";
import { noteLines, type Panic, placeLine } from "./internal/panic_class.ts";
import { REPORT_LIMIT, safeHeadline } from "./internal/safe_text.ts";
import { isError } from "./internal/value_kinds.ts";
import type { Option } from "./option_types.ts";
import { isPanic } from "./panic.ts";
import { traceOf } from "./trace.ts";

/**
 * Turns an `Err`, a `None`, a {@linkcode Panic} or anything thrown into text
 * for a log or crash file: the headline, the notes, the members and causes, the
 * origin and the location. It never throws, and its size is bounded.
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
export function report(failure: unknown): string {
  let spent = 0;

  function describe(value: unknown, parents: unknown[]): string {
    if (spent > REPORT_LIMIT) return "…";
    if (parents.includes(value)) return "[Circular]";
    let text = format(value);
    function link(label: string, next: unknown): void {
      const lines = describe(next, [...parents, value]);
      text += `\n  ${label}: ${lines.replaceAll("\n", "\n  ")}`;
    }

    try {
      let trace: Partial<Panic> = {};
      if (variantOf(value)) trace = traceOf(value as Option<unknown>);
      if (isPanic(value)) {
        const [headline] = `${value}`.split(/\n {2}(note|origin):/);
        text = safeHeadline(headline!);
        trace = value;
      }
      text += noteLines(trace.notes ?? []);
      // The fee keeps a chain of short errors to about 100 links.
      spent += text.length + 200;
      const error = kindOf(value) === "Err" ? payloadOf(value) : value;
      if (isError(error)) {
        const { errors, cause } = error as Partial<AggregateError>;
        for (const member of Array.isArray(errors) ? errors : []) {
          const last = spent > REPORT_LIMIT;
          link("member", member);
          if (last) break;
        }
        if (cause !== undefined) link("caused by", cause);
      }
      text += placeLine("origin", trace.origin) +
        placeLine("location", trace.location);
    } catch {
      // A getter or proxy that throws ends this branch, and not the report.
    }
    return text;
  }

  return describe(failure, []);
}
