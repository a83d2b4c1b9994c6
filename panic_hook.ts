import { checkFunction } from "./_check.ts";
import { setAnnouncer } from "./_panic.ts";
import { isPanic, type Panic } from "./panic.ts";

/** Sees a panic just before it is thrown. What it returns is not waited for. */
export type PanicHook = (panic: Panic) => unknown;

let current: PanicHook | undefined;
let running = false;
// A hook that panics after an `await` cannot be told from other code until its
// promise rejects. From then on it is muted until all its calls have ended.
let unfinished = 0;
let muted = false;

function finish(thrown?: unknown): void {
  muted = --unfinished > 0 && (muted || isPanic(thrown));
}

function announce(panic: Panic): void {
  if (running || muted) return;
  running = true;
  try {
    Promise.resolve(current?.(panic)).then(() => finish(), finish);
    unfinished++;
  } catch {
    // The first panic is the one to report, and it is about to be thrown.
  }
  running = false;
}

/**
 * Sets the function that sees each {@linkcode Panic} before it is thrown, or
 * removes it, and gives the previous one. What the hook throws is dropped.
 *
 * @example
 * ```ts
 * import { none, setPanicHook } from "@fallible/core";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * const seen: string[] = [];
 * const previous = setPanicHook((panic) => seen.push(panic.message));
 * assertThrows(() => none().unwrap());
 * setPanicHook(previous);
 * assertEquals(seen, ["Option is none"]);
 * ```
 */
export function setPanicHook(
  hook: PanicHook | undefined,
): PanicHook | undefined {
  if (hook !== undefined) checkFunction(hook, "hook");
  const previous = current;
  current = hook;
  setAnnouncer(announce);
  return previous;
}
