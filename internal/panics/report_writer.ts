// Writes the lines of a report, within its bounds.
import { kindOf, payloadOf, variantOf } from "../base/brand.ts";
import {
  isPrimitive,
  offeredFields,
  suppressedKeys,
} from "../text/error_fields.ts";
import { causesOf, type Link, membersOf } from "../text/failure_links.ts";
import { listNotes, readTrace } from "./failure_trace.ts";
import { format, formatKey } from "../text/format_value.ts";
import { quietly } from "../base/hook_slot.ts";
import { reentryGuard } from "../base/reentry_guard.ts";
import { maskPasswords } from "../text/url_password.ts";
import { noteLines, type Panic, placeLines } from "./panic_class.ts";
import {
  HEADLINE_LIMIT,
  PAYLOAD_LIMIT,
  REPORT_LIMIT,
  safeHeadline,
  safeLine,
} from "../text/safe_text.ts";
import { framesOf, frameText } from "../text/stack_frames.ts";
import { isError, isObject } from "../base/value_kinds.ts";

/** A report in the making. */
interface Draft {
  readonly lines: string[];
  /** The failures that lead to the current one, outermost first. */
  readonly parents: unknown[];
  /** The characters that are left for text. */
  room: number;
  /** The characters left for frames. They are counted apart, so that they never crowd out a cause. */
  roomForFrames: number;
  /** The characters left for the one-line errors that a long headline has cut off. */
  roomForCutOff: number;
  /** The characters that only causes can have, once members have used up `room`. */
  spareRoom: number;
  /** How many more links may be written and then dropped as repeats. */
  repeatsLeft: number;
}

/** What each link costs beyond its text, which ends a chain at about 100. */
const LINK_FEE = 200;
const SPARE_ROOM = 6000;
/** A dropped repeat takes no room, so this is what bounds the time they take. */
const MAX_REPEATS = 5000;

/** A getter that a report reads may ask for a report in its turn. */
const guardReport = /* @__PURE__ */ reentryGuard();

/** `roomForFrames` is the characters that stack frames may take, and 0 for none. */
export function writeReport(failure: unknown, roomForFrames: number): string {
  const draft: Draft = {
    lines: [],
    parents: [],
    room: REPORT_LIMIT,
    roomForFrames,
    roomForCutOff: REPORT_LIMIT,
    spareRoom: SPARE_ROOM,
    repeatsLeft: MAX_REPEATS,
  };
  guardReport(draft, () => describe(failure, "", draft));
  return draft.lines.join("\n");
}

function describe(failure: unknown, label: string, draft: Draft): void {
  if (draft.room < 0) return write(label + "…", draft);
  if (draft.parents.includes(failure)) {
    return write(label + "[Circular]", draft);
  }
  const headline = quietly(() => headlineOf(failure, draft)) ?? format(failure);
  write(label + headline, draft);
  draft.room -= LINK_FEE;
  draft.parents.push(failure);
  // A getter or proxy that throws ends this branch, and not the report.
  quietly(() => writeDetails(failure, headline, draft));
  draft.parents.pop();
}

/** Adds the lines of `text` under the current failure. */
function write(text: string, draft: Draft): void {
  for (const line of text.split("\n")) {
    const indented = indentOf(draft) + line;
    draft.lines.push(indented);
    draft.room -= indented.length;
  }
}

function indentOf(draft: Draft): string {
  return "  ".repeat(draft.parents.length);
}

/** What an `Err` holds, or else the failure itself. */
function subjectOf(failure: unknown): unknown {
  return kindOf(failure) === "Err" ? payloadOf(failure) : failure;
}

function headlineOf(failure: unknown, draft: Draft): string {
  if (kindOf(failure) === "Panic") {
    const [headline] = String(failure).split(/\n {2}(note|origin):/);
    // Only a report has these two kinds of line, so a message may hold one that looks so.
    return safeHeadline(headline!).replace(
      /\n(?=[^\S\n]*(field|suppressed):)/g,
      "\\n",
    );
  }
  const error = subjectOf(failure);
  if (!isError(error) || !error.message.includes("\n")) return format(failure);
  const room = Math.min(draft.room, HEADLINE_LIMIT);
  const text = quoteLines(
    `${error.name}: ${error.message}`,
    room,
    indentOf(draft),
  );
  return error === failure ? text : `Err(${text})`;
}

