// Builds the `Error` that `toError` gives: a copy that is safe to log.
import { kindOf, payloadOf, variantOf } from "../base/brand.ts";
import { cutShortBy } from "../base/cut_short.ts";
import { type Field, hasToJson, withFields } from "../base/error_fields.ts";
import { quietly } from "../base/quietly.ts";
import { reentryGuard } from "../base/reentry_guard.ts";
import { isError, isObject, tagOf } from "../base/value_kinds.ts";
import { readNotes } from "../panics/failure_trace.ts";
import { noteLines, type Panic, placeLines } from "../panics/panic_class.ts";
import { userEntry } from "../panics/user_location.ts";
import { isContainer } from "../payloads/container.ts";
import { MAX_LEVEL } from "../payloads/depth.ts";
import type { Memory } from "../payloads/memory.ts";
import { isCollection } from "../payloads/walk.ts";
import { isClientPart } from "../secrets/client_parts.ts";
import { holdsCredentials, maskIfHeaders } from "../secrets/masked_headers.ts";
import { safeFields } from "../secrets/safe_fields.ts";
import {
  maskPasswords,
  maskPasswordsInProse,
} from "../secrets/url_password.ts";
import { format } from "../text/format_value.ts";
import { safeLine } from "../text/safe_text.ts";
import { type Entry, framesBelow, framesOf } from "../text/stack_frames.ts";
import { copyCollection, MAX_ENTRIES, needsCopy } from "./collection_copy.ts";
import {
  failuresBehind,
  fieldsOf,
  isRecord,
  messageOf,
  nameOf,
  unwrapFailure,
} from "./failure_parts.ts";

export type ErrorCopy = Error & { readonly notes: readonly string[] };

/** The most errors that one call makes. A logger has no use for more. */
const MAX_ERRORS = 1000;
/** Stands for what is too deep or too much. */
const LEFT_OUT = "…";
const CIRCULAR = "[Circular]";
const UNREADABLE = "[unreadable]";

/** One call of {@linkcode convertFailure}. */
interface Copying {
  /** The frames for a payload that has none of its own. */
  readonly callerFrames: () => string[];
  /** The objects that hold the current one, outermost first. */
  readonly parents: unknown[];
  readonly memory: Memory;
  /** The copy of each object, so that a shared one is copied once. */
  readonly copies: Map<object, unknown>;
  errorsLeft: number;
}

/** A getter that we read while copying may itself call `toError`. */
const guardCopy = /* @__PURE__ */ reentryGuard();

/**
 * Makes the copy. A payload that has no stack gets the frames of the code that called
 * `entry`.
 */
export function convertFailure(failure: unknown, entry: Entry): ErrorCopy {
  let frames: string[] | undefined;
  const copying: Copying = {
    callerFrames: () => frames ??= framesBelow(userEntry(entry)),
    parents: [],
    memory: { maxEntries: MAX_ENTRIES },
    copies: new Map(),
    errorsLeft: MAX_ERRORS,
  };
  const copy = () => copyFailure(failure, copying);
  return quietly(() => guardCopy(copying, copy)) ??
    newError("Error", LEFT_OUT, []);
}

function copyFailure(failure: unknown, copying: Copying): ErrorCopy {
  const { subject, notes, origin } = quietly(() => unwrapFailure(failure)) ??
    { subject: failure, notes: [], origin: undefined };
  const { parents } = copying;
  if (parents.includes(subject)) return newError("Error", CIRCULAR, []);
  if (parents.length >= MAX_LEVEL || copying.errorsLeft <= 0) {
    return newError("Error", LEFT_OUT, []);
  }
  copying.errorsLeft--;

  // Each part is read separately, so that a getter that throws spoils only one part.
  parents.push(subject);
  const fields = copyFields(subject, copying);
  const suppressed = (isObject(subject) ? cutShortBy(subject) : [])
    .map((earlier) => copyFailure(earlier, copying));
  const behind = quietly(() =>
    failuresBehind([...notes, ...readNotes(subject)])
  );
  const noted = copyMembers(behind ?? [], copying);
  parents.pop();

  const noteTexts = notes.map(({ text }) => maskPasswordsInProse(text));
  const text = quietly(() => messageOf(subject) ?? textOf(subject, copying));
  const lines = [
    maskPasswordsInProse(text ?? UNREADABLE),
    ...noteLines(noteTexts),
    ...placeLines({ origin }),
    ...suppressed.map((earlier) =>
      `suppressed: Err(${safeLine(String(earlier))})`
    ),
  ];
  const frames = quietly(() =>
    isError(subject) ? framesOf(subject) : copying.callerFrames()
  );
  const name = quietly(() => nameOf(subject)) ?? "Error";
  const error = newError(name, lines.join("\n  "), frames ?? []);
  if (suppressed.length > 0) {
    withFields(error, [["suppressedErrors", suppressed]]);
  }
  withFields(error, fields);
  if (noted.length > 0) {
    // Loggers and error trackers follow `errors`, so we use that key unless the payload
    // has taken it.
    withFields(error, [["errors" in error ? "notedErrors" : "errors", noted]]);
  }
  const ownNotes = quietly(() => ownNotesOf(subject)) ?? [];
  const allNotes = [...noteTexts, ...ownNotes.map(maskPasswordsInProse)];
  if (allNotes.length > 0) withFields(error, [["notes", allNotes]]);
  return error;
}

