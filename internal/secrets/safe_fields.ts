// Picks the fields of an object that are safe to log, where that object is no error.
import { dataFields, type Field } from "../base/error_fields.ts";
import { hasPlainPrototype } from "../base/value_kinds.ts";
import type { Memory } from "../payloads/memory.ts";
import { isClientField, isClientPart, isRequestField } from "./client_parts.ts";

/** What is safe to keep of a client's own request or response. */
const SAFE_CLIENT_KEYS = [
  "method",
  "url",
  "status",
  "statusCode",
  "statusText",
];

/** The fields of an object that is no error, less any credentials of a client. */
export function safeFields(record: object, memory: Memory): Field[] {
  if (!isClientPart(record, memory)) {
    return dataFields(record).filter((field) => !isRequestField(field));
  }
  // Node's own request has its headers as text, under `_header`.
  const isClientClass = !hasPlainPrototype(record) &&
    ("headers" in record || "_header" in record);
  if (isClientClass) {
    return SAFE_CLIENT_KEYS
      .map((key): Field => [key, Reflect.get(record, key)])
      .filter(([, value]) => value !== undefined);
  }
  return dataFields(record).filter((field) =>
    field[0] !== "headers" && !isClientField(field, memory)
  );
}
