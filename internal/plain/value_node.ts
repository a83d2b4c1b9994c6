// Writes the `Value` node of an array or object, with what is inside it.
//
// The node's `value` is a plain copy of the whole array or object, for old readers that
// ignore `inside`. Deeper nodes have `null` in place of each item that they convert, so
// no item is stored more than twice.
import type { PlainNode } from "../../plain_types.ts";
import { payloadOf, variantOf } from "../base/brand.ts";
import { isError } from "../base/value_kinds.ts";
import { copyWith } from "../payloads/container.ts";
import type { Memory } from "../payloads/memory.ts";
import { errorNode } from "./error_node.ts";
import { plainCopy } from "./plain_copy.ts";
import type { Conversion } from "./survey.ts";

/** Without a `conversion`, the value is stored as it is. */
export function valueNode(
  value: unknown,
  conversion: Conversion | undefined,
  memory: Memory,
): PlainNode {
  if (!conversion) return bareNode(value);
  const known = memory.valueNodes ??= new Map<object, PlainNode>();
  const node = known.get(conversion) ?? {
    kind: "Value",
    value: plainCopy(value, conversion, memory),
    inside: fieldNodes(conversion, memory),
  };
  known.set(conversion, node);
  return node;
}

function bareNode(value: unknown): PlainNode {
  return value === undefined ? { kind: "Undefined" } : { kind: "Value", value };
}

function fieldNodes(
  { fields, inner }: Conversion,
  memory: Memory,
): [string, PlainNode][] {
  const known = memory.innerNodes ??= new Map<object, PlainNode>();
  return fields.map(([key, value]) => {
    const conversion = inner.get(key);
    if (!conversion) return [key, bareNode(value)];
    const node = known.get(conversion) ??
      innerNode(value as object, fieldNodes(conversion, memory));
    known.set(conversion, node);
    return [key, node];
  });
}

function innerNode(object: object, nodes: [string, PlainNode][]): PlainNode {
  if (isError(object)) return errorNode(object, nodes);
  const kind = variantOf(object);
  if (kind === "None") return { kind };
  if (kind) {
    return { kind, payload: nodes[0]?.[1] ?? bareNode(payloadOf(object)) };
  }
  const value = copyWith(object, nodes.map(([key]) => [key, null]));
  return { kind: "Value", value, inside: nodes };
}
