// Writes the `Value` node of an array or object, with what is inside it.
//
// The node's `value` is the whole array or object, for old readers that ignore
// `inside`. Deeper nodes have `null` in place of each item that they convert, so no
// item is stored more than twice.
import type { PlainNode } from "../../plain_types.ts";
import { payloadOf, variantOf } from "../base/brand.ts";
import { isError } from "../base/value_kinds.ts";
import type { Field } from "../text/error_fields.ts";
import { copyWith } from "../payloads/container.ts";
import { errorNode } from "./stored_error.ts";
import type { Conversion } from "./survey.ts";
import type { Memory } from "../payloads/walk.ts";

/** Without a `conversion`, the value is stored as it is. */
export function valueNode(
  value: unknown,
  conversion: Conversion | undefined,
  memory: Memory,
): PlainNode {
  if (!conversion) return bareNode(value);
  const known = memory.answersTo<PlainNode>(valueNode);
  const node = known.get(conversion) ?? {
    kind: "Value",
    value: withoutSecrets(value as object, conversion, memory),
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
  const known = memory.answersTo<PlainNode>(fieldNodes);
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

/** `object` itself, unless an error in it would give away what it must hide. */
function withoutSecrets(
  object: object,
  conversion: Conversion | undefined,
  memory: Memory,
): object {
  if (!conversion?.hides) return object;
  const standIns = memory.answersTo<object>(withoutSecrets);
  if (!standIns.has(object)) {
    const safe = conversion.fields.map(([key, value]): Field => [
      key,
      withoutSecrets(value as object, conversion.inner.get(key), memory),
    ]);
    standIns.set(
      object,
      isError(object) ? errorStandIn(object, safe) : copyWith(object, safe),
    );
  }
  return standIns.get(object)!;
}

/** An `Error` for `structuredClone`, whose every field is enumerable for JSON. */
function errorStandIn({ name, message }: Error, fields: Field[]): Error {
  const error = new Error();
  delete error.stack;
  const all = Object.fromEntries([
    ["name", name],
    ["message", message],
    ...fields,
  ]);
  return Object.defineProperties(error, Object.getOwnPropertyDescriptors(all));
}
