// Argument checks for the functions that wait.
import { invalid } from "./_check.ts";

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then ===
    "function";
}

/** By shape, so that a signal from another realm or a polyfill counts. */
export function isSignal(value: unknown): value is AbortSignal {
  const signal = value as AbortSignal | undefined;
  return typeof signal?.aborted === "boolean" && !!signal.addEventListener;
}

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

/** Any number but `NaN` is a duration. */
export function checkDuration(
  name: string,
  ms: unknown,
  expected = "a number of ms",
): number {
  if (typeof ms !== "number") throw invalid(name, expected, ms);
  if (Number.isNaN(ms)) throw invalid(name, expected, ms, RangeError);
  return ms;
}

export function checkCount(name: string, count: unknown): void {
  const expected = "a positive integer";
  if (typeof count !== "number") throw invalid(name, expected, count);
  if (count < 1 || Math.floor(count) !== count) {
    throw invalid(name, expected, count, RangeError);
  }
}

/** Checks that `options` is an object, and the `signal` in it. */
export function checkOptions(options: unknown): void {
  // A signal in place of `{ signal }` would otherwise be ignored in silence.
  if (typeof options !== "object" || !options || isSignal(options)) {
    throw invalid("options", "an object such as { signal }", options);
  }
  const { signal } = options as { signal?: unknown };
  if (signal !== undefined && !isSignal(signal)) {
    throw invalid("signal", "an AbortSignal", signal);
  }
}
