// Tells whether an object directly holds any of the secrets that this folder knows.
import { dataFields } from "../base/error_fields.ts";
import { tagOf } from "../base/value_kinds.ts";
import type { Memory } from "../payloads/memory.ts";
import { contentsOf } from "../payloads/walk.ts";
import { isClientPart, isRequestField } from "./client_parts.ts";
import { hasCredentialHeaders } from "./masked_headers.ts";
import { maskPasswords } from "./url_password.ts";

export function hasSecret(part: object, memory: Memory): boolean {
  if (tagOf(part) === "URL") return hasPassword(String(part));
  return hasCredentialHeaders(part, memory) || isClientPart(part, memory) ||
    dataFields(part, ["request"]).some(isRequestField) ||
    contentsOf(part, memory).some(hasPassword);
}

function hasPassword(value: unknown): boolean {
  return typeof value === "string" && maskPasswords(value) !== value;
}
