// Lays the lines of a report out, within fixed caps.
import { quietly } from "../base/quietly.ts";
import { reentryGuard } from "../base/reentry_guard.ts";
import type { Link } from "../text/failure_links.ts";
import { safeLine } from "../text/safe_text.ts";
import type { Note } from "./failure_trace.ts";
import { detailsOf, fieldText, headlineOf } from "./report_entry.ts";

/**
 * The characters that each of three parts may take: the failure with its chain of
 * causes, all the members, and all the frames. So no part crowds out another.
 */
const PART_LIMIT = 20_000;
/**
 * The most members to look at. A repeated member is not printed, so the size limit
 * alone would not bound the time.
 */
const MAX_MEMBERS = 5000;

/** One of the three parts. It writes to the report's `lines`, and counts its own size. */
class Part {
  readonly #lines: string[];
  #size = 0;
  isFull = false;

  constructor(lines: string[]) {
    this.#lines = lines;
  }

  /**
   * Writes `label` and `text`, or `…` in place of the text if this part is full.
   * Returns whether the text was written.
   */
  write(indent: string, label: string, text: string): boolean {
    if (this.isFull) return false;
    this.isFull = this.#size > PART_LIMIT;
    const shown = label + (this.isFull ? "…" : text);
    const indented = indent + shown.replaceAll("\n", "\n" + indent);
    this.#lines.push(indented);
    this.#size += indented.length;
    return !this.isFull;
  }

  dropLastLine(): void {
    this.#size -= this.#lines.pop()!.length;
  }
}

class Report {
  readonly lines: string[] = [];
  readonly #chain = new Part(this.lines);
  readonly #members = new Part(this.lines);
  readonly #frames = new Part(this.lines);
  readonly #hasFrames: boolean;
  /** The failures that lead to the current one, outermost first. */
  readonly #parents: unknown[] = [];
  #membersSeen = 0;

  constructor({ stacks }: { stacks: boolean }) {
    this.#hasFrames = stacks;
  }

  get #indent(): string {
    return "  ".repeat(this.#parents.length);
  }

  /**
   * Writes the entry for `failure`. `above` is the headline of the enclosing failure.
   * If that already quotes this failure, and there are no details to add, the entry
   * is left out.
   */
  describe(
    failure: unknown,
    label = "",
    part: Part = this.#chain,
    above?: string,
  ): void {
    if (this.#parents.includes(failure)) {
      return void part.write(this.#indent, label, "[Circular]");
    }
    const headline = headlineOf(failure);
    if (!part.write(this.#indent, label, headline)) return;
    const length = this.lines.length;
    this.#writeDetails(failure, headline, part);
    const hasDetails = this.lines.length > length;
    if (!hasDetails && above?.includes(headline)) part.dropLastLine();
  }

  #writeDetails(failure: unknown, headline: string, part: Part): void {
    const details = detailsOf(failure, { stacks: this.#hasFrames });
    this.#parents.push(failure);
    const indent = this.#indent;
    for (const frame of details.frames) {
      if (!this.#frames.write(indent, "  at ", safeLine(frame))) break;
    }
    // Each field has its own line, so that a long field hides none of the others.
    for (const field of details.fields) {
      if (!part.write(indent, "field: ", fieldText(field))) break;
    }
    for (const note of details.notes) {
      if (part.write(indent, "", note.text)) this.#writeBehindNote(note);
    }
    // A getter or a proxy that throws ends the members, and not the report.
    quietly(() => this.#writeMembers(details.members, headline, part));
    for (const cause of details.causes) this.#follow(cause, headline, part);
    for (const place of details.places) this.lines.push(indent + place);
    this.#parents.pop();
  }

  /**
   * Writes the details of the failure behind a note. The note serves as their
   * headline, and they count toward the members' limit.
   */
  #writeBehindNote({ text, failure }: Note): void {
    if (failure === undefined || this.#members.isFull) return;
    if (this.#parents.includes(failure)) return;
    if (this.#membersSeen++ >= MAX_MEMBERS) return;
    this.#writeDetails(failure, text, this.#members);
  }

  /**
   * Writes the members. If they do not all fit, a last line says so in `part`, where
   * their owner was written.
   */
  #writeMembers(members: Iterable<Link>, headline: string, part: Part): void {
    for (const member of members) {
      if (this.#members.isFull || this.#membersSeen++ >= MAX_MEMBERS) {
        return void part.write(this.#indent, "member: ", "…");
      }
      this.#follow(member, headline, this.#members);
      if (this.#members.isFull) return;
    }
  }

  #follow(
    { label, target, isRepeat }: Link,
    headline: string,
    part: Part,
  ): void {
    if (part.isFull) return;
    this.describe(target, label + ": ", part, isRepeat ? headline : undefined);
  }
}

/** A getter that we read for a report may itself call `report`. */
const guardReport = /* @__PURE__ */ reentryGuard();

export function writeReport(
  failure: unknown,
  options: { stacks: boolean },
): string {
  const report = new Report(options);
  guardReport(report, () => report.describe(failure));
  return report.lines.join("\n");
}
