// Captures and reads stack traces. No other file knows what a frame looks like.
import type { SourceLocation } from "../location_types.ts";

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
  if (!place || RUNTIME_FILE.test(place.file)) return undefined;
  return NO_FILE.test(place.file) ? undefined : place;
}

/** Whether a line of a stack is a frame of the program, and not of the runtime. */
function isProgramFrame(line: string): boolean {
  const place = placeOf(line);
  // WebKit gives evaluated code no place at all.
  return place ? !RUNTIME_FILE.test(place.file) : line.endsWith("@");
}

function fromFirstProgramFrame(lines: string[]): string[] {
  const first = lines.findIndex(isProgramFrame);
  return first < 0 ? [] : lines.slice(first);
}

/** Whether the engine can start a stack below a given function. */
function canCutStacks(): boolean {
  return (Error as StackApi).captureStackTrace !== undefined;
}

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
 * Call it as an argument inside `entry`, not further down: Bun and WebKit drop
 * the frame of a function that ends in `return f()`.
 */
export function framesBelow(entry: Entry): string[] {
  const holder: { stack?: unknown } = canCutStacks() ? {} : new Error();
  capture(holder, entry);
  const lines = `${holder.stack}`.trimEnd().split("\n");
  const frames = fromFirstProgramFrame(lines);
  // Frames that have no place are still better than none.
  return frames.length > 0 ? frames : lines.slice(1);
}

/** The user's line: the top of `frames`, if they could be cut to start there. */
export function locationOf(frames: string[]): SourceLocation | undefined {
  return canCutStacks() ? parseFrame(frames[0]) : undefined;
}

/**
 * Gives `error` the stack of whoever awaits `entry`. Where the engine keeps no
 * async frames, or nobody awaits, it gets the frames that there are.
 */
export function restack(error: Error, entry: Entry): void {
  capture(error, entry);
  if (!`${error.stack}`.split("\n").some(isProgramFrame)) {
    capture(error, restack);
  }
}

/** The prototypes of our classes whose methods call a user's callback. */
const ownPrototypes: object[] = [];

/** Lets {@linkcode userFrames} know the methods of `Class` inside a bundle. */
export function withKnownMethods<C extends { prototype: object }>(Class: C): C {
  ownPrototypes.push(Class.prototype);
  return Class;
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
  if (!canCutStacks()) return frames;
  const folder = internalFolder();
  let rest = fromFirstProgramFrame(frames);
  while (rest.length > 0) {
    const below = fromFirstProgramFrame(rest.slice(1));
    const isOurs = folder
      ? placeOf(rest[0]!)?.file.startsWith(folder)
      : isOwnMethod(rest[0]!, below[0]);
    if (!isOurs) break;
    rest = below;
  }
  return rest;
}

/**
 * In a bundle, all frames have one file. A method's name survives minifying, but
 * a user's method can have it too, so ours must also prove to be the one that
 * `caller` called.
 */
function isOwnMethod(frame: string, caller: string | undefined): boolean {
  const name = /(\w+)(?: \(|@)/.exec(frame)?.[1] ?? "";
  return ownPrototypes.some((prototype) =>
    Object.hasOwn(prototype, name) &&
    framesBelow(Reflect.get(prototype, name)).find(isProgramFrame) === caller
  );
}

/** The folder of this file. In a bundle it has none of its own. */
function internalFolder(): string | undefined {
  // Not cached: the path changes if source maps are switched on later.
  const file = parseFrame(framesBelow(framesBelow)[0])?.file;
  return file?.match(/^(.*internal[\\/])stack_frames\.[jt]s/)?.[1];
}
