// Knows the request, response and options that an HTTP client puts on its errors.
// They hold the request's credentials, and must not be stored, sent or logged.
import { quietly } from "../base/hook_slot.ts";
import { isError, isObject } from "../base/value_kinds.ts";
import { dataFields } from "../text/error_fields.ts";
import { hasPlainPrototype } from "./container.ts";

/** How far below a field the `headers` of axios, got, ky and superagent lie. */
const HEADER_DEPTH = 2;

/** Whether `value` has `headers`, and is more than plain data. */
export function isClientPart(value: unknown): boolean {
  // What cannot be read, such as a revoked proxy, cannot give anything away.
  return quietly(() =>
    hasHeaders(value, HEADER_DEPTH) && !isPlainData(value)
  ) ??
    false;
}

function hasHeaders(value: unknown, depth: number, isRaw = false): boolean {
  // An error is converted, and then loses its own client parts. That does not
  // happen inside an instance of a class, which is stored raw.
  if (!isObject(value) || isError(value) && !isRaw) return false;
  // Not an own key, since that of a `Request` or a `Response` is a getter.
  if ("headers" in value) return true;
  const isInnerRaw = isRaw || !hasPlainPrototype(value);
  return depth > 0 &&
    contentsOf(value).some((inner) => hasHeaders(inner, depth - 1, isInnerRaw));
}

function isPlainData(value: unknown): boolean {
  for (const part of partsOf(value)) {
    if (typeof part === "function" || !hasPlainPrototype(part)) return false;
  }
  return true;
}

/** The objects and functions that `value` is or holds at any depth, each once. */
export function* partsOf(value: unknown): Iterable<object> {
  const parts = new Set([value].filter(isPart));
  for (const part of parts) {
    yield part;
    for (const inner of contentsOf(part)) parts.add(inner);
  }
}

/** The objects and functions directly in `holder`, the `cause` of an error included. */
export function contentsOf(holder: object): object[] {
  if (ArrayBuffer.isView(holder)) return [];
  if (Array.isArray(holder)) return Object.values(holder).filter(isPart);
  const keys = isError(holder)
    ? Object.getOwnPropertyNames(holder)
    : Object.keys(holder);
  return dataFields(holder, keys).map(([, inner]) => inner).filter(isPart);
}

function isPart(value: unknown): value is object {
  return isObject(value) || typeof value === "function";
}
