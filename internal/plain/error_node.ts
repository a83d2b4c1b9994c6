// Writes the `Error` node of the plain form.
import type { PlainError, PlainNode } from "../../plain_types.ts";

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
