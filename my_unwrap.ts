// `unwrap` as functions, whose panics name the function that was called.
import { checkOption, checkResult } from "./internal/checks/arguments.ts";
import { unwrapPanic } from "./internal/panics/unwrap_panics.ts";
import { userEntry } from "./internal/panics/user_location.ts";
import type { Option, SomeOf } from "./option_types.ts";
import type { OkOf, Result } from "./result_types.ts";

/**
 * `option.unwrap()` as a function. It gives the value of a `Some`, or panics with
 * `Called my_unwrap_option on a None value`.
 *
 * @throws {Panic} If it is a `None`.
 *
 * @example
 * ```ts
 * import { myUnwrapOption, none, Panic, some } from "@fallible/core";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * assertEquals(myUnwrapOption(some(1)), 1);
 * assertThrows(() => myUnwrapOption(none()), Panic, "on a None value");
 * ```
 */
export function myUnwrapOption<O extends Option<unknown>>(
  option: O,
): SomeOf<O> {
  checkOption(option, "option");
  // The cast is needed because TypeScript does not narrow a conditional type.
  if (option.some) return option.value as SomeOf<O>;
  const text = "Called my_unwrap_option on a None value";
  throw unwrapPanic(userEntry(myUnwrapOption), option, text);
}

/**
 * `result.unwrap()` as a function. It gives the value of an `Ok`, or panics with
 * `Called my_unwrap_result on an Err value: <error>`.
 *
 * @throws {Panic} If it is an `Err`.
 *
 * @example
 * ```ts
 * import { err, myUnwrapResult, ok, Panic } from "@fallible/core";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * assertEquals(myUnwrapResult(ok(1)), 1);
 * assertThrows(() => myUnwrapResult(err("gone")), Panic, 'Err value: "gone"');
 * ```
 */
export function myUnwrapResult<R extends Result<unknown, unknown>>(
  result: R,
): OkOf<R> {
  checkResult(result, "result");
  // The cast is needed because TypeScript does not narrow a conditional type.
  if (result.ok) return result.value as OkOf<R>;
  const text = "Called my_unwrap_result on an Err value";
  throw unwrapPanic(userEntry(myUnwrapResult), result, text);
}
