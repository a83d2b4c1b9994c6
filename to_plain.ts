// Writes a Result or Option as plain data, for storing and sending.
import { checkVariant } from "./internal/checks/arguments.ts";
import { payloadOf, variantOf } from "./internal/base/brand.ts";
import type { Field } from "./internal/text/error_fields.ts";
import { checkLevel } from "./internal/plain/depth.ts";
import { isConvertible, newSurveys } from "./internal/plain/survey.ts";
import { type ValueMemo, valueNode } from "./internal/plain/value_node.ts";
import { errorNode, storedError } from "./internal/plain/stored_error.ts";
import { isError } from "./internal/base/value_kinds.ts";
import type { Option } from "./option_types.ts";
import type { Plain, PlainNode, PlainVariant } from "./plain_types.ts";
import type { Result } from "./result_types.ts";

/**
 * Turns a Result or Option into data for JSON, `structuredClone` or a Worker,
 * which `fromPlain` turns back. The Results, Options and Errors in it are
 * converted too, inside arrays and plain objects as well. Stacks and notes are
 * left out. Past 100 direct levels it throws a `RangeError`.
 *
 * No value has the key `"made of"`. It carries the type for `fromPlain`, and its
 * `object` lets one plain form be assigned to another.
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
export function toPlain<R extends Result<unknown, unknown> | Option<unknown>>(
  value: R,
): Plain & { "made of"?: R | object } {
  checkVariant(value, "value");
  const memo: Memo = {
    surveys: newSurveys(),
    nodes: new Map(),
    standIns: new Map(),
    written: new Map(),
    lists: new Map(),
  };
  // A Result or Option always becomes a variant.
  return { fallible: 1, ...encode(value, 1, memo) as PlainVariant };
}

/** The nodes that are written, each with the deepest level it is known to fit. */
type Written = Map<unknown, { node: PlainNode; level: number }>;

interface Memo extends ValueMemo {
  readonly written: Written;
  readonly lists: Written;
}

/** Writes a shared part again only where it lies deeper, and so may not fit. */
function once(
  value: unknown,
  level: number,
  written: Written,
  write: () => PlainNode,
): PlainNode {
  const earlier = written.get(value);
  if (earlier && earlier.level >= level) return earlier.node;
  const node = write();
  written.set(value, { node, level });
  return node;
}

function encode(value: unknown, level: number, memo: Memo): PlainNode {
  const kind = variantOf(value);
  if (!kind && !isError(value)) return valueNode(value, level, memo);
  checkLevel(level, value, RangeError);
  if (kind === "None") return { kind };
  return once(
    value,
    level,
    memo.written,
    () =>
      kind
        ? { kind, payload: encode(payloadOf(value), level + 1, memo) }
        : encodeError(value as Error, level, memo),
  );
}

function encodeError(error: Error, level: number, memo: Memo): PlainNode {
  const fields = storedError(error).fields.map((field): [string, PlainNode] => [
    field[0],
    encodeField(error, field, level + 1, memo),
  ]);
  return errorNode(error, fields);
}

function encodeField(
  error: Error,
  [key, value]: Field,
  level: number,
  memo: Memo,
): PlainNode {
  if (key === "errors" && Array.isArray(value)) {
    return once(value, level, memo.lists, () => ({
      kind: "List",
      items: Array.from(value, (item) => encode(item, level, memo)),
    }));
  }
  // A cycle in a hidden half of a `SuppressedError` is no reason to refuse it.
  const isOptional = key !== "cause" && key !== "errors" &&
    !Object.prototype.propertyIsEnumerable.call(error, key);
  return isOptional && !isConvertible(value, level, memo.surveys)
    ? valueNode(value, level, memo)
    : encode(value, level, memo);
}
