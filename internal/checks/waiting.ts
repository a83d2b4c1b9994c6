// Argument checks for the functions that wait.
import type { CleanupOptions, JoinOptions } from "../../waiting_types.ts";
import { checkOptionalFunction, invalid } from "./arguments.ts";
import { isObject, isSignal, isThenable } from "../base/value_kinds.ts";

/**
 * Keeps a promise that is being refused from becoming an unhandled rejection.
 * Other thenables are left alone, since `then` may be what starts them.
 */
export function disown(task: unknown): void {
  if (task instanceof Promise) task.catch(() => {});
}

export function checkTask(task: unknown): void {
  if (typeof task !== "function" && !isThenable(task)) {
    throw invalid("task", "a function or a promise", task);
  }
}

/**
 * Accepts any number but `NaN`. `given` is the user's argument, from which `ms` was
 * computed.
 */
export function checkDuration(
  name: string,
  ms: unknown,
  expected = "a number of ms",
  given = ms,
): void {
  if (typeof ms !== "number") throw invalid(name, expected, given);
  if (isNaN(ms)) throw invalid(name, expected, given, RangeError);
}

export function checkCount(name: string, count: number): void {
  checkDuration(name, count, "a positive integer");
  const isWhole = Number.isInteger(count) || count === Infinity;
  if (count < 1 || !isWhole) {
    throw invalid(name, "a positive integer", count, RangeError);
  }
}

export function checkOptionalBoolean(value: unknown, name: string): void {
  if (value !== undefined && typeof value !== "boolean") {
    throw invalid(name, "a boolean", value);
  }
}

/** Checks that `options` is an object, and the `signal` in it. */
export function checkOptions(options: unknown): void {
  // A signal in place of `{ signal }` would otherwise be ignored in silence.
  if (!isObject(options) || isSignal(options)) {
    throw invalid("options", "a plain object", options);
  }
  const { signal } = options as { signal?: unknown };
  if (signal !== undefined) checkSignal(signal, "signal");
}

/**
 * We add no listener to an aborted signal, so a mock of an aborted signal needs no
 * methods.
 */
export function checkSignal(signal: unknown, name: string): void {
  const isUsable = isSignal(signal) && (signal.aborted || canBeHeard(signal));
  if (!isUsable) throw invalid(name, "an AbortSignal", signal);
}

function canBeHeard(signal: AbortSignal): boolean {
  return typeof signal.addEventListener === "function" &&
    typeof signal.removeEventListener === "function";
}

/** As {@linkcode checkOptions}, for a function that can abort its tasks. */
export function checkCleanupOptions(options: unknown): void {
  checkOptions(options);
  const { grace, keepSignal, onLate } = options as CleanupOptions;
  if (grace !== undefined) checkDuration("grace", grace);
  checkOptionalBoolean(keepSignal, "keepSignal");
  checkOptionalFunction(onLate, "onLate");
}

export function checkJoinOptions(
  options: unknown,
): asserts options is JoinOptions {
  checkCleanupOptions(options);
  const { concurrency = Infinity } = options as JoinOptions;
  checkCount("concurrency", concurrency);
}
