// Copies an array or object, with plain objects in place of its Results, Options and Errors.
//
// Serialisers such as React's refuse an instance of a class. The copy has the same JSON as
// the original, except that it leaves out what an error must hide.
import { variantOf } from "../base/brand.ts";
import type { Field } from "../base/error_fields.ts";
import { quietly } from "../base/quietly.ts";
import { isError } from "../base/value_kinds.ts";
import { copyWith } from "../payloads/container.ts";
import type { Memory } from "../payloads/memory.ts";
import type { Conversion } from "./survey.ts";

/** Without a `conversion`, `value` is given back as it is. */
export function plainCopy(
  value: unknown,
  conversion: Conversion | undefined,
  memory: Memory,
): unknown {
  if (!conversion) return value;
  const copies = memory.plainCopies ??= new Map<object, object>();
  const copy = copies.get(conversion) ??
    copyObject(value as object, conversion, memory);
  copies.set(conversion, copy);
  return copy;
}

function copyObject(
  object: object,
  { fields, inner, hides }: Conversion,
  memory: Memory,
): object {
  const copied = fields.map(([key, value]): Field => [
    key,
    plainCopy(value, inner.get(key), memory),
  ]);
  if (isError(object)) {
    return hides
      ? safeRecord(object, copied)
      : enumerableRecord(object, copied);
  }
  if (variantOf(object)) return { ...object, ...Object.fromEntries(copied) };
  const copy = copyWith(object, copied);
  return hides || Array.isArray(object) ? copy : withGettersOf(object, copy);
}

/** For an error whose own JSON would give away a secret. */
function safeRecord({ name, message }: Error, fields: Field[]): object {
  return { name, message, ...Object.fromEntries(fields) };
}

/** What JSON writes of an error that has no `toJSON`: its enumerable properties. */
function enumerableRecord(error: Error, fields: Field[]): object {
  const stored = new Map(fields);
  return Object.fromEntries(
    Object.keys(error).flatMap((key): Field[] =>
      stored.has(key) ? [[key, stored.get(key)]] : throughJson(error, key)
    ),
  );
}

/** A getter or a method may give what `structuredClone` refuses, so we keep only its JSON. */
function throughJson(error: Error, key: string): Field[] {
  const json = quietly(() =>
    JSON.stringify({ [key]: Reflect.get(error, key) })
  );
  return Object.entries(JSON.parse(json ?? "{}"));
}

/** A getter may call a method of a Result beside it, so it must run on the original. */
function withGettersOf(original: object, copy: object): object {
  for (const key of Object.keys(copy)) {
    const { get } = Object.getOwnPropertyDescriptor(copy, key)!;
    if (get) Reflect.defineProperty(copy, key, { get: get.bind(original) });
  }
  return copy;
}
