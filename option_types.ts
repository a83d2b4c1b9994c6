// The types of an Option, and the docs of its methods.
import type {
  AnyError,
  ErrOf,
  OkOf,
  Result,
  Tagged,
  TagHint,
} from "./result_types.ts";

/**
 * A `T`, or nothing.
 *
 * It is {@linkcode some} of a value or {@linkcode none}, and {@linkcode fromNullable}
 * picks between them. Unlike `undefined`, an Option nests, and a `None` from
 * {@linkcode noneWith} can say why it is empty. Test `option.some` before you read
 * `option.value`.
 *
 * Both variants have the {@linkcode OptionMethods}:
 *
 * - `map`, `filter` and `andThen` work on the value, and pass a `None` on.
 * - `or`, `unwrapOr` and `match` handle its absence.
 * - `okOr` makes a {@linkcode Result}, once absence is an error.
 * - `expect` and `unwrap` say that absence would be a bug, and throw a
 *   {@linkcode Panic} for it.
 *
 * @example
 * ```ts
 * import { err, fromNullable, type Option } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 *
 * const prices = new Map([["tea", 3]]);
 * const priceOf = (item: string): Option<number> => fromNullable(prices.get(item));
 *
 * assertEquals(priceOf("tea").map((price) => price * 2).unwrapOr(0), 6);
 * assertEquals(priceOf("cake").okOr("unknown item"), err("unknown item"));
 * ```
 */
export type Option<T> = Some<T> | None;

/** The variant of an {@linkcode Option} that holds a value. */
export interface Some<T> extends OptionMethods {
  /** Tells the variants apart. */
  readonly some: true;
  /** What is there. It may be `undefined` or `null`. */
  readonly value: T;
}

/** The empty variant of an {@linkcode Option}. */
export interface None extends OptionMethods {
  /** Tells the variants apart. */
  readonly some: false;
}

/** The value type of an Option type. */
export type SomeOf<O> = O extends
  { readonly some: true; readonly value: infer T } ? T : never;

/**
 * The methods of `Some` and `None`. Each is generic in `this`, so that it can be
 * called on any union of `Some`s and `None`.
 */
export interface OptionMethods {
  /**
   * Tells whether this is a `Some`, and narrows both branches.
   *
   * @example
   * ```ts
   * import { some } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(some(2).isSome(), true);
   * ```
   */
  isSome(): this is { readonly some: true };
  /**
   * Tells whether this is a `None`, and narrows both branches.
   *
   * @example
   * ```ts
   * import { some } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(some(2).isNone(), false);
   * ```
   */
  isNone(): this is { readonly some: false };
  /**
   * Tells whether this is a `Some` whose value passes `fn`.
   *
   * @example
   * ```ts
   * import { some } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(some(2).isSomeAnd((n) => n > 1), true);
   * ```
   */
  isSomeAnd<O>(this: O, fn: (value: SomeOf<O>) => unknown): boolean;
  /**
   * Tells whether this is a `None`, or its value passes `fn`.
   *
   * @example
   * ```ts
   * import { some } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(some(2).isNoneOr((n) => n > 5), false);
   * ```
   */
  isNoneOr<O>(this: O, fn: (value: SomeOf<O>) => unknown): boolean;

