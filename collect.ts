import { payloadOf } from "./_brand.ts";
import { errWith } from "./_result.ts";
import { type Keys, reshape, walk } from "./_shape.ts";
import {
  listNotes,
  type Notes,
  readTrace,
  type Trace,
  traceOrigin,
} from "./_trace.ts";
import { isOption, type Option, some, type SomeOf } from "./option.ts";
import {
  type Err,
  type ErrOf,
  isResult,
  ok,
  type OkOf,
  type Result,
} from "./result.ts";

/** The items of an iterable, or the values of a record. */
export type ItemOf<C> = C extends Iterable<infer Item> ? Item : C[keyof C];

/** What `C` must be to hold only `Item`s: a tuple, an iterable or a record. */
export type Collection<C, Item> =
  | readonly Item[]
  | []
  | Iterable<Item>
  | Record<keyof C, Item>;

/** The values of a collection of Results, in its shape. An iterable gives an array. */
export type OkValues<C> = C extends readonly unknown[]
  ? { -readonly [K in keyof C]: OkOf<C[K]> }
  : C extends Iterable<infer R> ? OkOf<R>[]
  : { -readonly [K in keyof C]: OkOf<C[K]> };

/** The values of a collection of Options, in its shape. An iterable gives an array. */
export type SomeValues<C> = C extends readonly unknown[]
  ? { -readonly [K in keyof C]: SomeOf<C[K]> }
  : C extends Iterable<infer O> ? SomeOf<O>[]
  : { -readonly [K in keyof C]: SomeOf<C[K]> };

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
  const [values, failures, keys] = sort(results, false);
  return failures[0] ?? ok(reshape(keys, values));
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
  const [values, failures, keys] = sort(results);
  return failures.length === 0
    ? ok(reshape(keys, values))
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
  const values: unknown[] = [];
  const failures: Option<never>[] = [];
  const keys = walk(options, "options", isOption, "an Option", (option) => {
    if (option.some) values.push(option.value);
    else failures.push(option);
    return !option.some;
  });
  return failures[0] ?? some(reshape(keys, values));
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
  const [values, failures] = sort(results);
  return [values, failures.map(payloadOf)];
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
  const [values, failures] = sort(results, true);
  return values.length === 0
    ? everyError(failures, traceOrigin?.(firstOk))
    : ok(values[0]);
}

/** Sorts `results` by variant, up to the first whose `ok` is `stopAt`. */
function sort(
  results: unknown,
  stopAt?: boolean,
): [values: unknown[], failures: Err<unknown>[], keys: Keys] {
  const values: unknown[] = [];
  const failures: Err<unknown>[] = [];
  const keys = walk(results, "results", isResult, "a Result", (result) => {
    if (result.ok) values.push(result.value);
    else failures.push(result);
    return result.ok === stopAt;
  });
  return [values, failures, keys];
}

/** One `Err` with the notes of all `failures`, and the first origin there is. */
function everyError(failures: Err<unknown>[], own?: Trace): Err<unknown[]> {
  let notes: Notes;
  let origin = own?.origin;
  for (const trace of new Set(failures.map(readTrace).reverse())) {
    for (const note of listNotes(trace).reverse()) notes = [note, notes];
    origin = trace?.origin ?? origin;
  }
  return errWith(failures.map(payloadOf), { notes, origin });
}
