// Tells async functions from others, as Dexie does: it follows a transaction across
// an `await` only if the callback is one.
import { tagOf } from "./value_kinds.ts";

export function isAsyncFunction(fn: unknown): boolean {
  return tagOf(fn) === "AsyncFunction";
}

/**
 * Makes `fn`, which gives a promise, count as an async function. To declare it `async`
 * would cost each call a second promise.
 */
export function markAsAsync<Fn extends object>(fn: Fn): Fn {
  return Object.setPrototypeOf(fn, Object.getPrototypeOf(async () => {}));
}