  /**
   * Transforms the value, and passes a `None` on.
   *
   * @example
   * ```ts
   * import { some } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(some(2).map((n) => n * 3), some(6));
   * ```
   */
  map<O, U>(this: O, fn: (value: SomeOf<O>) => U): Option<U>;
  /**
   * Gives `fn(value)`, or `fallback` for a `None`.
   *
   * @example
   * ```ts
   * import { some } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(some(2).mapOr(0, (n) => n * 3), 6);
   * ```
   */
  mapOr<O, D, U>(this: O, fallback: D, fn: (value: SomeOf<O>) => U): D | U;
  /**
   * Gives `fn(value)`, or `fallback()` for a `None`.
   *
   * @example
   * ```ts
   * import { some } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(some(2).mapOrElse(() => 0, (n) => n * 3), 6);
   * ```
   */
  mapOrElse<O, D, U>(
    this: O,
    fallback: () => D,
    fn: (value: SomeOf<O>) => U,
  ): D | U;
  /**
   * Shows the value to `fn`, and gives this Option back.
   *
   * @example
   * ```ts
   * import { some } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(some(2).inspect((n) => console.log(n)), some(2));
   * ```
   */
  inspect<O>(this: O, fn: (value: SomeOf<O>) => unknown): Option<SomeOf<O>>;
  /**
   * Keeps the value only if it passes the type guard `fn`, and narrows it.
   *
   * @example
   * ```ts
   * import { some } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(
   *   some<unknown>(2).filter((x): x is number => typeof x === "number"),
   *   some(2),
   * );
   * ```
   */
  filter<O, U extends SomeOf<O>>(
    this: O,
    fn: (value: SomeOf<O>) => value is U,
  ): Option<U>;
  /**
   * Keeps the value only if it passes `fn`.
   *
   * @example
   * ```ts
   * import { none, some } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(some(2).filter((n) => n > 5), none());
   * ```
   */
  filter<O>(this: O, fn: (value: SomeOf<O>) => unknown): Option<SomeOf<O>>;
  /**
   * Removes one level of nesting from an Option in a `Some`.
   *
   * @example
   * ```ts
   * import { some } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(some(some(2)).flatten(), some(2));
   * ```
   */
  flatten<O extends Option<Option<unknown>>>(
    this: O,
  ): Option<SomeOf<SomeOf<O>>>;
  /**
   * Iterates over the value: once for a `Some`, never for a `None`.
   *
   * @example
   * ```ts
   * import { some } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals([...some(2).iter()], [2]);
   * ```
   */
  iter<O>(this: O): IterableIterator<SomeOf<O>>;

  /**
   * Gives `other` after a `Some`, and passes a `None` on.
   *
   * @example
   * ```ts
   * import { some } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(some(2).and(some("next")), some("next"));
   * ```
   */
  and<N extends Option<unknown>>(other: N): Option<SomeOf<N>>;
  /**
   * Runs the next optional step on the value.
   *
   * @example
   * ```ts
   * import { some } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(some(2).andThen((n) => some(n + 1)), some(3));
   * ```
   */
  andThen<O, N extends Option<unknown>>(
    this: O,
    fn: (value: SomeOf<O>) => N,
  ): Option<SomeOf<N>>;
  /**
   * Gives `other` in place of a `None`.
   *
   * @example
   * ```ts
   * import { none, some } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(none().or(some(0)), some(0));
   * ```
   */
  or<O, N extends Option<unknown>>(
    this: O,
    other: N,
  ): Option<SomeOf<O> | SomeOf<N>>;
  /**
   * Gives `fn()` in place of a `None`.
   *
   * @example
   * ```ts
   * import { none, some } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(none().orElse(() => some(0)), some(0));
   * ```
   */
  orElse<O, N extends Option<unknown>>(
    this: O,
    fn: () => N,
  ): Option<SomeOf<O> | SomeOf<N>>;
  /**
   * Gives whichever of the two is a `Some`, if just one is.
   *
   * @example
   * ```ts
   * import { none, some } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(some(2).xor(some(3)), none());
   * ```
   */
  xor<O, N extends Option<unknown>>(
    this: O,
    other: N,
  ): Option<SomeOf<O> | SomeOf<N>>;
  /**
   * Pairs two values, or gives the first `None`.
   *
   * @example
   * ```ts
   * import { some } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(some(2).zip(some("a")).unwrap(), [2, "a"]);
   * ```
   */
  zip<O, N extends Option<unknown>>(
    this: O,
    other: N,
  ): Option<[SomeOf<O>, SomeOf<N>]>;
  /**
   * Turns an optional pair into a pair of Options.
   *
   * @example
   * ```ts
   * import { some } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(some([2, "a"] as const).unzip()[0], some(2));
   * ```
   */
  unzip<A = never, B = never>(
    this: Option<readonly [A, B]>,
  ): [Option<A>, Option<B>];

