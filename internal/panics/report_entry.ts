// Collects what a report says about one failure. `report_writer.ts` lays the lines out.
import { kindOf, payloadOf, variantOf } from "../base/brand.ts";
import { quietly } from "../base/quietly.ts";
import { isError, isObject } from "../base/value_kinds.ts";
import {
  type Field,
  isPrimitive,
  offeredFields,
  suppressedKeys,
} from "../base/error_fields.ts";
import { causesOf, type Link, membersOf } from "../text/failure_links.ts";
import { format, formatKey } from "../text/format_value.ts";
import {
  HEADLINE_LIMIT,
  PAYLOAD_LIMIT,
  REPORT_LABELS,
  safeHeadline,
  safeLine,
  shorten,
} from "../text/safe_text.ts";
import { framesOf, frameText } from "../text/stack_frames.ts";
import {
  maskPasswords,
  maskPasswordsInProse,
} from "../secrets/url_password.ts";
import { type Note, readNotes, readTrace } from "./failure_trace.ts";
import { noteLines, type Panic, placeLines } from "./panic_class.ts";

/** What stands under a failure's headline, in the order of the report. */
export interface Details {
  readonly frames: string[];
  readonly fields: Field[];
  /** Each note's text is its whole line, label included. */
  readonly notes: Note[];
  readonly members: Iterable<Link>;
  readonly causes: Link[];
  readonly places: string[];
}

/**
 * Starts each further line of a message, so that a user's line cannot pass for one of
 * ours.
 */
const BAR = "\n    | ";

/** What an `Err` holds, or else the failure itself. */
function subjectOf(failure: unknown): unknown {
  return kindOf(failure) === "Err" ? payloadOf(failure) : failure;
}

/** The text that opens a failure's entry, which may have several lines. It never throws. */
export function headlineOf(failure: unknown): string {
  const headline = quietly(() => longHeadlineOf(failure)) ?? format(failure);
  return maskPasswordsInProse(headline);
}

/** The headline of a failure whose message may have several lines. */
function longHeadlineOf(failure: unknown): string | undefined {
  if (kindOf(failure) === "Panic") {
    const [headline] = String(failure).split(/\n {2}(note|origin):/);
    return safeHeadline(headline!, REPORT_LABELS);
  }
  const error = subjectOf(failure);
  if (!isError(error) || !error.message.includes("\n")) return undefined;
  const text = quoteLines(`${error.name}: ${error.message}`);
  return error === failure ? text : `Err(${text})`;
}

function quoteLines(text: string): string {
  const quoted = text.slice(0, HEADLINE_LIMIT + 1).split(/\r?\n/)
    .map((line) => safeLine(line)).join(BAR);
  return shorten(quoted, HEADLINE_LIMIT);
}

/** Reads each detail separately, so that a getter or a proxy that throws spoils only one. */
export function detailsOf(
  failure: unknown,
  { stacks }: { stacks: boolean },
): Details {
  const subject = quietly(() => subjectOf(failure));
  const error = quietly(() => isError(subject) && subject);
  const read = <T>(part: () => T[] | false | undefined) => quietly(part) || [];
  return {
    frames: read(() => stacks && error && framesOf(error).map(frameText)),
    fields: read(() => error && shownFields(error)),
    notes: read(() => shownNotes(failure)),
    members: quietly(() => isObject(subject) && membersOf(subject)) || [],
    causes: read(() => isObject(subject) && causesOf(subject)),
    places: read(() => placeLines(placesOf(failure))),
  };
}

/**
 * The notes to show. Those past the limit are only counted, unless they lead to
 * another failure.
 */
function shownNotes(subject: unknown): Note[] {
  const notes = readNotes(subject).map(({ text, failure }) => ({
    text: maskPasswordsInProse(text),
    failure,
  }));
  const lines = noteLines(notes.map(({ text }) => text));
  const shown: Note[] = lines.map((text) => ({ text }));
  for (const [index, { text, failure }] of notes.entries()) {
    if (failure === undefined) continue;
    const note = { text: noteLines([text])[0]!, failure };
    if (lines[index] === note.text) shown[index] = note;
    else shown.push(note);
  }
  return shown;
}

function placesOf(failure: unknown): Partial<Panic> {
  if (kindOf(failure) === "Panic") return failure as Panic;
  const trace = variantOf(failure) && readTrace(failure as object);
  return { origin: trace?.origin };
}

function shownFields(error: Error): Field[] {
  const linked = ["cause", ...suppressedKeys(error)];
  return offeredFields(error).filter(([key, value]) =>
    value !== undefined && isPrimitive(value) && !linked.includes(key)
  );
}

export function fieldText([key, value]: Field): string {
  const shown = typeof value === "string"
    ? maskPasswords(value, PAYLOAD_LIMIT + 1)
    : value;
  return `${safeLine(formatKey(key))}: ${format(shown)}`;
}
