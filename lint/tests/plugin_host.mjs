// Calls the plugin's rule in this process, as a linter would.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import plugin from "../dist/plugin.js";

export function problemsIn(folder, name, text) {
  const problems = [];
  plugin.rules["must-use"].create({
    filename: join(folder, name),
    sourceCode: { text },
    report: (problem) => problems.push(problem),
  }).Program();
  return problems;
}

/** Each finding as its line and its message. */
export function lint(
  folder,
  name,
  text = readFileSync(join(folder, name), "utf8"),
) {
  return problemsIn(folder, name, text).map((
    { range: [start], message },
  ) => [text.slice(0, start).split("\n").length, message]);
}

/** `text` with the suggestion of `problem` applied, or nothing if it has none. */
export function mended(text, { suggest: [suggestion] }) {
  return suggestion?.fix().reverse().reduce(
    (each, { range, text }) =>
      each.slice(0, range[0]) + text + each.slice(range[1]),
    text,
  );
}
