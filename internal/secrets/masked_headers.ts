// Copies the parts of a payload that hold credential headers, with those masked.
import { dataFields, type Field } from "../base/error_fields.ts";
import { isError, isObject, tagOf } from "../base/value_kinds.ts";
import { copyWith } from "../payloads/container.ts";
import type { Memory } from "../payloads/memory.ts";
import { dataPartsOf, holds, type Search } from "../payloads/walk.ts";
import {
  areHeaders,
  isCredential,
  maskCredential,
} from "./credential_headers.ts";

/** The fields of `headers` that must change. */
function maskedFields(headers: object): Field[] {
  return dataFields(headers, Object.keys(headers).filter(isCredential))
    .map(([name, value]) => [name, maskCredential(value)]);
}

/** `value`, or a masked copy if it is a record of headers under `key`. */
export function maskIfHeaders(
  key: unknown,
  value: unknown,
  memory: Memory,
): unknown {
  if (!areHeaders(key, value)) return value;
  const copies = memory.maskedHeaders ??= new Map<object, object>();
  if (!copies.has(value)) {
    const changes = maskedFields(value);
    copies.set(value, changes.length > 0 ? copyWith(value, changes) : value);
  }
  return copies.get(value);
}

/** Whether the `headers` field of `part` itself has a credential. */
export function hasCredentialHeaders(part: object, memory: Memory): boolean {
  const headers = dataFields(part, ["headers"])[0]?.[1];
  return maskIfHeaders("headers", headers, memory) !== headers;
}

const CREDENTIALS: Search = {
  remembered: "holdsCredentials",
  isWanted: (part, memory) =>
    !isError(part) && hasCredentialHeaders(part, memory),
  partsOf: dataPartsOf,
};

/** Whether `value` has credential headers at any depth, other than inside an error. */
export function holdsCredentials(value: object, memory: Memory): boolean {
  return holds(value, CREDENTIALS, memory);
}

/**
 * `data` with its credential headers masked. Only the objects that lead to such
 * headers are copied, and cycles stay cycles. `data` must hold no instance with
 * private state.
 */
export function withMaskedHeaders(data: unknown, memory: Memory): unknown {
  const copies = memory.maskedHolders ??= new Map<object, object>();
  // We work through a list and do not recurse, since data can be of any depth.
  const unfilled: object[] = [];
  function copyOf(part: unknown): unknown {
    if (!isObject(part) || !holdsCredentials(part, memory)) return part;
    if (!copies.has(part)) {
      copies.set(part, emptyLike(part));
      unfilled.push(part);
    }
    return copies.get(part);
  }
  const copy = copyOf(data);
  for (const part of unfilled) {
    fill(
      copies.get(part)!,
      part,
      (value, key) => copyOf(maskIfHeaders(key, value, memory)),
    );
  }
  return copy;
}

function emptyLike(part: object): object {
  if (Array.isArray(part)) return [];
  if (tagOf(part) === "Map") return new Map();
  if (tagOf(part) === "Set") return new Set();
  return Object.create(Object.getPrototypeOf(part));
}

function fill(
  copy: object,
  source: object,
  convert: (value: unknown, key?: string) => unknown,
): void {
  if (copy instanceof Map) {
    for (const [key, value] of source as Map<unknown, unknown>) {
      copy.set(convert(key), convert(value));
    }
  } else if (copy instanceof Set) {
    for (const item of source as Set<unknown>) copy.add(convert(item));
  }
  const properties = Object.getOwnPropertyDescriptors(source);
  for (const [key, property] of Object.entries(properties)) {
    if ("value" in property) property.value = convert(property.value, key);
  }
  Object.defineProperties(copy, properties);
}
