// Hides the password of each URL in a text.
//
// The URL need not be valid, since an invalid one is what ends up in an error.

const MASK = "***";
/** The user's name and its colon. A bracket opens an IPv6 address instead. */
const USER = /^[^\s:/?#[]*:/;
/** A port, which may have a sentence's punctuation after it. */
const PORT = /^\d+[.,;:)'"]*$/;

export function maskPasswords(text: string): string {
  const [start, ...rests] = text.split("://");
  return [start, ...rests.map(maskAfterScheme)].join("://");
}

function maskAfterScheme(text: string): string {
  const user = USER.exec(text)?.[0];
  if (!user) return text;
  const rest = text.slice(user.length);
  const length = passwordLength(rest);
  return length > 0 ? user + MASK + rest.slice(length) : text;
}

/** The length of the password with which `text` starts, or less than 1 for none. */
function passwordLength(text: string): number {
  const word = text.split(/\s/, 1)[0]!;
  const beforePath = word.split(/[/?#]/, 1)[0]!;
  if (beforePath.includes("@")) return beforePath.lastIndexOf("@");
  if (PORT.test(beforePath)) return 0;
  // The password holds a character that should have been escaped.
  if (word.includes("@")) return word.lastIndexOf("@");
  return text.split("\n", 1)[0]!.indexOf("@");
}
