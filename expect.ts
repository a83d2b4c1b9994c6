// `expect` as functions, for code that prefers them to the methods.
import { checkOption, checkResult } from "./internal/checks/arguments.ts";
import { expectPanic } from "./internal/panics/unwrap_panics.ts";
import { userEntry } from "./internal/panics/user_location.ts";
import type { Option, SomeOf } from "./option_types.ts";
import type { ErrOf, OkOf, Result } from "./result_types.ts";

/**
 * Gives the value of a `Some`, or panics with `message`. A function is called
 * only on failure.
 *
 * @throws {Panic} If it is a `None`.
 *
 * @example
 * ```ts
 * import { none, optionExpect, Panic, some } from "@fallible/core";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * assertEquals(optionExpect(some(80), "port should be set"), 80);
 * assertThrows(() => optionExpect(none(), "port should be set"), Panic);
 * ```
 */
export function optionExpect<O extends Option<unknown>>(
  option: O,
  message: string | (() => string),
): SomeOf<O>;
export function optionExpect(
  option: Option<unknown>,
  message: unknown,
): unknown {
  checkOption(option, "option");
  if (option.some) return option.value;
  throw expectPanic(userEntry(optionExpect), option, message);
}

/**
 * Gives the value of an `Ok`, or panics with `<message>: <error>`. A function
 * is called only on failure, and writes the whole message.
 *
 * @throws {Panic} If it is an `Err`.
 *
 * @example
 * ```ts
 * import { err, Panic, resultExpect } from "@fallible/core";
 * import { assertThrows } from "@std/assert";
 *
 * assertThrows(
 *   () => resultExpect(err(new Error("File not found")), "Failed to read file"),
 *   Panic,
 *   "Failed to read file: File not found",
 * );
 * ```
 */
export function resultExpect<R extends Result<unknown, unknown>>(
  result: R,
  message: string | ((error: ErrOf<R>) => string),
): OkOf<R>;
export function resultExpect(
  result: Result<unknown, unknown>,
  message: unknown,
): unknown {
  checkResult(result, "result");
  if (result.ok) return result.value;
  throw expectPanic(userEntry(resultExpect), result, message);
}
