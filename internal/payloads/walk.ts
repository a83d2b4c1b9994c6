// Walks through the objects in a payload, and remembers what it has found.
//
// A payload may be wide, deep, shared or cyclic. Each call of `toPlain` or `toError`
// has one `Memory`, so that it asks no question twice of the same object.
import { isError, isObject, tagOf } from "../base/value_kinds.ts";
import { dataFields } from "../text/error_fields.ts";

export class Memory {
  readonly #answers = new Map<object, Map<object, unknown>>();

  /** What is known so far for `question`, which is any constant that stands for it. */
  answersTo<Answer>(question: object): Map<object, Answer> {
    if (!this.#answers.has(question)) this.#answers.set(question, new Map());
    return this.#answers.get(question) as Map<object, Answer>;
  }
}

/** A kind of object to look for at any depth. */
export interface Search {
  isWanted(part: object, memory: Memory): boolean;
  /** Where to go on looking. By default, that is {@linkcode partsOf}. */
  partsOf?(part: object): object[];
}

/** Whether `root` is or holds what `search` wants. */
export function holds(root: object, search: Search, memory: Memory): boolean {
  const answers = memory.answersTo<boolean>(search);
  if (answers.has(root)) return answers.get(root)!;

  // First go down, through all that is new, and note who holds each part.
  const holders = new Map<object, object[]>([[root, []]]);
  const found = new Set<object>();
  for (const part of holders.keys()) {
    if (answers.get(part) ?? search.isWanted(part, memory)) found.add(part);
    else if (!answers.has(part)) {
      for (const inner of (search.partsOf ?? partsOf)(part)) {
        if (holders.has(inner)) holders.get(inner)!.push(part);
        else holders.set(inner, [part]);
      }
    }
  }
  // Then go up from what was found, which settles the members of a cycle too.
  for (const part of found) {
    for (const holder of holders.get(part)!) found.add(holder);
  }
  for (const part of holders.keys()) answers.set(part, found.has(part));
  return found.has(root);
}

/** The objects and functions directly in `holder`, the `cause` of an error included. */
export function partsOf(holder: object): object[] {
  if (ArrayBuffer.isView(holder)) return [];
  if (Array.isArray(holder)) return Object.values(holder).filter(isPart);
  const keys = isError(holder)
    ? Object.getOwnPropertyNames(holder)
    : Object.keys(holder);
  return dataFields(holder, keys).map(([, inner]) => inner).filter(isPart);
}

/** As {@linkcode partsOf}, but it looks into Maps and Sets, and not into errors. */
export function dataPartsOf(holder: object): object[] {
  // An error is converted, and then has its own fields looked through.
  if (isError(holder)) return [];
  const tag = tagOf(holder);
  if (tag === "Set") return [...holder as Set<unknown>].filter(isPart);
  if (tag !== "Map") return partsOf(holder);
  return [...holder as Map<unknown, unknown>].flat().filter(isPart);
}

export function isPart(value: unknown): value is object {
  return isObject(value) || typeof value === "function";
}
