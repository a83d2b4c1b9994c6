// Reading a tuple, iterable or record, and building one of the same shape.
import { tagOf, variantOf } from "./_brand.ts";
import { invalid } from "./_check.ts";
import { format } from "./_format.ts";

/** A record's keys, or `undefined` for a tuple or iterable. */
export type Keys = PropertyKey[] | undefined;

/**
 * Shows `visit` each item of the argument `name` in order, until it returns
 * `true`, and closes the iterator if that is before the end.
 */
export function walk<Item>(
  input: unknown,
  name: string,
  accepts: (item: unknown) => item is Item,
  expected: string,
  visit: (item: Item) => unknown,
): Keys {
  const items = input as Iterable<PropertyKey> & Record<PropertyKey, unknown>;
  // A lone Result or Option, a promise or a stream would otherwise pass for an
  // empty collection.
  if (
    typeof input !== "object" || !input || variantOf(input) ||
    !(Symbol.iterator in input) &&
      (Symbol.asyncIterator in input || !/^(Object|Module)$/.test(tagOf(input)))
  ) throw invalid(name, "an iterable or a record", input);

  const keys = Symbol.iterator in input
    ? undefined
    : Reflect.ownKeys(input).filter((key) =>
      Object.getOwnPropertyDescriptor(input, key)!.enumerable
    );
  let index = 0;
  for (const entry of keys ?? items) {
    const item = keys ? items[entry] : entry;
    if (!accepts(item)) {
      throw invalid(position(name, keys, index), expected, item);
    }
    if (visit(item) === true) break;
    index++;
  }
  return keys;
}

export function position(name: string, keys: Keys, index: number): string {
  return `${name}[${format(keys ? keys[index] : index)}]`;
}

/** `Object.fromEntries` defines its keys, so `__proto__` stays data. */
export function reshape(keys: Keys, values: unknown[]): unknown {
  return keys
    ? Object.fromEntries(keys.map((key, index) => [key, values[index]]))
    : values;
}
