// The panics of `unwrap`, `expect` and their relatives.
import { kindOf, payloadOf } from "./_brand.ts";
import { invalid } from "./_check.ts";
import { format } from "./_format.ts";
import { type Panic, raise } from "./_panic.ts";
import { listNotes, readTrace } from "./_trace.ts";

/** The options that make the payload a `cause`. A `None` has no payload. */
function causeOf(subject: object): { cause: unknown } | undefined {
  return kindOf(subject) === "None" ? undefined : { cause: payloadOf(subject) };
}

function panicFor(frames: string[], subject: object, headline: string): Panic {
  const trace = readTrace(subject);
  const notes = listNotes(trace);
  // The headline has either given the `noneWith` reason or replaced it.
  if (trace?.reason !== undefined) notes.pop();
  return raise(frames, headline, causeOf(subject), notes, trace?.origin);
}

/** The panic `<text>: <payload>` for `subject`, the variant that was not wanted. */
export function unwrapPanic(
  frames: string[],
  subject: object,
  text = "Result is an error",
  display?: boolean,
): Panic {
  const options = causeOf(subject);
  const headline = options
    ? `${text}: ${format(options.cause, display)}`
    : text;
  return panicFor(frames, subject, headline);
}

/** As {@linkcode unwrapPanic}, with a message in any form that `expect` takes. */
export function expectPanic(
  frames: string[],
  subject: object,
  message: unknown,
  values: unknown[] = [],
): Panic {
  if (typeof message === "function") {
    return panicFor(frames, subject, message(payloadOf(subject)));
  }
  // A template has no cooked text where an escape is invalid, as in `C:\user`.
  const parts = message as TemplateStringsArray | undefined;
  const text =
    parts?.raw?.map((raw, index) =>
      (index ? format(values[index - 1], true) : "") + (parts[index] ?? raw)
    ).join("") ?? message;
  if (typeof text === "string") return unwrapPanic(frames, subject, text, true);
  const error = invalid("message", "a string or a function", text);
  throw Object.assign(error, causeOf(subject));
}
