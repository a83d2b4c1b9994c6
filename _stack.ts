/** A place in a source file. Lines and columns count from 1. */
export interface SourceLocation {
  /** The path or URL, as the runtime writes it in a stack trace. */
  readonly file: string;
  /** The line within the file. */
  readonly line: number;
  /** The column within the line. */
  readonly column: number;
}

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
