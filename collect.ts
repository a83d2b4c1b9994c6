// Makes one Result or Option of a collection of them.
import { checkResult } from "./internal/checks/arguments.ts";
import { KIND, payloadOf } from "./internal/base/brand.ts";
import {
  type ItemRule,
  position,
  readCollection,
  reshape,
} from "./internal/values/collection_shape.ts";
import { everyError } from "./internal/values/every_error.ts";
import { traceOrigin } from "./internal/panics/failure_trace.ts";
import { isOption, isResult } from "./internal/base/variant_guards.ts";
import { some } from "./option.ts";
import type { Option, SomeOf } from "./option_types.ts";
import { ok } from "./result.ts";
import type { Err, ErrOf, Ok, OkOf, Result } from "./result_types.ts";

/**
 * The items of an iterable, or the values of a record.
 *
 * @ignore
 */
export type ItemOf<C> = C extends Iterable<infer Item> ? Item : C[keyof C];

/**
 * What `C` must be to hold only `Item`s: a tuple, an iterable or a record.
 *
 * @ignore
 */
export type Collection<C, Item> =
  | readonly Item[]
  | []
  | Iterable<Item>
  | Record<keyof C, Item>;

/**
 * The values of a collection of Results, in its shape. An iterable gives an array.
 *
 * @ignore
 */
export type OkValues<C> = C extends readonly unknown[]
  ? { -readonly [K in keyof C]: OkOf<C[K]> }
  : C extends Iterable<infer R> ? OkOf<R>[]
  : { -readonly [K in keyof C]: OkOf<C[K]> };

/**
 * The values of a collection of Options, in its shape. An iterable gives an array.
 *
 * @ignore
 */
export type SomeValues<C> = C extends readonly unknown[]
  ? { -readonly [K in keyof C]: SomeOf<C[K]> }
  : C extends Iterable<infer O> ? SomeOf<O>[]
  : { -readonly [K in keyof C]: SomeOf<C[K]> };

const RESULTS: ItemRule<Result<unknown, unknown>> = {
  argument: "results",
  expected: "a Result",
  accepts: isResult,
};

const OPTIONS: ItemRule<Option<unknown>> = {
  argument: "options",
  expected: "an Option",
  accepts: isOption,
};

function isOk(result: Result<unknown, unknown>): boolean {
  return result.ok;
}

function isErr(result: Result<unknown, unknown>): boolean {
  return !result.ok;
}

/**
 * Gives all the values in the shape of `results`, or the first `Err`, and reads
 * nothing after that.
 *
 * @example
 * ```ts
 * import { collect, err, ok } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(collect({ id: ok(7), name: ok("ada") }), ok({ id: 7, name: "ada" }));
 * assertEquals(collect([ok(1), err("a"), err("b")]), err("a"));
 * ```
 */
export function collect<C extends Collection<C, Result<unknown, unknown>>>(
  results: C,
): Result<OkValues<C>, ErrOf<ItemOf<C>>>;
export function collect(results: unknown): Result<unknown, unknown> {
  if (Array.isArray(results)) return collectArray(results);
  const { keys, items } = readCollection(results, RESULTS, isErr);
  const last = items.at(-1);
  return last && !last.ok ? last : ok(reshape(keys, items.map(payloadOf)));
}

/** The common case, which a loop of its own makes more than twice as fast. */
function collectArray(results: unknown[]): Result<unknown[], unknown> {
  // Two passes: growing the array would double the time, and making it whole
  // before the check would make an early `Err` pay for all of it.
  for (let index = 0; index < results.length; index++) {
    const result = results[index] as { [KIND]?: unknown } | undefined;
    if (result?.[KIND] !== "Ok") {
      const name = position("results", undefined, index);
      return checkResult(result, name) as Err<unknown>;
    }
  }
  const values = new Array<unknown>(results.length);
  for (let index = 0; index < results.length; index++) {
    values[index] = (results[index] as Ok<unknown>).value;
  }
  return ok(values);
}

/**
 * Gives all the values in the shape of `results`, or an array of every error.
 *
 * @example
 * ```ts
 * import { collectErrors, err, ok } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 *
 * const form = collectErrors({ id: ok(7), name: err("empty"), age: err("NaN") });
 * assertEquals(form.unwrapErr(), ["empty", "NaN"]);
 * ```
 */
export function collectErrors<
  C extends Collection<C, Result<unknown, unknown>>,
>(results: C): Result<OkValues<C>, ErrOf<ItemOf<C>>[]>;
export function collectErrors(results: unknown): Result<unknown, unknown[]> {
  const { keys, items } = readCollection(results, RESULTS);
  const failures = items.filter(isErr);
  return failures.length === 0
    ? ok(reshape(keys, items.map(payloadOf)))
    : everyError(failures, traceOrigin?.(collectErrors));
}

/**
 * Gives all the values in the shape of `options`, or the first `None`.
 *
 * @example
 * ```ts
 * import { collectSome, none, some } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(collectSome([some(1), some("a")]).unwrap(), [1, "a"]);
 * assertEquals(collectSome([some(1), none()]), none());
 * ```
 */
export function collectSome<C extends Collection<C, Option<unknown>>>(
  options: C,
): Option<SomeValues<C>>;
export function collectSome(options: unknown): Option<unknown> {
  const { keys, items } = readCollection(options, OPTIONS, (o) => !o.some);
  const last = items.at(-1);
  return last && !last.some ? last : some(reshape(keys, items.map(payloadOf)));
}

/**
 * Sorts Results into their values and their errors, each in order.
 *
 * @example
 * ```ts
 * import { err, ok, partition } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(partition([ok(1), err("a"), ok(2)]), [[1, 2], ["a"]]);
 * ```
 */
export function partition<C extends Collection<C, Result<unknown, unknown>>>(
  results: C,
): [values: OkOf<ItemOf<C>>[], errors: ErrOf<ItemOf<C>>[]];
export function partition(results: unknown): [unknown[], unknown[]] {
  const { items } = readCollection(results, RESULTS);
  return [
    items.filter(isOk).map(payloadOf),
    items.filter(isErr).map(payloadOf),
  ];
}

/**
 * Gives the first `Ok`, and reads nothing after that, or an array of every error.
 *
 * @example
 * ```ts
 * import { err, firstOk, ok } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(firstOk([err("no flag"), ok(80), ok(443)]), ok(80));
 * ```
 */
export function firstOk<C extends Collection<C, Result<unknown, unknown>>>(
  results: C,
): Result<OkOf<ItemOf<C>>, ErrOf<ItemOf<C>>[]>;
export function firstOk(results: unknown): Result<unknown, unknown[]> {
  const { items } = readCollection(results, RESULTS, isOk);
  const last = items.at(-1);
  return last?.ok ? ok(last.value) : everyError(items, traceOrigin?.(firstOk));
}
