// Writes a Result or Option as plain data, for storing and sending.
import { payloadOf, variantOf } from "./internal/base/brand.ts";
import type { Field } from "./internal/base/error_fields.ts";
import { isError } from "./internal/base/value_kinds.ts";
import { checkVariant } from "./internal/checks/arguments.ts";
import type { Memory } from "./internal/payloads/memory.ts";
import { checkLevel } from "./internal/plain/check_level.ts";
import { errorNode } from "./internal/plain/error_node.ts";
import { Survey } from "./internal/plain/survey.ts";
import { valueNode } from "./internal/plain/value_node.ts";
import { storedError } from "./internal/secrets/stored_error.ts";
import type { Option } from "./option_types.ts";
import type { Plain, PlainNode, PlainVariant } from "./plain_types.ts";
import type { Result } from "./result_types.ts";

/**
 * Turns a Result or Option into data for JSON, `structuredClone` or a Worker,
 * which `fromPlain` turns back. The Results, Options and Errors in it are
 * converted too, inside arrays and plain objects as well. Stacks and notes are
 * left out. Past 100 direct levels it throws a `RangeError`.
 *
 * The key `"made of"` exists only in the type. It tells `fromPlain` which type to
 * give back.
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
  const memory: Memory = { maxEntries: Infinity };
  const writing: Writing = {
    memory,
    survey: new Survey(memory),
    nodes: new Map(),
    lists: new Map(),
  };
  // A Result or Option always becomes a variant.
  return { fallible: 1, ...encode(value, 1, writing) as PlainVariant };
}

/** One call of `toPlain`. */
interface Writing {
  readonly memory: Memory;
  readonly survey: Survey;
  /** The node of each Result, Option and Error. */
  readonly nodes: Written;
  /** The node of each array that is an error's `errors`. */
  readonly lists: Written;
}

/** The nodes that are written, each with the deepest level it is known to fit. */
type Written = Map<object, { node: PlainNode; level: number }>;

/** Writes a shared part again only where it lies deeper, and so may not fit. */
function once(
  value: object,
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

function encode(value: unknown, level: number, writing: Writing): PlainNode {
  const { memory, survey } = writing;
  const kind = variantOf(value);
  if (!kind && !isError(value)) {
    return valueNode(value, survey.conversionOf(value, level), memory);
  }
  checkLevel(level, value, RangeError);
  if (kind === "None") return { kind };
  return once(
    value as object,
    level,
    writing.nodes,
    () =>
      kind
        ? { kind, payload: encode(payloadOf(value), level + 1, writing) }
        : encodeError(value as Error, level, writing),
  );
}

function encodeError(error: Error, level: number, writing: Writing): PlainNode {
  const { fields } = storedError(error, writing.memory);
  const nodes = fields.map((field): [string, PlainNode] => [
    field[0],
    encodeField(error, field, level + 1, writing),
  ]);
  return errorNode(error, nodes);
}

function encodeField(
  error: Error,
  [key, value]: Field,
  level: number,
  writing: Writing,
): PlainNode {
  const { memory, survey } = writing;
  if (key === "errors" && Array.isArray(value)) {
    return once(value, level, writing.lists, () => ({
      kind: "List",
      items: Array.from(value, (item) => encode(item, level, writing)),
    }));
  }
  // A cycle in a hidden half of a `SuppressedError` is no reason to refuse it.
  const isOptional = key !== "cause" && key !== "errors" &&
    !Object.prototype.propertyIsEnumerable.call(error, key);
  return isOptional && !survey.conversionOf(value, level)
    ? valueNode(value, undefined, memory)
    : encode(value, level, writing);
}
