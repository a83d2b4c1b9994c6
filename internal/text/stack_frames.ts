// Captures and reads stack traces. No other file knows what a frame looks like.
import type { SourceLocation } from "../../location_types.ts";
import { tagOf } from "../base/value_kinds.ts";

/** The public function that the user called. */
export type Entry = object;

/** These members of `Error` are not standard, so an engine or a user's types may lack them. */
interface StackApi {
  stackTraceLimit?: number;
  captureStackTrace?(holder: object, entry: Entry): void;
}

// A stack holds the error's message, which may be long and hostile. So each of
// these patterns takes time in proportion to the length of a line.

/** The `:line:column` at the end of a frame, which V8 may close with a bracket. */
const POSITION = /:(\d+):(\d+)(\)?)$/;
/** How V8 and Bun begin a frame. */
const V8_START = /^\s*at (async )?/;
/** How an absolute path or a URL begins. */
const PATH_START = /^([\\/]|[\w-]+:)/;
/** How the runtimes' own files begin. */
const RUNTIME_FILE = /^(node|ext|bun|internal):|^native$/;
/** `<anonymous>` and `page.js line 2 > eval` stand for code that is in no file. */
const NO_FILE = />$| > /;

/** Reads `at name (file:1:2)`, `at file:1:2`, or a browser's `name@file:1:2`. */
function placeOf(frame: string): SourceLocation | undefined {
  const position = POSITION.exec(frame);
  if (!position) return undefined;
  const [, line, column, bracket] = position;
  const head = frame.slice(0, position.index);
  const file = V8_START.test(head) && !bracket
    ? head.replace(V8_START, "")
    : fileAfter(bracket ? " (" : "@", head);
  return file ? { file, line: +line!, column: +column! } : undefined;
}

/**
 * The file in a frame's text. Both the function's name and the file may hold
 * `separator`, so we prefer to split just before an absolute path or a URL.
 */
function fileAfter(separator: string, text: string): string {
  const [, ...parts] = text.split(separator);
  const start = parts.findIndex((part) => PATH_START.test(part));
  return parts.slice(start < 0 ? 0 : start).join(separator);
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

/** Gives `holder` a stack that starts at the line that called `entry`, if the engine can. */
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

/** The user's line, which is the first of `frames` if the engine can cut stacks. */
export function locationOf(frames: string[]): SourceLocation | undefined {
  return canCutStacks() ? parseFrame(frames[0]) : undefined;
}

/** Whether stacks open with the error's message, as on V8 and Bun. */
let writesHeader: boolean | undefined;

function isBrowserStyle(): boolean {
  writesHeader ??= `${new Error("header").stack}`.startsWith("Error: header");
  return !writesHeader;
}

/**
 * Makes an error without capturing frames, which is costly. The caller gives the
 * error its stack later.
 */
export function withoutStack<E extends Error>(make: () => E): E {
  return withLimit(0, make);
}

/** The lowest limit under which an error has a `stack`. That is 0 on V8, and 1 on Bun. */
let lowestLimit: number | undefined;

/** As `withoutStack`, for an error whose `stack` a user may read before it is replaced. */
export function withShortStack<E extends Error>(make: () => E): E {
  lowestLimit ??= withoutStack(() => new Error()).stack === undefined ? 1 : 0;
  return withLimit(lowestLimit, make);
}

/** Calls `make` while a new error captures at most this many `frames`. */
function withLimit<E extends Error>(frames: number, make: () => E): E {
  // Firefox and WebKit may not capture again, so there the error keeps its first stack.
  if (isBrowserStyle() || !canCutStacks()) return make();
  const limit = (Error as StackApi).stackTraceLimit;
  if (limit === 0) return make();
  // We use `Reflect.set`, since an assignment would throw where `Error` is frozen.
  Reflect.set(Error, "stackTraceLimit", frames);
  try {
    return make();
  } finally {
    Reflect.set(Error, "stackTraceLimit", limit);
  }
}

/** Gives `error` the stack of whoever called `entry`, which is not async and is running. */
export function restackSync(error: Error, entry: Entry): void {
  if (isBrowserStyle()) cutBrowserStack(error, entry);
  else capture(error, entry);
}

/**
 * Gives `error` the stack of the code that called or awaits `entry`. If no code does,
 * the stack has no frames. We avoid reading `error.stack`, since V8 formats it then.
 */
export function restack(error: Error, entry: Entry): void {
  if (isBrowserStyle()) return cutBrowserStack(error, entry);
  if (tagOf(entry).startsWith("Async")) capture(error, entry);
  // A compiler may have lowered an async `entry`, which is then not on the stack.
  else captureSomeFrames(error, entry);
}

/**
 * As `capture`, but if cutting at `entry` leaves no frames, the error gets the
 * current frames.
 */
export function captureSomeFrames(error: Error, entry: Entry): void {
  capture(error, entry);
  if (!`${error.stack}`.split("\n").some(isProgramFrame)) {
    capture(error, captureSomeFrames);
  }
}

/**
 * Starts the stack of `error` below `entry` in Firefox and WebKit. Unlike V8, they
 * show a new error's constructors, and WebKit captures only once for an error.
 */
export function cutBrowserStack(error: Error, entry: Entry): void {
  if (!isBrowserStyle() || !canCutStacks()) return;
  const frames = framesBelow(entry);
  if (frames.some(isProgramFrame)) error.stack = frames.join("\n");
}

/** Whether a frame is that of a function which is waiting at an `await`. */
export function isAsyncFrame(frame: string): boolean {
  return frame.trimStart().startsWith("at async ");
}

/** The name of a frame's function, without that of its class. */
export function functionNameOf(frame: string): string {
  return /(?:^|[^\w$])([\w$]+)(?: \(|@)/.exec(frame)?.[1] ?? "";
}

/** The lines in the stack of any error that are frames. */
export function framesOf({ stack, message }: Error): string[] {
  if (typeof stack !== "string") return [];
  const lines = stack.split("\n");
  // Where the stack opens with the message, that may hold forged frames.
  const start = stack.indexOf(message);
  const opensWithMessage = start >= 0 && start <= lines[0]!.length &&
    !isBrowserFrame(lines[0]!);
  const rest = opensWithMessage
    ? stack.slice(start + message.length).split("\n").slice(1)
    : lines;
  return rest.filter((line) => /^\s+at /.test(line) || isBrowserFrame(line));
}

function isBrowserFrame(line: string): boolean {
  return !V8_START.test(line) && !line.endsWith(")") &&
    placeOf(line) !== undefined;
}

/** A frame without the `at` that some engines put before it. */
export function frameText(frame: string): string {
  return frame.replace(/^\s+at /, "");
}
