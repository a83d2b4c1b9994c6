// Tells async functions from others, in the way that Dexie does. Dexie follows a
// transaction across an `await` only if the callback is an async function.
import { tagOf } from "./value_kinds.ts";

export function isAsyncFunction(fn: unknown): boolean {
  return tagOf(fn) === "AsyncFunction";
}

/**
 * Marks `fn`, which returns a promise, as an async function. Declaring it `async`
 * would cost each call a second promise.
 */
export function markAsAsync<Fn extends object>(fn: Fn): Fn {
  return Object.setPrototypeOf(fn, Object.getPrototypeOf(async () => {}));
}
