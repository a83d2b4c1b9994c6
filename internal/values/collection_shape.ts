// Reading a tuple, iterable or record, and building one of the same shape.
import { invalid } from "../checks/arguments.ts";
import { variantOf } from "../base/brand.ts";
import { format } from "../text/format_value.ts";
import { isObject, tagOf } from "../base/value_kinds.ts";

/** A record's keys, or `undefined` for a tuple or iterable. */
export type Keys = PropertyKey[] | undefined;

/** What the items of an argument must be. */
export interface ItemRule<Item> {
  /** The argument's name, for messages. */
  readonly argument: string;
  /** The rule in words, for messages. */
  readonly expected: string;
  readonly accepts: (item: unknown) => item is Item;
}

/**
 * Reads the items of `input` in order, up to and including the first for which
 * `isLast` holds, and closes the iterator if that is before the end.
 */
export function readCollection<Item>(
  input: unknown,
  rule: ItemRule<Item>,
  isLast?: (item: Item) => boolean,
): { keys: Keys; items: Item[] } {
  if (!isCollection(input)) {
    throw invalid(rule.argument, "an iterable or a record", input);
  }
  const keys = Symbol.iterator in input ? undefined : enumerableKeys(input);
  const items: Item[] = [];
  for (
    const item of keys ? valuesAt(input, keys) : input as Iterable<unknown>
  ) {
    if (!rule.accepts(item)) {
      const name = position(rule.argument, keys, items.length);
      throw invalid(name, rule.expected, item);
    }
    items.push(item);
    if (isLast?.(item)) break;
  }
  return { keys, items };
}

/** A lone Result or Option, a promise or a stream must not pass for an empty one. */
function isCollection(input: unknown): input is object {
  if (!isObject(input) || variantOf(input)) return false;
  // neverthrow's Result is iterable too, and an `Ok` of it has no items.
  if ("_unsafeUnwrap" in input) return false;
  if (Symbol.iterator in input) return true;
  if (Symbol.asyncIterator in input) return false;
  return ["Object", "Module"].includes(tagOf(input));
}

function enumerableKeys(record: object): PropertyKey[] {
  return Reflect.ownKeys(record).filter((key) =>
    Object.prototype.propertyIsEnumerable.call(record, key)
  );
}

/** Reads the values lazily, so that no getter is run after an early stop. */
function* valuesAt(record: object, keys: PropertyKey[]): Iterable<unknown> {
  for (const key of keys) yield Reflect.get(record, key);
}

/** Names an item in a message, as in `tasks["user"]`. */
export function position(name: string, keys: Keys, index: number): string {
  return `${name}[${format(keys ? keys[index] : index)}]`;
}

/** `Object.fromEntries` defines its keys, so `__proto__` stays data. */
export function reshape(keys: Keys, values: unknown[]): unknown {
  return keys
    ? Object.fromEntries(keys.map((key, index) => [key, values[index]]))
    : values;
}
