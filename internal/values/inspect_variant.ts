// How `console.log` and assertion diffs print a Result or Option.
import { payloadOf, variantOf } from "../base/brand.ts";
import { listNotes, readTrace } from "../panics/failure_trace.ts";
import { formatUnmasked } from "../text/format_value.ts";
import { safeLine } from "../text/safe_text.ts";
import { reentryGuard } from "../base/reentry_guard.ts";
import { isObject } from "../base/value_kinds.ts";

/** The printer that Deno, Node, Bun and chai hand to a value's own hook. */
type Printer = (value: unknown, options: object) => string;

/**
 * The runtime's printer starts afresh for each payload, so it would not notice a
 * cycle. The limit is high, since a linked list of Options can be deep without any
 * cycle.
 */
const guardPrinter = /* @__PURE__ */ reentryGuard(1000);

/** Shows the payload as the runtime would show it bare, and the notes. */
export function inspectVariant(
  this: object,
  depth?: number,
  options?: { maxArrayLength?: number | null },
  print?: Printer,
): string {
  try {
    const kind = variantOf(this);
    const notes = listNotes(readTrace(this));
    const parts = [];
    if (kind !== "None") {
      const payload = payloadOf(this);
      // Deno passes its limit as Node's `maxArrayLength`, but cuts a Map or a Set by
      // `iterableLimit`.
      const iterableLimit = options?.maxArrayLength ?? Infinity;
      const text = print && isObject(payload)
        ? guardPrinter(
          payload,
          () => print(payload, { ...options, depth, iterableLimit }),
        )
        : formatWhole(payload);
      if (text === undefined) return "[Circular]";
      parts.push(text);
    }
    if (notes.length > 0) parts.push("notes: " + formatUnmasked(notes));
    return parts.length > 0 ? `${kind}(${parts.join(", ")})` : "None";
  } catch {
    return formatUnmasked(this);
  }
}

/** A long string is not cut, since two of them may differ only at the end. */
function formatWhole(value: unknown): string {
  return typeof value === "string"
    ? safeLine(JSON.stringify(value), Infinity)
    : formatUnmasked(value);
}
