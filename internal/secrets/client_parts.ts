// Knows the request, response and options that an HTTP client puts on its errors.
// They hold the request's credentials, and must not be stored, sent or logged.
import { variantOf } from "../base/brand.ts";
import type { Field } from "../base/error_fields.ts";
import { quietly } from "../base/quietly.ts";
import {
  hasPlainPrototype,
  isError,
  isObject,
  tagOf,
} from "../base/value_kinds.ts";
import type { Memory, Sighting } from "../payloads/memory.ts";
import { dataPartsOf, holds, partsOf, type Search } from "../payloads/walk.ts";

/** These fields describe the failure, and are never taken for a part of an HTTP client. */
export const ESSENTIAL_KEYS = ["cause", "errors", "issues"];

/** How far below a field the `headers` of axios, got, ky and superagent lie. */
const HEADER_DEPTH = 2;

/** The built-in classes whose instances are data. */
const DATA_CLASSES = [
  "Date",
  "RegExp",
  "Map",
  "Set",
  "ArrayBuffer",
  "SharedArrayBuffer",
];

const FUNCTION_OR_INSTANCE: Search = {
  remembered: "holdsFunctionOrInstance",
  isWanted: (part) => typeof part === "function" || !hasPlainPrototype(part),
};

const MORE_THAN_DATA: Search = {
  remembered: "holdsMoreThanData",
  isWanted: (part) => !isData(part),
  partsOf: dataPartsOf,
};

/** Whether a field of a failure is to be left out. */
export function isClientField(field: Field, memory: Memory): boolean {
  const [key, value] = field;
  return !ESSENTIAL_KEYS.includes(key) &&
    (isRequestField(field) || isClientPart(value, memory));
}

/** Octokit's `request` is plain data, and may have a secret in its body. */
export function isRequestField([key, value]: Field): boolean {
  return key === "request" && isObject(value) &&
    quietly(() => sightingAt(value)) === "request";
}

/**
 * Whether `value` looks like a part of an HTTP client: it has `headers`, and holds a
 * function or an instance. `headers` alone would also match a spreadsheet or a
 * queue's record. Dates, Maps and the like count as instances only beside a `method`
 * and a `url`.
 */
export function isClientPart(value: unknown, memory: Memory): boolean {
  if (!isObject(value)) return false;
  // What cannot be read, such as a revoked proxy, cannot give anything away.
  return quietly(() => {
    const sighting = sightingIn(value, HEADER_DEPTH, false, memory);
    if (sighting === "nothing") return false;
    const search = sighting === "request"
      ? FUNCTION_OR_INSTANCE
      : MORE_THAN_DATA;
    return holds(value, search, memory);
  }) ?? false;
}

/**
 * Whether a field has `headers`, and holds a Date, bytes, a Map or the like. Such a
 * field could be a client's options or a spreadsheet, so we keep it, and mask its
 * credentials.
 */
export function mayBeClientField([key, value]: Field, memory: Memory): boolean {
  if (ESSENTIAL_KEYS.includes(key) || !isObject(value)) return false;
  return sightingIn(value, HEADER_DEPTH, false, memory) !== "nothing" &&
    holds(value, FUNCTION_OR_INSTANCE, memory);
}

function sightingAt(part: object): Sighting {
  // We use `in`, since a `Request` and a `Response` inherit these as getters.
  if (!("headers" in part)) return "nothing";
  return "method" in part && "url" in part ? "request" : "headers";
}

/** Looks for a request, or else for headers, in `part` and up to `depth` levels below it. */
function sightingIn(
  part: object,
  depth: number,
  isInInstance: boolean,
  memory: Memory,
): Sighting {
  // We skip an error, since converting it removes its client parts. An error inside an
  // instance is not converted, so there we look into it.
  if (!isObject(part) || isError(part) && !isInInstance) return "nothing";
  let sighting = sightingAt(part);
  if (depth === 0 || sighting === "request") return sighting;

  const byDepth = isInInstance
    ? memory.sightingsInInstances ??= []
    : memory.sightings ??= [];
  const known = byDepth[depth] ??= new Map<object, Sighting>();
  if (known.has(part)) return known.get(part)!;
  const isInnerInInstance = isInInstance || !hasPlainPrototype(part);
  for (const inner of partsOf(part)) {
    // A part that throws when it is read must not hide the other parts.
    const below = quietly(() =>
      sightingIn(inner, depth - 1, isInnerInInstance, memory)
    );
    if (below && below !== "nothing") sighting = below;
    if (sighting === "request") break;
  }
  known.set(part, sighting);
  return sighting;
}

function isData(part: object): boolean {
  if (typeof part === "function") return false;
  return hasPlainPrototype(part) || ArrayBuffer.isView(part) ||
    DATA_CLASSES.includes(tagOf(part)) || isError(part) ||
    variantOf(part) !== undefined;
}
