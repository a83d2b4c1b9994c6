// The `Panic` class, and how one is put together and shown to the hook.
import type { SourceLocation } from "../../location_types.ts";
import { KIND, NOTES } from "../base/brand.ts";
import { display } from "../text/format_value.ts";
import { announcePanic } from "../base/hook_slot.ts";
import { NOTES_LIMIT, safeHeadline, safeLine } from "../text/safe_text.ts";
import {
  captureSomeFrames,
  type Entry,
  framesBelow,
  locationOf,
} from "../text/stack_frames.ts";
import type { Trace } from "./failure_trace.ts";

const DETAIL_BREAK = "\n  ";

/**
 * A bug: something that the program held to be true was not.
 *
 * `unwrap`, `expect` and {@linkcode panic} throw it. Its `cause` is the payload
 * that was not expected, and its stack starts at the caller's line.
 *
 * @example
 * ```ts
 * import { err, Panic } from "@fallible/core";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * const failed = err("ENOENT").context("reading the config");
 * const thrown = assertThrows(() => failed.unwrap(), Panic);
 * assertEquals(thrown.cause, "ENOENT");
 * assertEquals(thrown.notes, ["reading the config"]);
 * ```
 */
export class Panic extends Error {
  /** Always `"Panic"`. */
  override readonly name = "Panic";
  /** What was being done, from `context`. Newest first. */
  readonly notes: readonly string[] = [];
  /** The line that made the failure, if `trackOrigins` was on then. */
  declare readonly origin: SourceLocation | undefined;
  /** The line that panicked, if the runtime gave a stack. */
  declare readonly location: SourceLocation | undefined;

  /** Makes a panic without throwing it or calling the hook. */
  constructor(message: string, options?: { cause?: unknown }) {
    super(
      typeof message === "string" ? safeHeadline(message) : display(message),
      options,
    );
    setPlace(this, "location", locationOf(framesBelow(new.target)));
    // The brand is no declared member, so that the types of two installed copies match.
    Object.defineProperty(this, KIND, { value: "Panic" });
  }
}

/** The lines for `notes`, up to a bounded size. */
export function noteLines(notes: readonly string[]): string[] {
  const lines: string[] = [];
  let size = 0;
  for (const note of notes) {
    if (size > NOTES_LIMIT) {
      return [...lines, `note: … and ${notes.length - lines.length} more`];
    }
    const line = "note: " + safeLine(note);
    lines.push(line);
    size += DETAIL_BREAK.length + line.length;
  }
  return lines;
}

/** A line for the origin and a line for the location, as far as those are known. */
export function placeLines(places: Partial<Panic>): string[] {
  return (["origin", "location"] as const).flatMap((label) => {
    const at = places[label];
    return at ? [`${label}: ${safeLine(at.file)}:${at.line}:${at.column}`] : [];
  });
}

/** Makes the panic for the caller of `entry`, and shows it to the hook. */
export function raise(
  entry: Entry,
  headline: string,
  options?: { cause?: unknown },
  notes: readonly string[] = [],
  { origin, notes: linked }: Trace = {},
): Panic {
  const frames = framesBelow(entry);
  const panic = Object.assign(new Panic(headline, options), { notes });
  if (linked) Object.defineProperty(panic, NOTES, { value: linked });
  setPlace(panic, "origin", origin);
  setPlace(panic, "location", locationOf(frames));
  const places = origin ? placeLines(panic) : [];
  panic.message = [panic.message, ...noteLines(notes), ...places].join(
    DETAIL_BREAK,
  );
  // Deno prints the frames that it captured, and not the text of `stack`. If it
  // captured none, it prints the message and then the stack, which shows each note
  // twice.
  captureSomeFrames(panic, entry);
  panic.stack = [panic, ...frames].join("\n");
  announcePanic(panic);
  return panic;
}

/**
 * Deletes the property if the place is unknown, or runtimes would print `origin:
 * undefined`.
 */
function setPlace(
  panic: { origin?: unknown; location?: unknown },
  key: "origin" | "location",
  place: SourceLocation | undefined,
): void {
  if (place) panic[key] = place;
  else delete panic[key];
}
