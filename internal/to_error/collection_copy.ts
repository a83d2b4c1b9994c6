// Decides whether `toError` must copy a Map or a Set, and copies it.
import { kindOf, variantOf } from "../base/brand.ts";
import { hasToJson } from "../base/error_fields.ts";
import { quietly } from "../base/quietly.ts";
import { isError, tagOf } from "../base/value_kinds.ts";
import { isContainer } from "../payloads/container.ts";
import type { Memory } from "../payloads/memory.ts";
import {
  type Collection,
  contentsOf,
  dataPartsOf,
  holds,
  isCollection,
  isPart,
  type Search,
} from "../payloads/walk.ts";
import { hasSecret } from "../secrets/has_secret.ts";
import { holdsCredentials } from "../secrets/masked_headers.ts";

/**
 * How many entries of a Map or a Set are searched, so that a failure which can reach a
 * cache is cheap to convert. JSON shows no entry, and a console only the first 100.
 */
export const MAX_ENTRIES = 1000;

const SECRET_OR_FAILURE: Search = {
  remembered: "holdsSecretOrFailure",
  isWanted: (part, memory) =>
    isError(part) || kindOf(part) === "Err" || hasSecret(part, memory),
  // The own properties of a Map count as well as its entries, since JSON writes them.
  partsOf: (part, memory) => contentsOf(part, memory).filter(isPart),
};

/**
 * Matches what a copy would turn into plain data. It skips instances, which are not
 * copied.
 */
const RESULT_OR_URL: Search = {
  remembered: "holdsResultOrUrl",
  isWanted: (part) =>
    ["Ok", "Some"].includes(variantOf(part) ?? "") || tagOf(part) === "URL",
  partsOf: (part, memory) =>
    isContainer(part) || isCollection(part) ? dataPartsOf(part, memory) : [],
};

/** Whether `collection` holds a secret to mask, or something to convert. */
export function needsCopy(collection: Collection, memory: Memory): boolean {
  // A copy has no `toJSON`, and is logged as `{}`. We accept that loss only to hide a
  // credential.
  if (hasToJson(collection)) return holdsCredentials(collection, memory);
  const has = (search: Search) => holds(collection, search, memory);
  const isSmall = collection.size <= MAX_ENTRIES;
  // If an entry cannot be read, the copy marks that one and keeps the others.
  return quietly(() =>
    has(SECRET_OR_FAILURE) || isSmall && has(RESULT_OR_URL)
  ) ?? true;
}

/** A bare Map or Set with all the entries. Those that are searched go through `convert`. */
export function copyCollection(
  collection: Collection,
  convert: (item: unknown) => unknown,
): Collection {
  const copyAt = (item: unknown, index: number) =>
    index < MAX_ENTRIES ? convert(item) : item;
  if (tagOf(collection) === "Set") {
    return new Set(Array.from(collection as Set<unknown>, copyAt));
  }
  return new Map(Array.from(
    collection as Map<unknown, unknown>,
    ([key, value], index) => [copyAt(key, index), copyAt(value, index)],
  ));
}
