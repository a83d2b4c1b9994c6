// Writes the `Value` node of an array or object, with what is inside it.
//
// Its `value` is for readers that do not know `inside`, and stays as whole as it
// can. The nodes under `inside` hold `null` wherever a further node stands for
// something, so nothing is stored more than twice.
import type { PlainNode } from "../../plain_types.ts";
import { payloadOf, variantOf } from "../base/brand.ts";
import type { Field } from "../text/error_fields.ts";
import { copyWith } from "./container.ts";
import { isConvertible, type Surveys } from "./survey.ts";
import { errorNode } from "./stored_error.ts";
import { isError } from "../base/value_kinds.ts";

/** What one call of `toPlain` has worked out, so that it does nothing twice. */
export interface ValueMemo {
  readonly surveys: Surveys;
  readonly nodes: Map<object, PlainNode>;
  readonly standIns: Map<object, object>;
}

export function valueNode(
  value: unknown,
  level: number,
  memo: ValueMemo,
): PlainNode {
  if (!isConvertible(value, level, memo.surveys)) return bareNode(value);
  const inside = fieldNodes(value, memo);
  return { kind: "Value", value: withoutSecrets(value, memo), inside };
}

function bareNode(value: unknown): PlainNode {
  return value === undefined ? { kind: "Undefined" } : { kind: "Value", value };
}

function nodeOf(object: object, memo: ValueMemo): PlainNode {
  const node = memo.nodes.get(object) ?? newNode(object, memo);
  memo.nodes.set(object, node);
  return node;
}

function fieldNodes(object: object, memo: ValueMemo): [string, PlainNode][] {
  const { fields, converted } = memo.surveys.byObject.get(object)!;
  return fields.map(([key, value]) => [
    key,
    converted?.has(key) ? nodeOf(value as object, memo) : bareNode(value),
  ]);
}

function newNode(object: object, memo: ValueMemo): PlainNode {
  const nodes = fieldNodes(object, memo);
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
function withoutSecrets(object: object, memo: ValueMemo): object {
  const { fields, converted, hides } = memo.surveys.byObject.get(object)!;
  if (!hides) return object;
  let standIn = memo.standIns.get(object);
  if (!standIn) {
    const safe = fields.map(([key, value]): Field => [
      key,
      converted?.has(key) ? withoutSecrets(value as object, memo) : value,
    ]);
    standIn = isError(object)
      ? errorStandIn(object, safe)
      : copyWith(object, safe);
    memo.standIns.set(object, standIn);
  }
  return standIn;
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
