// The `Panic` class, and how one is put together and shown to the hook.
import type { SourceLocation } from "../location_types.ts";
import { KIND } from "./brand.ts";
import { display } from "./format_value.ts";
import { NOTES_LIMIT, safeHeadline, safeLine } from "./safe_text.ts";
import { framesBelow, locationOf } from "./stack_frames.ts";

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
    this.location = locationOf(framesBelow(new.target));
    // Not a declared member, so that the types of two installed copies match.
    Object.defineProperty(this, KIND, { value: "Panic" });
  }
}

let announce: ((panic: Panic) => void) | undefined;

export function setAnnouncer(announcer: typeof announce): void {
  announce = announcer;
}

/** The lines for `notes`, each after a line break, up to a bounded size. */
export function noteLines(notes: readonly string[]): string {
  let lines = "";
  for (const [index, note] of notes.entries()) {
    if (lines.length > NOTES_LIMIT) {
      return `${lines}\n  note: … and ${notes.length - index} more`;
    }
    lines += `\n  note: ${safeLine(note)}`;
  }
  return lines;
}

export function placeLine(label: string, at?: SourceLocation): string {
  return at ? `\n  ${label}: ${safeLine(at.file)}:${at.line}:${at.column}` : "";
}

/** Makes the panic whose stack is `frames`, and shows it to the hook. */
export function raise(
  frames: string[],
  headline: string,
  options?: { cause?: unknown },
  notes: readonly string[] = [],
  origin?: SourceLocation,
): Panic {
  const location = locationOf(frames);
  const panic = Object.assign(new Panic(headline, options), {
    notes,
    origin,
    location,
  });
  panic.message += noteLines(notes) + placeLine("origin", origin) +
    placeLine("location", origin && location);
  panic.stack = [panic, ...frames].join("\n");
  announce?.(panic);
  return panic;
}
