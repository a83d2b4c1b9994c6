// What the plain form keeps of an error.
import type { PlainError, PlainNode } from "../../plain_types.ts";
import { quietly } from "../base/hook_slot.ts";
import { isError } from "../base/value_kinds.ts";
import {
  dataFields,
  type Field,
  hasToJson,
  isPrimitive,
  offeredFields,
  suppressedKeys,
} from "../text/error_fields.ts";
import { contentsOf, isClientPart, partsOf } from "./client_parts.ts";
import { MAX_LEVEL } from "./depth.ts";

/** Kept even where they are not enumerable, or a `toJSON` leaves them out. */
const LINKS = ["cause", "errors"];
/** These are the failure itself, and are never taken for a part of a client. */
const ESSENTIAL = ["cause", "errors", "issues"];

export interface StoredError {
  readonly fields: Field[];
  /** The error itself would give a serialiser more than these fields. */
  readonly hides: boolean;
}

export function storedError(error: Error): StoredError {
  const hasOwnJson = hasToJson(error);
  const offered = offeredFields(error);
  const allowed = offered.filter((field) =>
    hasOwnJson ? isSafeFromJson(error, field) : !isClientField(field)
  );
  // A ZodError's `issues` are not enumerable.
  const details = hasOwnJson ? [] : ["issues"];
  const keys = [...LINKS, ...suppressedKeys(error), ...details];
  const fields = [...new Map([...allowed, ...dataFields(error, keys)])]
    .filter(([, value]) =>
      typeof value !== "function" && typeof value !== "symbol"
    );
  return { fields, hides: hasOwnJson || allowed.length < offered.length };
}

export function isClientField([key, value]: Field): boolean {
  return !ESSENTIAL.includes(key) && isClientPart(value);
}

/**
 * A `toJSON` may give anything, such as the request with its credentials. An
 * object is taken from it only where it stands for one of the error's own fields.
 */
function isSafeFromJson(error: Error, [key, value]: Field): boolean {
  if (isPrimitive(value)) return true;
  if (!Object.hasOwn(error, key)) return false;
  return quietly(() => {
    const own = new Set(partsOf(dataFields(error, [key])[0]?.[1]));
    for (const part of partsOf(value)) {
      if ("headers" in part && !ESSENTIAL.includes(key)) return false;
      // Its `toJSON` could make yet another error, and so on without end.
      if (isError(part) && hasToJson(part) && !own.has(part)) return false;
    }
    return heightOf(value as object, 1, new Map()) <= MAX_LEVEL;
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
  // Whoever meets it before it is finished has come round a cycle.
  heights.set(holder, Infinity);
  let tallest = 0;
  for (const inner of contentsOf(holder)) {
    tallest = Math.max(tallest, heightOf(inner, level + 1, heights));
  }
  heights.set(holder, tallest + 1);
  return tallest + 1;
}

export function errorNode(
  error: Error,
  fields: [string, PlainNode][],
): PlainError {
  return {
    kind: "Error",
    name: String(error.name),
    message: String(error.message),
    fields: Object.fromEntries(fields),
  };
}
