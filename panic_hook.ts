// Lets an application see each panic before it is thrown.
import { checkOptionalFunction } from "./internal/checks/arguments.ts";
import { setPanicListener } from "./internal/base/hook_slot.ts";
import type { Panic } from "./internal/panics/panic_class.ts";
import { isPanic } from "./panic.ts";

/** Sees a panic just before it is thrown. What it returns is not waited for. */
export type PanicHook = (panic: Panic) => unknown;

let current: PanicHook | undefined;

/** What keeps a hook that panics from calling itself without end. */
const guard = {
  /** The hook is on the stack, so a panic now is its own. */
  isRunning: false,
  /** Calls of an async hook that have not settled yet. */
  unsettledCalls: 0,
  /**
   * A panic after an `await` in the hook cannot be told from any other, until
   * the hook's promise rejects with it. The hook then hears nothing more until
   * all its calls have settled.
   */
  isMuted: false,
};

function announce(panic: Error): void {
  if (guard.isRunning || guard.isMuted) return;
  guard.isRunning = true;
  try {
    Promise.resolve(current?.(panic as Panic)).then(
      onHookSettled,
      onHookRejected,
    );
    guard.unsettledCalls++;
  } catch {
    // The first panic is the one to report, and it is about to be thrown.
  }
  guard.isRunning = false;
}

function onHookSettled(): void {
  guard.unsettledCalls--;
  if (guard.unsettledCalls === 0) guard.isMuted = false;
}

function onHookRejected(thrown: unknown): void {
  if (isPanic(thrown)) guard.isMuted = true;
  onHookSettled();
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
  checkOptionalFunction(hook, "hook");
  const previous = current;
  current = hook;
  setPanicListener(announce);
  return previous;
}