  /**
   * Gives `Ok(value)`, or `Err(error)` with the notes of the `None`.
   *
   * @example
   * ```ts
   * import { err, none } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(none().okOr("missing"), err("missing"));
   * ```
   */
  okOr<O, E extends Tagged>(this: O, error: E | TagHint): Result<SomeOf<O>, E>;
  /**
   * Gives `Ok(value)`, or `Err(error)` with the notes of the `None`.
   *
   * @example
   * ```ts
   * import { ok, some } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(some(2).okOr(404), ok(2));
   * ```
   */
  okOr<O, E>(this: O, error: E): Result<SomeOf<O>, E>;
  /**
   * Gives `Ok(value)`, or `Err(fn())` with the notes of the `None`.
   *
   * @example
   * ```ts
   * import { err, none } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(none().okOrElse(() => "missing"), err("missing"));
   * ```
   */
  okOrElse<O, E extends AnyError>(
    this: O,
    fn: () => E | TagHint,
  ): Result<SomeOf<O>, E>;
  /**
   * Turns an optional Result into a Result of an Option.
   *
   * @example
   * ```ts
   * import { ok, some } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(some(ok(2)).transpose(), ok(some(2)));
   * ```
   */
  transpose<O extends Option<Result<unknown, unknown>>>(
    this: O,
  ): Result<Option<OkOf<SomeOf<O>>>, ErrOf<SomeOf<O>>>;

  /**
   * Gives the value, or panics with `Option is none`.
   *
   * @throws {Panic} If it is a `None`.
   *
   * @example
   * ```ts
   * import { some } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(some(2).unwrap(), 2);
   * ```
   */
  unwrap<O>(this: O): SomeOf<O>;
  /**
   * Gives the value, or `fallback` for a `None`.
   *
   * @example
   * ```ts
   * import { none } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(none().unwrapOr(0), 0);
   * ```
   */
  unwrapOr<O>(this: O, fallback: SomeOf<O>): SomeOf<O>;
  /**
   * Gives the value, or a `fallback` of another type for a `None`.
   *
   * @example
   * ```ts
   * import { none } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(none().unwrapOr(null), null);
   * ```
   */
  unwrapOr<O, D>(this: O, fallback: D): SomeOf<O> | D;
  /**
   * Gives the value, or `fn()` for a `None`.
   *
   * @example
   * ```ts
   * import { none } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(none().unwrapOrElse(() => 0), 0);
   * ```
   */
  unwrapOrElse<O, D = SomeOf<O>>(this: O, fn: () => D): SomeOf<O> | D;
  /**
   * Gives the value, or panics with `message`. Say what should have been true.
   * A function is called only on failure.
   *
   * @throws {Panic} If it is a `None`.
   *
   * @example
   * ```ts
   * import { some } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(some(2).expect("it should exist"), 2);
   * ```
   */
  expect<O>(this: O, message: string | (() => string)): SomeOf<O>;
  /**
   * As a template tag, `expect` turns `values` into text only on failure.
   *
   * @throws {Panic} If it is a `None`.
   *
   * @example
   * ```ts
   * import { some } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(some(2).expect`item ${7} should exist`, 2);
   * ```
   */
  expect<O>(
    this: O,
    message: TemplateStringsArray,
    ...values: unknown[]
  ): SomeOf<O>;

  /**
   * Calls the handler for this variant, and gives what it returns.
   *
   * @example
   * ```ts
   * import { none } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(none().match({ some: () => 1, none: () => 0 }), 0);
   * ```
   */
  match<O, A, B>(
    this: O,
    handlers: { some: (value: SomeOf<O>) => A; none: () => B },
  ): A | B;
  /**
   * Gives an equal Option whose `None` carries one more note of what was being
   * done, for panics and reports. A function is called only on a `None`.
   *
   * @example
   * ```ts
   * import { none, traceOf } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(traceOf(none().context("finding")).notes, ["finding"]);
   * ```
   */
  context<O>(this: O, note: string | (() => string)): Option<SomeOf<O>>;
  /**
   * Gives the value, or `null`.
   *
   * @example
   * ```ts
   * import { none } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(none().toNullable(), null);
   * ```
   */
  toNullable<O>(this: O): SomeOf<O> | null;
  /**
   * Gives the value, or `undefined`.
   *
   * @example
   * ```ts
   * import { none } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(none().toUndefined(), undefined);
   * ```
   */
  toUndefined<O>(this: O): SomeOf<O> | undefined;
  /**
   * Gives `Some(<value>)` or `None`, on one line of bounded length.
   *
   * @example
   * ```ts
   * import { some } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(some(2).toString(), "Some(2)");
   * ```
   */
  toString(): string;
}
