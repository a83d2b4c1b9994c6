// Captures and reads stack traces. No other file knows what a frame looks like.
import type { SourceLocation } from "../location_types.ts";

/** The public function that the user called. */
export type Entry = object;

// `at name (file:1:2)` or `at file:1:2`. Names and paths may both hold " (", so
// a bracket that opens an absolute path or URL is preferred to the first one.
const FRAME =
  /^\s*at (?:(?:.*? \((?=[\\/]|[\w-]+:)|.*? \()(?=.*\)$)|(?:async )?)(.+):(\d+):(\d+)\)?$/;
// The last is `<anonymous>`, where `eval` puts its code.
const RUNTIME = /^(node|ext|bun|internal):|^native$|>$/;

/** Where a frame is, unless that is inside the runtime. */
export function parseFrame(frame = ""): SourceLocation | undefined {
  const [, file, line, column] = FRAME.exec(frame) ?? [];
  return file && !RUNTIME.test(file)
    ? { file, line: +line!, column: +column! }
    : undefined;
}

/** Gives `holder` the stack from the line that called `entry`, where it can. */
export function capture(holder: object, entry: Entry): void {
  // Not in the standard, and so not in every user's types.
  const host = Error as {
    stackTraceLimit?: number;
    captureStackTrace?(holder: object, entry: Entry): void;
  };
  // Bun's `captureStackTrace` overlooks a limit of 0.
  if (host.stackTraceLimit) host.captureStackTrace?.(holder, entry);
}

/**
 * The stack from the line that called `entry` down. It is captured apart from
 * any message, so that no payload can forge a frame.
 *
 * Call it as an argument inside `entry`, not further down: Bun drops the frame
 * of a function that ends in `return f()`, and could then not find `entry`.
 */
export function framesBelow(entry: Entry): string[] {
  const holder: { stack?: unknown } = {};
  capture(holder, entry);
  const frames = `${holder.stack}`.split("\n");
  const first = frames.findIndex((frame) => parseFrame(frame));
  return frames.slice(first < 0 ? 1 : first);
}

/** The callback that a feature is calling right now, and that feature. */
let relayedCallback: unknown;
let relayingEntry: Entry | undefined;

/**
 * Calls a user's `callback` for the feature `entry`. If the callback is one of
 * ours, as in `attempt(fn, panic)`, it is then located where `entry` was called.
 */
export function relay<Args extends unknown[], T>(
  entry: Entry,
  callback: (...args: Args) => T,
  ...args: Args
): T {
  relayedCallback = callback;
  relayingEntry = entry;
  try {
    return callback(...args);
  } finally {
    relayedCallback = relayingEntry = undefined;
  }
}

/**
 * As {@linkcode framesBelow}, for an `entry` that this package may itself have
 * called, as in `result.mapErr(panic)`: our frames are dropped from the top.
 */
export function userFrames(entry: Entry): string[] {
  const frames = framesBelow(
    entry === relayedCallback ? relayingEntry! : entry,
  );
  const folder = internalFolder();
  if (!folder) return frames;
  const first = frames.findIndex((frame) =>
    parseFrame(frame)?.file.startsWith(folder) === false
  );
  return first < 0 ? [] : frames.slice(first);
}

/** The folder of this file. In a bundle it has none of its own. */
function internalFolder(): string | undefined {
  // Not cached: the path changes if source maps are switched on later.
  const file = parseFrame(framesBelow(framesBelow)[0])?.file;
  return file?.match(/^(.*internal[\\/])stack_frames\.[jt]s/)?.[1];
}
