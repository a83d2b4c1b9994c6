// The arrays and plain objects that the plain form looks inside.
import { type Field, hasToJson } from "../base/error_fields.ts";
import { hasPlainPrototype, isObject } from "../base/value_kinds.ts";

/**
 * From this length on, an array is read by index. Listing its keys would take Bun a
 * hundred times as long as `JSON.stringify` does.
 */
export const LONG_ARRAY = 10_000;

/** An object with a `toJSON` does not count, since JSON would not write its contents. */
export function isContainer(value: unknown): value is object {
  return isObject(value) && !hasToJson(value) && hasPlainPrototype(value);
}

export function hasHoles(array: unknown[]): boolean {
  for (let index = 0; index < array.length; index++) {
    if (array[index] === undefined && !(index in array)) return true;
  }
  return false;
}

/** Whether `array` has an item at each index, and no named property. */
export function isList(array: unknown[]): boolean {
  return !hasHoles(array) && Object.values(array).length === array.length;
}

/**
 * A plain copy of `source` with other values under some keys. Keys are defined and
 * never assigned, so none of them can reach a prototype.
 */
export function copyWith(source: object, changes: Field[]): object {
  if (Array.isArray(source) && source.length >= LONG_ARRAY && isList(source)) {
    const copy = ([] as unknown[]).concat(source);
    for (const [key, value] of changes) {
      Object.defineProperty(copy, key, asField(value));
    }
    return copy;
  }
  const properties: PropertyDescriptorMap = Object.getOwnPropertyDescriptors(
    source,
  );
  for (const [key, value] of changes) {
    if (Object.hasOwn(properties, key)) properties[key]!.value = value;
    else properties[key] = asField(value);
  }
  const prototype = Object.getPrototypeOf(source) && Object.prototype;
  const copy = Array.isArray(source) ? [] : Object.create(prototype);
  return Object.defineProperties(copy, properties);
}

function asField(value: unknown): PropertyDescriptor {
  return { value, enumerable: true, writable: true, configurable: true };
}
