// Bounds and escapes users' text, so that it cannot flood or forge a log.

/** The most characters that one payload or note takes in a message. */
export const PAYLOAD_LIMIT = 2000;
/** The most characters that a message written by the programmer takes. */
export const HEADLINE_LIMIT = 10_000;
/** Once the notes have taken this many, the older ones are only counted. */
export const NOTES_LIMIT = 4000;
/** How deep into a payload a message goes. */
export const MAX_DEPTH = 32;

// Control characters but tab, line and paragraph separators, and the marks
// that reorder bidirectional text.
const UNSAFE = /[^\t -~\xa0-\u2027\u202f-\u2065\u206a-\uffff]/g;

/** What is left at the end of a text that was cut inside a surrogate pair. */
const HALF_A_PAIR = /[\ud800-\udbff]$/;

/** The labels that no line of a panic's message may start with, unless it is ours. */
const MESSAGE_LABELS = [
  "note",
  "origin",
  "location",
  "caused by",
  "member",
] as const;

/** Labels that only a report uses. A panic's message may have a line that starts with one. */
export const REPORT_LABELS = ["field", "suppressed"] as const;

export type Label = (typeof MESSAGE_LABELS | typeof REPORT_LABELS)[number];

/** Makes text into one line that is safe for a terminal or a log. */
export function safeLine(text: string, limit: number = PAYLOAD_LIMIT): string {
  // One character more than fits shows whether the text is too long.
  const head = text.slice(0, limit + 1);
  return shorten(head.replace(UNSAFE, escapeCharacter), limit);
}

/** As {@linkcode safeLine}, but keeps each break that cannot forge a line of ours. */
export function safeHeadline(
  text: string,
  moreLabels: readonly Label[] = [],
): string {
  const labels = [...MESSAGE_LABELS, ...moreLabels];
  const [first, ...rest] = text.slice(0, HEADLINE_LIMIT + 1).split("\n")
    .map((line) => line.replace(UNSAFE, escapeCharacter));
  const more = rest.map((line) =>
    (looksLikeOurs(line, labels) ? "\\n" : "\n") + line
  );
  return shorten(first + more.join(""), HEADLINE_LIMIT);
}

function looksLikeOurs(line: string, labels: Label[]): boolean {
  const start = line.trimStart();
  const isFrame = /^at(\s|$)/.test(start);
  return isFrame || labels.some((label) => start.startsWith(label + ":"));
}

function escapeCharacter(character: string): string {
  if (character === "\n") return "\\n";
  return "\\u" + character.charCodeAt(0).toString(16).padStart(4, "0");
}

export function shorten(text: string, limit: number): string {
  if (text.length <= limit) return text;
  return text.slice(0, limit - 1).replace(HALF_A_PAIR, "") + "…";
}
