// Writes a Result or Option as plain data, for storing and sending.
import { checkVariant } from "./internal/argument_checks.ts";
import { payloadOf, variantOf } from "./internal/brand.ts";
import { checkLevel } from "./internal/plain_depth.ts";
import { isError } from "./internal/value_kinds.ts";
import type { Option } from "./option_types.ts";
import { isPanic } from "./panic.ts";
import type { Plain, PlainNode } from "./plain_types.ts";
import type { Result } from "./result_types.ts";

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
  if (value === undefined) return { kind: "Undefined" };
  const kind = variantOf(value);
  if (!kind && !isError(value)) return { kind: "Value", value };
  checkLevel(level, value, RangeError);
  if (kind === "None") return { kind };
  if (kind) return { kind, payload: encode(payloadOf(value), level + 1) };
  return encodeError(value as Error, level);
}

function encodeError(error: Error, level: number): PlainNode {
  const fields = storedFields(error).map(([key, value]) => [
    key,
    encodeField(key, value, level + 1),
  ]);
  return {
    kind: "Error",
    name: String(error.name),
    message: String(error.message),
    fields: Object.fromEntries(fields),
  };
}

function encodeField(key: string, value: unknown, level: number): PlainNode {
  if (key !== "errors" || !Array.isArray(value)) return encode(value, level);
  const items = Array.from(value, (item) => encode(item, level));
  return { kind: "List", items };
}

function storedFields(error: Error): [string, unknown][] {
  // The other fields of a Panic are its notes and places, which stay at home.
  const keys = isPanic(error) ? [] : Object.keys(error);
  const fields: [string, unknown][] = [];
  for (const key of new Set([...keys, "cause", "errors"])) {
    if (["name", "message", "stack"].includes(key)) continue;
    const field = Object.getOwnPropertyDescriptor(error, key);
    if (!field || field.get) continue;
    if (["function", "symbol"].includes(typeof field.value)) continue;
    fields.push([key, field.value]);
  }
  return fields;
}
