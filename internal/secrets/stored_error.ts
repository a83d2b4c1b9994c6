// Picks the fields of an error that are safe to store, send or log.
import {
  dataFields,
  type Field,
  hasToJson,
  offeredFields,
  suppressedKeys,
} from "../base/error_fields.ts";
import { quietly } from "../base/quietly.ts";
import { isError } from "../base/value_kinds.ts";
import { MAX_LEVEL } from "../payloads/depth.ts";
import type { Memory } from "../payloads/memory.ts";
import { holds, isPart, partsOf, type Search } from "../payloads/walk.ts";
import {
  ESSENTIAL_KEYS,
  isClientField,
  mayBeClientField,
} from "./client_parts.ts";
import { withMaskedHeaders } from "./masked_headers.ts";

/** These fields are kept even if they are not enumerable, or a `toJSON` leaves them out. */
const LINKS = ["cause", "errors"];

const HEADERS: Search = {
  remembered: "holdsHeaders",
  isWanted: (part) => "headers" in part,
};

/** Matches nothing. We run it only to record which objects an error's own fields reach. */
const OWN_PARTS: Search = {
  remembered: "reachedByOwnFields",
  isWanted: () => false,
};

/**
 * Matches an error that a `toJSON` has just made. That error's own `toJSON` could
 * make another, without end.
 */
const NEW_ERROR: Search = {
  remembered: "holdsNewError",
  isWanted: (part, memory) =>
    isError(part) && hasToJson(part) && !memory.reachedByOwnFields?.has(part),
};

export interface StoredError {
  readonly fields: Field[];
  /** True if serialising the original error would show more than `fields`. */
  readonly hides: boolean;
}

export function storedError(error: Error, memory: Memory): StoredError {
  const hasOwnJson = hasToJson(error);
  const offered = offeredFields(error);
  const allowed = offered.filter((field) =>
    hasOwnJson
      ? isSafeFromJson(error, field, memory)
      : !isClientField(field, memory)
  );
  const masked = allowed.map((field) => maskField(field, memory));
  // A ZodError's `issues` are not enumerable.
  const details = hasOwnJson ? [] : ["issues"];
  const keys = [...LINKS, ...suppressedKeys(error), ...details];
  const fields = [...new Map([...masked, ...dataFields(error, keys)])]
    .filter(([, value]) =>
      typeof value !== "function" && typeof value !== "symbol"
    );
  const isChanged = offered.some((field, index) => field !== masked[index]);
  return { fields, hides: hasOwnJson || isChanged };
}

/**
 * Masks the credential headers in a field. It returns the very same field if there
 * are none.
 */
function maskField(field: Field, memory: Memory): Field {
  const [key, value] = field;
  if (!isPart(value)) return field;
  const masked = quietly(() =>
    mayBeClientField(field, memory) && withMaskedHeaders(value, memory)
  );
  return masked && masked !== value ? [key, masked] : field;
}

/**
 * Whether a field from an error's `toJSON` is safe to keep. A `toJSON` may return
 * anything, such as the request with its credentials. So we keep an object only if
 * the error has a field of the same name.
 */
function isSafeFromJson(
  error: Error,
  [key, value]: Field,
  memory: Memory,
): boolean {
  if (!isPart(value)) return true;
  if (!Object.hasOwn(error, key)) return false;
  return quietly(() => {
    if (!ESSENTIAL_KEYS.includes(key) && holds(value, HEADERS, memory)) {
      return false;
    }
    const own = dataFields(error, [key])[0]?.[1];
    if (value !== own) {
      if (isPart(own)) holds(own, OWN_PARTS, memory);
      if (holds(value, NEW_ERROR, memory)) return false;
    }
    return heightOf(value, 1, memory.heights ??= new Map()) <= MAX_LEVEL;
  }) ?? false;
}

/** The levels of `holder`, or `Infinity` for a cycle or more than can be stored. */
function heightOf(
  holder: object,
  level: number,
  heights: Map<object, number>,
): number {
  if (level > MAX_LEVEL) return Infinity;
  const known = heights.get(holder);
  if (known !== undefined) return known;
  // If we meet `holder` again before its height is known, we have come round a cycle.
  heights.set(holder, Infinity);
  let tallest = 0;
  for (const inner of partsOf(holder)) {
    tallest = Math.max(tallest, heightOf(inner, level + 1, heights));
  }
  heights.set(holder, tallest + 1);
  return tallest + 1;
}
