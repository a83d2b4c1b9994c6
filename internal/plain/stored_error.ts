// What the plain form keeps of an error.
import type { PlainError, PlainNode } from "../../plain_types.ts";
import {
  dataFields,
  type Field,
  hasToJson,
  offeredFields,
  suppressedKeys,
} from "../text/error_fields.ts";

/** Kept even where they are not enumerable, or a `toJSON` leaves them out. */
const LINKS = ["cause", "errors"];

export function storedFields(error: Error): Field[] {
  // A ZodError's `issues` are not enumerable.
  const details = hasToJson(error) ? [] : ["issues"];
  const keys = [...LINKS, ...suppressedKeys(error), ...details];
  const fields = new Map([...offeredFields(error), ...dataFields(error, keys)]);
  return [...fields].filter(([, value]) =>
    typeof value !== "function" && typeof value !== "symbol"
  );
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
