// The arrays and plain objects that the plain form looks inside.
import { type Field, hasToJson } from "../text/error_fields.ts";
import { isObject } from "../base/value_kinds.ts";

/** One with a `toJSON` is not: JSON would not carry what is in it. */
export function isContainer(value: unknown): value is object {
  if (!isObject(value) || hasToJson(value)) return false;
  if (Array.isArray(value)) return true;
  // Not a test for `Object.prototype`, since each realm has its own.
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/**
 * A plain copy of `source` with other values under some of its own keys. Keys are
 * defined and never assigned, so none of them can reach a prototype.
 */
export function copyWith(source: object, changes: Field[]): object {
  const properties: PropertyDescriptorMap = Object.getOwnPropertyDescriptors(
    source,
  );
  for (const [key, value] of changes) properties[key]!.value = value;
  const prototype = Object.getPrototypeOf(source) && Object.prototype;
  const copy = Array.isArray(source) ? [] : Object.create(prototype);
  return Object.defineProperties(copy, properties);
}