/** The notes of a Panic or of an earlier copy. Its message already shows them. */
function ownNotesOf(subject: unknown): readonly string[] {
  const { notes } = Object(subject) as Partial<Panic>;
  const areNotes = kindOf(subject) === "Panic" ||
    Array.isArray(notes) && notes.every((note) => typeof note === "string");
  return areNotes ? notes! : [];
}

/**
 * The text of a payload with no message. We print the copy, since its secrets are
 * already masked.
 */
function textOf(subject: unknown, copying: Copying): string {
  return format(variantOf(subject) ? subject : copyValue(subject, copying));
}

function newError(name: string, message: string, frames: string[]): ErrorCopy {
  const error = withFields(new Error(message), [["name", name]]);
  error.stack = [String(error), ...frames].join("\n");
  // An empty `notes` is not enumerable, so that log lines leave it out.
  Object.defineProperty(error, "notes", {
    value: [],
    writable: true,
    configurable: true,
  });
  return error as ErrorCopy;
}

/** Copies the fields of `subject`, which must be the last item of `copying.parents`. */
function copyFields(subject: unknown, copying: Copying): Field[] {
  const { memory, parents } = copying;
  const fields = (quietly(() => fieldsOf(subject, memory)) ?? [])
    .map((field) => copyField(field, copying));
  // Fastify sends a thrown error's `headers` to the client, and users throw our copy,
  // so those headers stay whole.
  const keepsHeaders = parents.length === 1 || quietly(() => isError(subject));
  if (keepsHeaders) return fields;
  return fields.map(([key, value]) => [key, maskIfHeaders(key, value, memory)]);
}

function copyField([key, value]: Field, copying: Copying): Field {
  if (key === "cause" && value !== undefined) {
    return [key, copyFailure(value, copying)];
  }
  const members = key === "errors" &&
    quietly(() => Array.isArray(value) && copyMembers(value, copying));
  return [key, members || copyValue(value, copying)];
}

function copyMembers(members: unknown[], copying: Copying): Error[] {
  const copies: Error[] = [];
  for (const member of members) {
    if (copying.errorsLeft <= 0 || copies.length >= MAX_ERRORS) {
      const more = `${LEFT_OUT} and ${members.length - copies.length} more`;
      return [...copies, newError("Error", more, [])];
    }
    copies.push(copyFailure(member, copying));
  }
  return copies;
}

function copyValue(value: unknown, copying: Copying): unknown {
  if (typeof value === "string") return maskPasswords(value);
  if (!isObject(value)) return value;
  const { parents, copies } = copying;
  if (copies.has(value)) return copies.get(value);
  if (parents.includes(value)) return CIRCULAR;
  if (parents.length >= MAX_LEVEL) return LEFT_OUT;
  const depth = parents.length;
  const copy = quietly(() => copyObject(value, copying)) ?? UNREADABLE;
  parents.length = depth;
  copies.set(value, copy);
  return copy;
}

function copyObject(object: object, copying: Copying): unknown {
  if (isError(object) || kindOf(object) === "Err") {
    return copyFailure(object, copying);
  }
  if (tagOf(object) === "URL") return maskPasswords(String(object));
  copying.parents.push(object);
  if (variantOf(object) === "None") return object;
  if (variantOf(object)) {
    return { ...object, value: copyValue(payloadOf(object), copying) };
  }
  if (Array.isArray(object)) {
    return Object.values(object).map((item) => copyValue(item, copying));
  }
  const { memory } = copying;
  const copyItem = (item: unknown) => copyValue(item, copying);
  if (isCollection(object)) {
    return needsCopy(object, memory)
      ? copyCollection(object, copyItem)
      : object;
  }
  if (!isCopiedRecord(object, memory)) return object;
  return Object.fromEntries(
    safeFields(object, memory).map((
      [key, value],
    ) => [key, maskIfHeaders(key, copyItem(value), memory)]),
  );
}

/**
 * Whether `object` is copied field by field. An instance of a class is copied only if
 * it has credentials.
 */
function isCopiedRecord(object: object, memory: Memory): boolean {
  if (isContainer(object)) return true;
  if (!isRecord(object, memory)) return false;
  // A copy would lose the class's `toJSON`, and so show the fields that the method
  // hides.
  return isClientPart(object, memory) || !hasToJson(object) &&
      quietly(() => holdsCredentials(object, memory)) === true;
}
