import { assert, assertEquals } from "@std/assert";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { type SourceLocation, trackOrigins } from "../../mod.ts";

function pathOf(file: string): string {
  return file.startsWith("file:") ? fileURLToPath(file) : file;
}

/** Asserts that `places` are the lines of a file that end in `// <marker>`. */
export function assertLines(
  url: string,
  marker: string,
  places: (SourceLocation | undefined)[],
): void {
  const marked = readFileSync(pathOf(url), "utf8").split("\n")
    .flatMap((text, index) => text.endsWith("// " + marker) ? [index + 1] : []);
  assert(marked.length > 0, `No line is marked "${marker}"`);
  assertEquals(
    places.map((at) => at && `${pathOf(at.file)}:${at.line}`),
    marked.map((line) => `${pathOf(url)}:${line}`),
  );
}

/** Turns origins on for the rest of a block. */
export function tracking(): Disposable {
  trackOrigins(true);
  return { [Symbol.dispose]: () => trackOrigins(false) };
}