/**
 * Puts a bar before each line but the first, so that none can pass for ours. It
 * stops once the lines, which will each get `indent` too, have filled `room`.
 */
function quoteLines(text: string, room: number, indent: string): string {
  const bar = "\n    | ";
  const quoted: string[] = [];
  for (const line of text.slice(0, HEADLINE_LIMIT + 1).split(/\r?\n/)) {
    if (room < 0) return quoted.join(bar) + "…";
    quoted.push(safeLine(line));
    room -= indent.length + bar.length + quoted.at(-1)!.length;
  }
  return quoted.join(bar);
}

function writeDetails(failure: unknown, headline: string, draft: Draft): void {
  const subject = subjectOf(failure);
  const trace = traceOfAny(failure);
  if (isError(subject)) {
    quietly(() => writeFrames(subject, draft));
    quietly(() => writeFields(subject, draft));
  }
  for (const line of noteLines(trace.notes ?? [])) write(line, draft);
  if (isObject(subject)) quietly(() => writeLinks(subject, headline, draft));
  for (const line of placeLines(trace)) write(line, draft);
}

function traceOfAny(failure: unknown): Partial<Panic> {
  if (kindOf(failure) === "Panic") return failure as Panic;
  const trace = variantOf(failure) && readTrace(failure as object);
  return { notes: listNotes(trace), origin: trace?.origin };
}

function writeFrames(error: Error, draft: Draft): void {
  if (draft.roomForFrames <= 0) return;
  for (const frame of framesOf(error).map(frameText)) {
    const isLast = draft.roomForFrames <= frame.length;
    const line = `${indentOf(draft)}  at ${isLast ? "…" : safeLine(frame)}`;
    draft.lines.push(line);
    draft.roomForFrames = isLast ? 0 : draft.roomForFrames - line.length;
    if (isLast) return;
  }
}

function writeFields(error: Error, draft: Draft): void {
  const linked = ["cause", ...suppressedKeys(error)];
  const fields = offeredFields(error).filter(([key, value]) =>
    value !== undefined && isPrimitive(value) && !linked.includes(key)
  );
  // A line for each, so that a long one hides none of the others.
  for (const [key, value] of fields) {
    if (draft.room < 0) return write("field: …", draft);
    const shown = typeof value === "string"
      ? maskPasswords(value, PAYLOAD_LIMIT + 1)
      : value;
    write(`field: ${safeLine(formatKey(key))}: ${format(shown)}`, draft);
  }
}

/** The members come first, but however many there are, they leave room for the cause. */
function writeLinks(subject: object, headline: string, draft: Draft): void {
  const causes = quietly(() => causesOf(subject)) ?? [];
  const { room, spareRoom } = draft;
  // The spare room is for the outermost chain of causes, and not for a member's.
  if (causes.length > 0) draft.spareRoom = 0;
  quietly(() => writeEach(membersOf(subject), headline, draft));
  if (causes.length === 0) return;

  // Half of it is kept, since the cause may have members and a cause in its turn.
  const share = Math.min(room, spareRoom / 2);
  const isCrowdedOut = share >= LINK_FEE && draft.room < share;
  if (isCrowdedOut) draft.room = share;
  draft.spareRoom = isCrowdedOut ? spareRoom - share : spareRoom;
  writeEach(causes, headline, draft);
}

function writeEach(
  links: Iterable<Link>,
  headline: string,
  draft: Draft,
): void {
  for (const link of links) {
    const isLast = draft.room < 0;
    writeLink(link, headline, draft);
    if (isLast) return;
  }
}

/**
 * A link of a single line is dropped if `headline` has shown it whole. If the headline
 * has cut it off, it is written, but takes no room from the links that tell more.
 */
function writeLink(
  { label, target, isRepeat }: Link,
  headline: string,
  draft: Draft,
): void {
  const { room, lines } = draft;
  const index = lines.length;
  const prefix = label + ": ";
  describe(target, prefix, draft);
  const isOneLine = isRepeat && room >= 0 && lines.length === index + 1;
  if (!isOneLine || draft.repeatsLeft === 0) return;

  const cost = room - draft.room;
  draft.room = room;
  draft.repeatsLeft--;
  const isShown = headline.includes(
    lines[index]!.trimStart().slice(prefix.length),
  );
  if (isShown || draft.roomForCutOff < 0) return void lines.pop();
  draft.roomForCutOff -= cost;
  if (draft.roomForCutOff < 0) lines.push(indentOf(draft) + prefix + "…");
}
