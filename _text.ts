/** The most characters that one payload or note takes in a message. */
export const PAYLOAD_LIMIT = 2000;
/** The same for a message that the programmer wrote. */
export const HEADLINE_LIMIT = 10_000;
/** Once the notes have taken this many, the older ones are only counted. */
export const NOTES_LIMIT = 4000;
/** Once a report has taken this many, further causes are left out. */
export const REPORT_LIMIT = 20_000;
/** How deep into a payload a message goes. */
export const MAX_DEPTH = 32;

// Control characters but tab, line and paragraph separators, and the marks
// that reorder bidirectional text.
const UNSAFE = /[^\t -~\xa0-\u2027\u202f-\u2065\u206a-\uffff]/g;

/** How stack frames and the lines that Fallible adds to a message begin. */
const OWN_LINE = /^\n[^\S\n]*(at\s|(note|origin|location|caused by|member):)/;

/**
 * Makes text safe for a terminal or a log, and cuts it to `limit` characters.
 * With `multiline`, it keeps each line break that cannot forge a line of ours.
 */
export function clean(
  text: string,
  limit: number = PAYLOAD_LIMIT,
  multiline?: boolean,
): string {
  const safe = text.slice(0, limit + 1).replace(
    UNSAFE,
    (char, at: number) =>
      char !== "\n"
        ? "\\u" + char.charCodeAt(0).toString(16).padStart(4, "0")
        : multiline && !OWN_LINE.test(text.slice(at, limit))
        ? char
        : "\\n",
  );
  return safe.length > limit
    ? safe.slice(0, limit - 1).replace(/[\ud800-\udbff]$/, "") + "…"
    : safe;
}
