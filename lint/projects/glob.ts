// Globs, as shells and config files write them.
import { sep } from "node:path";

const SEPARATOR = "[\\\\/]";
const IN_NAME = "[^\\\\/]";

const WILDCARDS: Record<string, string> = {
  "/**/": `${SEPARATOR}(?:.*${SEPARATOR})?`,
  "**": ".*",
  "*": IN_NAME + "*",
  "?": IN_NAME,
  "/": SEPARATOR,
};

/** A test for the paths that `glob` names, and for all that lies under them. */
export function globToRegExp(glob: string): RegExp {
  return new RegExp(
    `^${sourceOf(glob.replaceAll(sep, "/"))}(?:${SEPARATOR}|$)`,
  );
}

function sourceOf(glob: string): string {
  return glob.replace(/\/\*\*\/|\*\*|\{[^{}]*\}|\[[^[\]/]+\]|\W/g, (token) => {
    if (token.length > 1 && token.startsWith("{")) {
      return `(?:${token.slice(1, -1).split(",").map(sourceOf).join("|")})`;
    }
    // Brackets are a choice of characters, or else a route such as `[id]`.
    if (token.length > 1 && token.startsWith("[")) {
      return `(?:${token.replace("[!", "[^")}|${token.replace(/\W/g, "\\$&")})`;
    }
    return WILDCARDS[token] ?? "\\" + token;
  });
}
