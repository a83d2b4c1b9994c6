import { isError, payloadOf, variantOf } from "./_brand.ts";
import { checkVariant } from "./_check.ts";
import { checkLevel } from "./_plain_limit.ts";
import type { Option } from "./option.ts";
import { isPanic } from "./panic.ts";
import type { Plain, PlainNode } from "./plain_types.ts";
import type { Result } from "./result.ts";

/**
 * Turns a Result or Option into data for JSON, `structuredClone` or a Worker,
 * which `fromPlain` turns back. Directly nested Results, Options and Errors are
 * converted too, and other payloads are left as they are. Stacks and notes are
 * left out. Past 100 levels it throws a `RangeError`.
 *
 * @example
 * ```ts
 * import { ok, toPlain } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(toPlain(ok(1)), {
 *   fallible: 1,
 *   kind: "Ok",
 *   payload: { kind: "Value", value: 1 },
 * });
 * ```
 */
export function toPlain(
  value: Result<unknown, unknown> | Option<unknown>,
): Plain {
  checkVariant(value, "value");
  // A Result or Option always becomes a variant.
  return { fallible: 1, ...encode(value, 1) } as Plain;
}

function encode(value: unknown, level: number): PlainNode {
  const kind = variantOf(value);
  if (value === undefined) return { kind: "Undefined" };
  if (!kind && !isError(value)) return { kind: "Value", value };
  checkLevel(level, value, RangeError);
  const inner = (child: unknown): PlainNode => encode(child, level + 1);
  if (kind === "None") return { kind };
  if (kind) return { kind, payload: inner(payloadOf(value)) };

  const error = value as Error;
  const fields: [string, PlainNode][] = [];
  // The other fields of a Panic are its notes and places, which stay at home.
  const keys = isPanic(error) ? [] : Object.keys(error);
  for (const key of new Set([...keys, "cause", "errors"])) {
    const field = Object.getOwnPropertyDescriptor(error, key);
    const data: unknown = field?.value;
    if (
      !field || field.get || /^(name|message|stack)$/.test(key) ||
      /function|symbol/.test(typeof data)
    ) continue;
    fields.push([
      key,
      key === "errors" && Array.isArray(data)
        ? { kind: "List", items: Array.from(data, inner) }
        : inner(data),
    ]);
  }
  return {
    kind: "Error",
    name: String(error.name),
    message: String(error.message),
    fields: Object.fromEntries(fields),
  };
}
