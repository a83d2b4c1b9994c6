// Makes Options, and converts Results to them. `option_types.ts` has their overview and
// the docs of their methods, and `internal/values/option_classes.ts` implements those.
import {
  checkOption,
  checkResult,
  checkString,
} from "./internal/checks/arguments.ts";
import { readTrace, traceOrigin } from "./internal/panics/failure_trace.ts";
import {
  noneFrom,
  Some as SomeClass,
} from "./internal/values/option_classes.ts";
import type { None, Option, Some, SomeOf } from "./option_types.ts";
import { ok } from "./result.ts";
import type { ErrOf, OkOf, Result } from "./result_types.ts";

export { isOption } from "./internal/base/variant_guards.ts";

// This local name is faster than the import, which V8 looks up again at each use.
const LocalSome = SomeClass;

/**
 * Makes an {@linkcode Option} that holds `value`, even if that is `undefined`.
 *
 * @example
 * ```ts
 * import { some } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(some(2).map((x) => x + 1), some(3));
 * ```
 */
export function some<T>(value: T): Some<T> {
  return new LocalSome(value) as Some<T>;
}

/**
 * Gives the empty {@linkcode Option}: one shared object, unless origins are
 * being tracked.
 *
 * @example
 * ```ts
 * import { none } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(none().unwrapOr("default"), "default");
 * ```
 */
export function none(): None {
  return noneFrom(traceOrigin?.(none));
}

/**
 * Makes a `None` that says why it is empty when it is unwrapped.
 *
 * @example
 * ```ts
 * import { noneWith, Panic } from "@fallible/core";
 * import { assertThrows } from "@std/assert";
 *
 * const user = noneWith("no user 7");
 * assertThrows(() => user.unwrap(), Panic, "Option is none: no user 7");
 * ```
 */
export function noneWith(reason: string): None {
  checkString(reason, "reason");
  const notes = [reason, undefined] as const;
  return noneFrom({ ...traceOrigin?.(noneWith), notes, reason });
}

/**
 * Turns `null` and `undefined` into `None`, and anything else into a `Some`.
 *
 * @example
 * ```ts
 * import { fromNullable, none, some } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fromNullable(0), some(0));
 * assertEquals(fromNullable(null), none());
 * ```
 */
export function fromNullable<T>(value: T): Option<T & NonNullable<unknown>> {
  return value === undefined || value === null
    ? noneFrom(traceOrigin?.(fromNullable))
    : some(value);
}

/**
 * Keeps a Result's value and drops its error, as Rust's `Result::ok` does. The
 * `None` keeps the notes and origin of the `Err`.
 *
 * @example
 * ```ts
 * import { err, none, ok, some, toOption } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(toOption(ok(1)), some(1));
 * assertEquals(toOption(err("gone")), none());
 * ```
 */
export function toOption<R extends Result<unknown, unknown>>(
  result: R,
): Option<OkOf<R>> {
  checkResult(result, "result");
  // The cast is needed because TypeScript does not narrow a conditional type.
  return result.ok
    ? some(result.value as OkOf<R>)
    : noneFrom(readTrace(result) ?? traceOrigin?.(toOption));
}

/**
 * Keeps a Result's error and drops its value, as Rust's `Result::err` does.
 *
 * @example
 * ```ts
 * import { err, errToOption } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(errToOption(err("gone")).unwrap(), "gone");
 * ```
 */
export function errToOption<R extends Result<unknown, unknown>>(
  result: R,
): Option<ErrOf<R>> {
  checkResult(result, "result");
  // The cast is needed because TypeScript does not narrow a conditional type.
  return result.ok
    ? noneFrom(traceOrigin?.(errToOption))
    : some(result.error as ErrOf<R>);
}

/**
 * Turns a Result of an Option into an optional Result, as Rust's
 * `Result::transpose` does.
 *
 * @example
 * ```ts
 * import { none, ok, some, transposeResult } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(transposeResult(ok(some(1))), some(ok(1)));
 * assertEquals(transposeResult(ok(none())), none());
 * ```
 */
export function transposeResult<R extends Result<Option<unknown>, unknown>>(
  result: R,
): Option<Result<SomeOf<OkOf<R>>, ErrOf<R>>>;
export function transposeResult(
  result: Result<Option<unknown>, unknown>,
): Option<Result<unknown, unknown>> {
  checkResult(result, "result");
  if (!result.ok) return some(result);
  return checkOption(result.value, "value").map(ok);
}
