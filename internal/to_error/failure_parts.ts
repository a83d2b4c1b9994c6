// Reads from any failure what an `Error` for a logger is made of.
import type { SourceLocation } from "../../location_types.ts";
import { kindOf, payloadOf, variantOf } from "../base/brand.ts";
import { type Field, STANDARD_KEYS } from "../base/error_fields.ts";
import { isError, isObject, tagOf } from "../base/value_kinds.ts";
import { type Note, readNotes, readTrace } from "../panics/failure_trace.ts";
import type { Memory } from "../payloads/memory.ts";
import { isClientPart } from "../secrets/client_parts.ts";
import { safeFields } from "../secrets/safe_fields.ts";
import { storedError } from "../secrets/stored_error.ts";
import { messagesOfMembers } from "../text/aggregate_message.ts";

/** The payload inside a failure, with the notes and the origin of the `Err`s around it. */
export interface Unwrapped {
  readonly subject: unknown;
  /** Newest first. */
  readonly notes: Note[];
  readonly origin: SourceLocation | undefined;
}

/** Takes off each `Err` around the payload. */
export function unwrapFailure(failure: unknown): Unwrapped {
  let subject = failure;
  let notes: Note[] = [];
  let origin;
  const seen = new Set();
  while (variantOf(subject) && !seen.has(subject)) {
    seen.add(subject);
    const trace = readTrace(subject as object);
    if (trace) notes = notes.concat(readNotes(subject));
    origin = trace?.origin ?? origin;
    if (kindOf(subject) === "Err") subject = payloadOf(subject);
  }
  return { subject, notes, origin };
}

/**
 * The fields of `subject` that are safe to log. For an error, they are those that the
 * plain form keeps.
 */
export function fieldsOf(subject: unknown, memory: Memory): Field[] {
  if (isError(subject)) return storedError(subject, memory).fields;
  if (Array.isArray(subject)) return [["errors", subject]];
  if (!isRecord(subject, memory)) return [];
  return safeFields(subject, memory).filter(([key, value]) =>
    typeof value !== "function" && typeof value !== "symbol" &&
    !STANDARD_KEYS.includes(key)
  );
}

/** Whether `value` is best shown by its fields. A Date or a URL, say, is shown by its text. */
export function isRecord(value: unknown, memory: Memory): value is object {
  if (!isObject(value) || variantOf(value)) return false;
  return tagOf(value) === "Object" ||
    !Array.isArray(value) && isClientPart(value, memory);
}

export function nameOf(subject: unknown): string {
  if (!isObject(subject)) return "Error";
  const { name, type } = subject as Record<string, unknown>;
  if (isError(subject)) return String(name);
  return [name, type].find(isText) ?? "Error";
}

/** The subject's own message, if it has one. */
export function messageOf(subject: unknown): string | undefined {
  if (typeof subject === "string") return subject;
  if (!isObject(subject)) return undefined;
  const { message } = subject as Error;
  if (isError(subject)) return String(message) || messagesOfMembers(subject);
  return isText(message) ? message : undefined;
}

function isText(value: unknown): value is string {
  return typeof value === "string" && value !== "";
}

/**
 * The failures behind `notes`. A primitive with no notes is left out, since its note
 * already shows all of it.
 */
export function failuresBehind(notes: Note[]): unknown[] {
  return notes.map(({ failure }) => failure).filter((failure) => {
    const { subject, notes } = unwrapFailure(failure);
    return isObject(subject) || notes.length > 0;
  });
}
