// Walks through the objects in a payload, and searches them.
import { dataFields, hasToJson } from "../base/error_fields.ts";
import { isError, isObject, tagOf } from "../base/value_kinds.ts";
import type { Memory, Searches } from "./memory.ts";

/** A kind of object to look for at any depth. */
export interface Search {
  /** The field of the memory that keeps the answers. */
  readonly remembered: keyof Searches;
  isWanted(part: object, memory: Memory): boolean;
  /** Lists the objects to search next. The default is {@linkcode partsOf}. */
  partsOf?(part: object, memory: Memory): object[];
}

/** Whether `root` is or holds what `search` wants. */
export function holds(root: object, search: Search, memory: Memory): boolean {
  const answers = memory[search.remembered] ??= new Map<object, boolean>();
  if (answers.has(root)) return answers.get(root)!;

  // First go down through every object that has no answer yet, and note which objects
  // hold each.
  const holders = new Map<object, object[]>([[root, []]]);
  const found = new Set<object>();
  for (const part of holders.keys()) {
    if (answers.get(part) ?? search.isWanted(part, memory)) found.add(part);
    else if (!answers.has(part)) {
      for (const inner of (search.partsOf ?? partsOf)(part, memory)) {
        if (holders.has(inner)) holders.get(inner)!.push(part);
        else holders.set(inner, [part]);
      }
    }
  }
  // Then go up from each match and mark its holders, which also settles the members of
  // a cycle.
  for (const part of found) {
    for (const holder of holders.get(part)!) found.add(holder);
  }
  for (const part of holders.keys()) answers.set(part, found.has(part));
  return found.has(root);
}

/** The objects and functions directly in `holder`, the `cause` of an error included. */
export function partsOf(holder: object): object[] {
  return valuesIn(holder).filter(isPart);
}

/** The values of the own properties of `holder`. */
export function valuesIn(holder: object): unknown[] {
  if (ArrayBuffer.isView(holder)) return [];
  if (Array.isArray(holder)) return Object.values(holder);
  const keys = isError(holder)
    ? Object.getOwnPropertyNames(holder)
    : Object.keys(holder);
  return dataFields(holder, keys).map(([, inner]) => inner);
}

/** As {@linkcode partsOf}, but it looks into Maps and Sets, and not into errors. */
export function dataPartsOf(holder: object, memory: Memory): object[] {
  // We stop at an error, since its fields are searched when the error itself is
  // converted.
  if (isError(holder)) return [];
  return isCollection(holder)
    ? searchedItemsOf(holder, memory).filter(isPart)
    : partsOf(holder);
}

export type Collection = Map<unknown, unknown> | Set<unknown>;

export function isCollection(object: object): object is Collection {
  const tag = tagOf(object);
  return tag === "Map" || tag === "Set";
}

/** The items of a Set, or the keys and values of a Map, as far as they are searched. */
export function searchedItemsOf(
  collection: Collection,
  memory: Memory,
): unknown[] {
  // A `toJSON` may write every entry.
  const limit = hasToJson(collection) ? Infinity : memory.maxEntries;
  const entries: unknown[] = [];
  for (const entry of collection) {
    if (entries.push(entry) >= limit) break;
  }
  return tagOf(collection) === "Map" ? entries.flat() : entries;
}

export function isPart(value: unknown): value is object {
  return isObject(value) || typeof value === "function";
}

/** The values of the own properties of `part`, and its entries too if it is a Map or a Set. */
export function contentsOf(part: object, memory: Memory): unknown[] {
  const values = valuesIn(part);
  return isCollection(part)
    ? values.concat(searchedItemsOf(part, memory))
    : values;
}
