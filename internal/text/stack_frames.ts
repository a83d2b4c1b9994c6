// Captures and reads stack traces. No other file knows what a frame looks like.
import type { SourceLocation } from "../../location_types.ts";

/** The public function that the user called. */
export type Entry = object;

/** These are not in the standard, and so not in every engine or user's types. */
interface StackApi {
  stackTraceLimit?: number;
  captureStackTrace?(holder: object, entry: Entry): void;
}

// `at name (file:1:2)` or `at file:1:2`. Names and paths may both hold " (", so
// a bracket that opens an absolute path or URL is preferred to the first one.
const V8_FRAME =
  /^\s*at (?:(?:.*? \((?=[\\/]|[\w-]+:)|.*? \()(?=.*\)$)|(?:async )?)(.+):(\d+):(\d+)\)?$/;
/** `name@file:1:2`, as Firefox and WebKit write it. */
const BROWSER_FRAME = /@(.+):(\d+):(\d+)$/;
/** How the runtimes' own files begin. */
const RUNTIME_FILE = /^(node|ext|bun|internal):|^native$/;
/** `<anonymous>` and `page.js line 2 > eval` stand for code that is in no file. */
const NO_FILE = />$| > /;

function placeOf(frame: string): SourceLocation | undefined {
  const [, file, line, column] = V8_FRAME.exec(frame) ??
    BROWSER_FRAME.exec(frame) ?? [];
  return file ? { file, line: +line!, column: +column! } : undefined;
}

/** Where a frame is, unless that is inside the runtime or in no file. */
export function parseFrame(frame = ""): SourceLocation | undefined {
  const place = placeOf(frame);
  const isInFile = place && isProgramFrame(frame) && !NO_FILE.test(place.file);
  return isInFile ? place : undefined;
}

/** Whether a line of a stack is a frame of the program, and not of the runtime. */
export function isProgramFrame(line: string): boolean {
  const place = placeOf(line);
  // WebKit gives evaluated code no place at all.
  return place ? !RUNTIME_FILE.test(place.file) : line.endsWith("@");
}

/** Whether the engine can start a stack below a given function. */
function canCutStacks(): boolean {
  return (Error as StackApi).captureStackTrace !== undefined;
}

/** Gives `holder` the stack from the line that called `entry`, where it can. */
function capture(holder: object, entry: Entry): void {
  const api = Error as StackApi;
  // Bun's `captureStackTrace` overlooks a limit of 0.
  if (api.stackTraceLimit !== 0) api.captureStackTrace?.(holder, entry);
}

/**
 * The stack from the line that called `entry` down, or all of it where the
 * engine cannot cut it. It is captured apart from any message, so that no
 * payload can forge a frame.
 *
 * `entry` must still be on the stack: Bun and WebKit drop the frame of a function
 * that ends in `return f()`.
 */
export function framesBelow(entry: Entry): string[] {
  const holder: { stack?: unknown } = canCutStacks() ? {} : new Error();
  capture(holder, entry);
  const lines = `${holder.stack}`.split("\n");
  const first = lines.findIndex(isProgramFrame);
  // Frames that have no place are still better than none.
  return lines.slice(first < 0 ? 1 : first);
}

/** The user's line: the top of `frames`, if they could be cut to start there. */
export function locationOf(frames: string[]): SourceLocation | undefined {
  return canCutStacks() ? parseFrame(frames[0]) : undefined;
}

/**
 * Gives `error` the stack of whoever called or awaits `entry`. Where the engine
 * keeps no async frames, or nobody awaits, it gets the frames that there are.
 */
export function restack(error: Error, entry: Entry): void {
  capture(error, entry);
  if (!`${error.stack}`.split("\n").some(isProgramFrame)) {
    capture(error, restack);
  }
}

/** Whether stacks open with the error's message, as on V8 and Bun. */
let writesHeader: boolean | undefined;

/**
 * Starts the stack of `error` below `entry` in Firefox and WebKit. Unlike V8, they
 * show a new error's constructors, and WebKit captures only once for an error.
 */
export function cutBrowserStack(error: Error, entry: Entry): void {
  writesHeader ??= `${new Error("header").stack}`.startsWith("Error: header");
  if (writesHeader || !canCutStacks()) return;
  const frames = framesBelow(entry);
  if (frames.some(isProgramFrame)) error.stack = frames.join("\n");
}

/** Whether a frame is that of a function which is waiting at an `await`. */
export function isAsyncFrame(frame: string): boolean {
  return frame.trimStart().startsWith("at async ");
}

/** The name of a frame's function, without that of its class. */
export function functionNameOf(frame: string): string {
  return /([\w$]+)(?: \(|@)/.exec(frame)?.[1] ?? "";
}

/** The frames in the stack of any error, each without its `at`. */
export function framesOf({ stack, message }: Error): string[] {
  if (typeof stack !== "string") return [];
  // Where the stack opens with the message, that may hold forged frames.
  const start = stack.indexOf(message);
  const opensWithMessage = start >= 0 &&
    !stack.slice(0, start).includes("\n") &&
    !BROWSER_FRAME.test(stack.split("\n", 1)[0]!);
  const rest = opensWithMessage
    ? stack.slice(start + message.length).split("\n").slice(1)
    : stack.split("\n");
  return rest
    .filter((line) => /^\s+at /.test(line) || BROWSER_FRAME.test(line))
    .map((line) => line.replace(/^\s+at /, ""));
}
