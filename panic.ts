// Throwing and recognising a panic.
import { kindOf } from "./internal/base/brand.ts";
import { Panic, raise } from "./internal/panics/panic_class.ts";
import { userEntry } from "./internal/panics/user_location.ts";

export { Panic };

/**
 * Throws a {@linkcode Panic}: the program has met a bug and cannot go on.
 *
 * @throws {Panic} Always.
 *
 * @example
 * ```ts
 * import { Panic, panic } from "@fallible/core";
 * import { assertThrows } from "@std/assert";
 *
 * assertThrows(() => panic("queue should not be empty"), Panic, "queue");
 * ```
 */
export function panic(message: string, options?: { cause?: unknown }): never {
  throw raise(userEntry(panic), message, options);
}

/**
 * Tells whether a value is a {@linkcode Panic}, of any installed copy.
 *
 * @example
 * ```ts
 * import { isPanic, none } from "@fallible/core";
 * import { assert, assertThrows } from "@std/assert";
 *
 * assert(isPanic(assertThrows(() => none().unwrap())));
 * assert(!isPanic(new Error("expected")));
 * ```
 */
export function isPanic(value: unknown): value is Panic {
  return kindOf(value) === "Panic";
}
