// Hides the password of each URL in a text.
//
// The URL need not be valid, since an invalid one is what ends up in an error.
import { MASK } from "./credential_headers.ts";

const AFTER_SCHEME = "://";
/** The user's name and its colon. A bracket opens an IPv6 address instead. */
const USER = /^[^\s:/?#[]*:/;
/** A port, which may have a sentence's punctuation after it. */
const PORT = /^\d+[.,;:)'"]*$/;
/** A text that ends with the scheme of a web address. */
const WEB_SCHEME = /(^|[^a-z\d+.-])(https?|wss?):\/\/$/i;
/** A port that ends a value in JSON or CSV, where a quote may be escaped. */
const PORT_BEFORE_SEPARATOR = /^\d+(\\*["'`]|[,;])/;
/** The end of a string in JSON, and so of an address that has no port. */
const STRING_END = /"[,}\]]/;
const END_OF_WORD = /\s|:\/\//;

/**
 * Gives `text` with its passwords masked, cut to `limit` characters. It reads beyond
 * the cut only to find the end of a password.
 */
export function maskPasswords(text: string, limit: number = Infinity): string {
  return mask(text, limit, lengthInField);
}

/** As {@linkcode maskPasswords}, for a message or a note, where `:` and `@` are common. */
export function maskPasswordsInProse(text: string): string {
  return mask(text, Infinity, lengthInProse);
}

function mask(
  text: string,
  limit: number,
  passwordLength: (text: string) => number,
): string {
  let masked = "";
  let rest = text;
  while (masked.length < limit) {
    const visible = rest.slice(0, limit - masked.length);
    const index = visible.indexOf(AFTER_SCHEME);
    if (index < 0) return masked + visible;
    const start = visible.slice(0, index + AFTER_SCHEME.length);
    masked += start;
    rest = rest.slice(start.length);

    const user = USER.exec(visible.slice(start.length))?.[0];
    if (!user) continue;
    const afterUser = rest.slice(user.length);
    // In `jdbc://mysql://`, the second colon begins another URL, and no password.
    if (afterUser.startsWith("//")) continue;
    if (WEB_SCHEME.test(start) && isEndOfAddress(user, afterUser)) continue;
    const length = passwordLength(afterUser);
    if (length <= 0) continue;
    masked += user + MASK;
    rest = afterUser.slice(length);
  }
  return masked.slice(0, limit);
}

/** Whether `user` is really a host, and the address ends after it. */
function isEndOfAddress(user: string, afterUser: string): boolean {
  return PORT_BEFORE_SEPARATOR.test(afterUser) || STRING_END.test(user);
}

// Each function below returns the length of the password at the start of `text`, or
// less than 1 if there is none.

/** A field holds one value, so its password may have a space. */
function lengthInField(text: string): number {
  return lengthInWord(text) ?? upTo(text, /\n|:\/\//).indexOf("@");
}

/** A message of ours may have been cut inside the password, before the `@`. */
function lengthInProse(text: string): number {
  const word = upTo(text, END_OF_WORD);
  const isPort = /^\d+…/.test(word);
  return lengthInWord(text) ?? (isPort ? 0 : word.indexOf("…"));
}

/**
 * Looks only as far as the next space, and returns `undefined` if that is not enough
 * to decide.
 */
function lengthInWord(text: string): number | undefined {
  const beforePath = upTo(text, /[\s/?#]|:\/\//);
  if (beforePath.includes("@")) return beforePath.lastIndexOf("@");
  if (PORT.test(beforePath)) return 0;
  // The password holds a character that should have been escaped.
  const word = upTo(text, END_OF_WORD);
  return word.includes("@") ? word.lastIndexOf("@") : undefined;
}

function upTo(text: string, end: RegExp): string {
  return text.slice(0, end.exec(text)?.index);
}
