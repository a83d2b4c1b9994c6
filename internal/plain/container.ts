// The arrays and plain objects that the plain form looks inside.
import { type Field, hasToJson } from "../text/error_fields.ts";
import { isObject } from "../base/value_kinds.ts";

/** From this length on, an array is too costly to read key by key. */
export const LONG_ARRAY = 1000;

/** Whether `value` is an array, or an object that no class has made. */
export function hasPlainPrototype(value: object): boolean {
  if (Array.isArray(value)) return true;
  // Not a test for `Object.prototype`, since each realm has its own.
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** An object with a `toJSON` does not count, since JSON would not write its contents. */
export function isContainer(value: unknown): value is object {
  return isObject(value) && !hasToJson(value) && hasPlainPrototype(value);
}

/** Whether `value` is a long array that has no holes and no named properties. */
export function isLongList(value: object): value is unknown[] {
  return Array.isArray(value) && value.length >= LONG_ARRAY &&
    Object.values(value).length === value.length;
}

/**
 * A plain copy of `source` with other values under some of its own keys. Keys are
 * defined and never assigned, so none of them can reach a prototype.
 */
export function copyWith(source: object, changes: Field[]): object {
  if (isLongList(source)) {
    const copy = ([] as unknown[]).concat(source);
    for (const [key, value] of changes) {
      Object.defineProperty(copy, key, { value });
    }
    return copy;
  }
  const properties: PropertyDescriptorMap = Object.getOwnPropertyDescriptors(
    source,
  );
  for (const [key, value] of changes) properties[key]!.value = value;
  const prototype = Object.getPrototypeOf(source) && Object.prototype;
  const copy = Array.isArray(source) ? [] : Object.create(prototype);
  return Object.defineProperties(copy, properties);
}
