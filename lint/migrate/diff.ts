// Shows edits as a unified diff, which `git apply` takes.
import { applied, type Edit } from "./edits.ts";

const CONTEXT_LINES = 3;

/** The old lines from `from` up to `to`, counted from 0, and what stands in their place. */
interface Change {
  readonly from: number;
  readonly to: number;
  readonly lines: string[];
}

/** Each line keeps its line ending. */
function linesOf(text: string): string[] {
  return text === "" ? [] : text.split(/(?<=\n)/);
}

/** Splits `items` into runs, each of items that belong with the one before. */
function runsOf<T>(items: T[], belongs: (last: T, next: T) => boolean): T[][] {
  const runs: T[][] = [];
  for (const item of items) {
    const run = runs.at(-1);
    if (run && belongs(run.at(-1)!, item)) run.push(item);
    else runs.push([item]);
  }
  return runs;
}

function changesOf(original: string, old: string[], edits: Edit[]): Change[] {
  const starts = [0];
  for (const line of old) starts.push(starts.at(-1)! + line.length);
  const lineAt = (offset: number) =>
    Math.min(starts.findLastIndex((start) => start <= offset), old.length - 1);
  return runsOf(
    edits,
    (last, next) => lineAt(next.start) <= lineAt(last.end) + 1,
  ).map((run) => {
    let from = lineAt(run[0]!.start);
    let to = lineAt(run.at(-1)!.end) + 1;
    const lines = linesOf(
      applied(original, run, { start: starts[from]!, end: starts[to]! }),
    );
    for (; from < to && lines[0] === old[from]; from++) lines.shift();
    for (; from < to && lines.at(-1) === old[to - 1]; to--) lines.pop();
    return { from, to, lines };
  });
}

function marked(mark: string, lines: string[]): string {
  return lines.map((line) =>
    mark + line +
    (line.endsWith("\n") ? "" : "\n\\ No newline at end of file\n")
  ).join("");
}

export function unifiedDiff(
  name: string,
  original: string,
  edits: Edit[],
): string {
  const old = linesOf(original);
  const hunks = runsOf(
    changesOf(original, old, edits),
    (last, next) => next.from - last.to <= 2 * CONTEXT_LINES,
  );
  let diff = `--- a/${name}\n+++ b/${name}\n`;
  let growth = 0;
  for (const hunk of hunks) {
    const first = Math.max(hunk[0]!.from - CONTEXT_LINES, 0);
    const last = Math.min(hunk.at(-1)!.to + CONTEXT_LINES, old.length);
    const growthBefore = growth;
    let body = "";
    let done = first;
    for (const { from, to, lines } of hunk) {
      body += marked(" ", old.slice(done, from)) +
        marked("-", old.slice(from, to)) + marked("+", lines);
      growth += lines.length - (to - from);
      done = to;
    }
    const size = last - first;
    const oldRange = `${first + 1},${size}`;
    const newRange = `${first + growthBefore + 1},${
      size + growth - growthBefore
    }`;
    diff += `@@ -${oldRange} +${newRange} @@\n${body}${
      marked(" ", old.slice(done, last))
    }`;
  }
  return diff;
}
