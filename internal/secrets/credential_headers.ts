// Hides the values of the headers that hold credentials.
import { hasPlainPrototype, isObject } from "../base/value_kinds.ts";

export const MASK = "***";

const CREDENTIALS = [
  "authorization",
  "proxy-authorization",
  "cookie",
  "set-cookie",
];

/** Whether `value`, which lies under `key`, is a record of headers. */
export function areHeaders(key: unknown, value: unknown): value is object {
  return key === "headers" && isObject(value) && hasPlainPrototype(value);
}

export function isCredential(name: string): boolean {
  const lowerCase = name.toLowerCase();
  return CREDENTIALS.includes(lowerCase) || lowerCase.endsWith("api-key");
}

/**
 * Masks a header's value, or each item of an array. An empty value is kept, since it
 * points to a bug.
 */
export function maskCredential(value: unknown): unknown {
  return Array.isArray(value)
    ? value.map(maskUnlessEmpty)
    : maskUnlessEmpty(value);
}

function maskUnlessEmpty(value: unknown): unknown {
  return (value ?? "") === "" ? value : MASK;
}
