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

/** These are the failure itself, and are never taken for a part of a client. */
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
 * Whether `value` has `headers`, and also holds something that is no data. Other
 * things have `headers` too, such as a spreadsheet or a queue's record. Where there
 * is a whole request, any instance of a class is enough.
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
 * Whether a field has `headers`, and holds a Date, bytes, a Map or the like. It may be
 * a client's options as well as a spreadsheet, so it is kept, with its credentials masked.
 */
export function mayBeClientField([key, value]: Field, memory: Memory): boolean {
  if (ESSENTIAL_KEYS.includes(key) || !isObject(value)) return false;
  return sightingIn(value, HEADER_DEPTH, false, memory) !== "nothing" &&
    holds(value, FUNCTION_OR_INSTANCE, memory);
}

function sightingAt(part: object): Sighting {
  // Not own keys, since those of a `Request` or a `Response` are getters.
  if (!("headers" in part)) return "nothing";
  return "method" in part && "url" in part ? "request" : "headers";
}

/** The strongest sighting in `part`, or up to `depth` levels below it. */
function sightingIn(
  part: object,
  depth: number,
  isInInstance: boolean,
  memory: Memory,
): Sighting {
  // An error loses its own client parts, unless an instance keeps it from being converted.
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
    // One that cannot be read must not hide the others.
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
