// The panics of `unwrap`, `expect` and their relatives.
import { invalid } from "../checks/arguments.ts";
import { kindOf, payloadOf } from "../base/brand.ts";
import { listNotes, readTrace } from "./failure_trace.ts";
import { display, format } from "../text/format_value.ts";
import { type Panic, raise } from "./panic_class.ts";
import type { Entry } from "../text/stack_frames.ts";
import { skipFramesOf } from "./user_location.ts";

/** The options that make the payload a `cause`. A `None` has no payload. */
function causeOf(subject: object): { cause: unknown } | undefined {
  return kindOf(subject) === "None" ? undefined : { cause: payloadOf(subject) };
}

function panicFor(entry: Entry, subject: object, headline: string): Panic {
  const trace = readTrace(subject);
  const notes = listNotes(trace);
  // The oldest note is the reason from `noneWith`, which the headline already shows or
  // replaces.
  if (trace?.reason !== undefined) notes.pop();
  return raise(entry, headline, causeOf(subject), notes, trace);
}

/** The panic `<text>: <payload>` for `subject`, the variant that was not wanted. */
export function unwrapPanic(
  entry: Entry,
  subject: object,
  text = "Result is an error",
): Panic {
  return panicFor(entry, subject, withPayload(text, subject, format));
}

/** As {@linkcode unwrapPanic}, with a message in any form that `expect` takes. */
export function expectPanic(
  entry: Entry,
  subject: object,
  message: unknown,
  values: unknown[] = [],
): Panic {
  if (typeof message === "function") {
    // The message function may be `panic` itself, whose location must skip our frames.
    skipFramesOf(expectPanic);
    skipFramesOf(entry);
    return panicFor(entry, subject, message(payloadOf(subject)));
  }
  const text = isTemplate(message) ? fillTemplate(message, values) : message;
  if (typeof text !== "string") {
    const error = invalid("message", "a string or a function", text);
    throw Object.assign(error, causeOf(subject));
  }
  return panicFor(entry, subject, withPayload(text, subject, display));
}

function withPayload(
  text: string,
  subject: object,
  write: (payload: unknown) => string,
): string {
  const options = causeOf(subject);
  return options ? `${text}: ${write(options.cause)}` : text;
}

function isTemplate(message: unknown): message is TemplateStringsArray {
  return Array.isArray((message as TemplateStringsArray | undefined)?.raw);
}

function fillTemplate(parts: TemplateStringsArray, values: unknown[]): string {
  return parts.raw.map((raw, index) => {
    // A template has no cooked text where an escape is invalid, as in `C:\user`.
    const text = parts[index] ?? raw;
    return index === 0 ? text : display(values[index - 1]) + text;
  }).join("");
}
