// The types of a Result, and the docs of its methods.
import type { Hint } from "./inference_types.ts";

/**
 * A success that holds a `T`, or a failure that holds an `E`.
 *
 * A function that can fail gives {@linkcode ok} of its value or {@linkcode err} of its
 * error, so its type tells what can go wrong. The compiler makes the caller test
 * `result.ok` before it reads `result.value` or `result.error`.
 *
 * Both variants have the {@linkcode ResultMethods}:
 *
 * - `map`, `mapErr` and `context` change what is inside.
 * - `andThen` runs the next step, and adds its errors to the type.
 * - `orElse`, `unwrapOr` and `match` handle the failure.
 * - `expect` and `unwrap` say that a failure would be a bug, and throw a
 *   {@linkcode Panic} for one.
 *
 * Inside {@linkcode tryFn}, `yield* result` does what `?` does in Rust.
 *
 * @example
 * ```ts
 * import { err, ok, type Result } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 *
 * function parsePort(text: string): Result<number, "not a number"> {
 *   return /^\d+$/.test(text) ? ok(Number(text)) : err("not a number");
 * }
 *
 * const port = parsePort("80");
 * assertEquals(port.ok ? port.value : port.error, 80);
 * assertEquals(parsePort("eighty").unwrapOr(8080), 8080);
 * ```
 */
export type Result<T, E> = Ok<T> | Err<E>;

/** The successful variant of a {@linkcode Result}. */
export interface Ok<T> extends ResultMethods {
  /** Tells the variants apart. */
  readonly ok: true;
  /** What succeeded. */
  readonly value: T;
  /** Makes `yield*` in a `tryBlock` give the value. */
  [Symbol.iterator](): Iterator<never, T, unknown>;
  /** The same in an async block, where it leaves a promise payload unawaited. */
  [Symbol.asyncIterator](): { next(): Promise<IteratorResult<never, T>> };
}

/** The failed variant of a {@linkcode Result}. */
export interface Err<E> extends ResultMethods {
  /** Tells the variants apart. */
  readonly ok: false;
  /** What went wrong. */
  readonly error: E;
  /** Makes `yield*` in a `tryBlock` leave the block with this failure. */
  [Symbol.iterator](): Iterator<Err<E>, never, unknown>;
  /** The same in an async block. */
  [Symbol.asyncIterator](): { next(): Promise<IteratorResult<Err<E>, never>> };
}

/** The success type of a Result, or of a promise or chain of one. */
export type OkOf<R> = R extends { readonly ok: true; readonly value: infer T }
  ? T
  : R extends PromiseLike<infer Settled> ? OkOf<Settled>
  : never;

/** The error type of a Result, or of a promise or chain of one. */
export type ErrOf<R> = R extends { readonly ok: false; readonly error: infer E }
  ? E
  : R extends PromiseLike<infer Settled> ? ErrOf<Settled>
  : never;

/**
 * The arguments of `ok`: a `T`, or none. Overloads would lose `T` when `ok` is
 * passed by name. The middle case never holds, but lets the compiler infer `T`
 * for a caller such as `map`, which passes more.
 *
 * @ignore
 */
export type OkArgs<T, Args> =
  | [value: T]
  | (Args extends [] ? Args
    : Args extends never ? [value: T, ...ignored: unknown[]]
    : never);

/**
 * Any string. As a constraint, it keeps a literal from widening.
 *
 * @ignore
 */
export type Tag = "" | (string & Record<never, never>);

/**
 * An error that is a literal string, or has one as its `name` or `type`.
 *
 * @ignore
 */
export type Tagged = Tag | { readonly name: Tag } | { readonly type: Tag };

/**
 * Any value. As a constraint, it keeps the literal of a {@linkcode Tagged}.
 *
 * @ignore
 */
export type AnyError = Tagged | NonNullable<unknown> | null | undefined | void;

/**
 * No value has this type. Beside a type parameter it keeps a tag a literal even
 * where the expected type says otherwise, as in an `andThen` callback.
 *
 * @ignore
 */
export type TagHint = Tagged & { "not a value": never };

/**
 * What the compiler says of a step from which it could infer no `Payload`.
 *
 * @ignore
 */
export type StepHint<Payload = never> = [Payload] extends [never]
  ? Hint<"return a Result, or use asyncResult for an async step">
  : never;

/**
 * The methods of `Ok` and `Err`. Each is generic in `this`, so that it can be
 * called on any union of `Ok`s and `Err`s.
 */
export interface ResultMethods {
  /**
   * Tells whether this is an `Ok`, and narrows both branches.
   *
   * @example
   * ```ts
   * import { ok } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(ok(2).isOk(), true);
   * ```
   */
  isOk(): this is { readonly ok: true };
  /**
   * Tells whether this is an `Err`, and narrows both branches.
   *
   * @example
   * ```ts
   * import { ok } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(ok(2).isErr(), false);
   * ```
   */
  isErr(): this is { readonly ok: false };
  /**
   * Tells whether this is an `Ok` whose value passes `fn`.
   *
   * @example
   * ```ts
   * import { ok } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(ok(2).isOkAnd((n) => n > 1), true);
   * ```
   */
  isOkAnd<R>(this: R, fn: (value: OkOf<R>) => unknown): boolean;
  /**
   * Tells whether this is an `Err` whose error passes `fn`.
   *
   * @example
   * ```ts
   * import { err } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(err("no").isErrAnd((e) => e === "no"), true);
   * ```
   */
  isErrAnd<R>(this: R, fn: (error: ErrOf<R>) => unknown): boolean;

  /**
   * Transforms the value, and passes an `Err` on.
   *
   * @example
   * ```ts
   * import { ok } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(ok(2).map((n) => n * 3), ok(6));
   * ```
   */
  map<R, U>(this: R, fn: (value: OkOf<R>) => U): Result<U, ErrOf<R>>;
  /**
   * Transforms the error, keeping its notes and origin, and passes an `Ok` on.
   *
   * @example
   * ```ts
   * import { err } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(err("no").mapErr((e) => e.length), err(2));
   * ```
   */
  mapErr<R, F extends AnyError>(
    this: R,
    fn: (error: ErrOf<R>) => F | TagHint,
  ): Result<OkOf<R>, F>;
  /**
   * Gives `fn(value)`, or `fallback` for an `Err`.
   *
   * @example
   * ```ts
   * import { ok } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(ok(2).mapOr(0, (n) => n * 3), 6);
   * ```
   */
  mapOr<R, D, U>(this: R, fallback: D, fn: (value: OkOf<R>) => U): D | U;
  /**
   * Gives `fn(value)`, or `fallback(error)` for an `Err`.
   *
   * @example
   * ```ts
   * import { err } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(err("no").mapOrElse((e) => e.length, () => 0), 2);
   * ```
   */
  mapOrElse<R, D, U>(
    this: R,
    fallback: (error: ErrOf<R>) => D,
    fn: (value: OkOf<R>) => U,
  ): D | U;
  /**
   * Shows the value to `fn`, and gives this Result back.
   *
   * @example
   * ```ts
   * import { ok } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(ok(2).inspect((n) => console.log(n)), ok(2));
   * ```
   */
  inspect<R>(
    this: R,
    fn: (value: OkOf<R>) => unknown,
  ): Result<OkOf<R>, ErrOf<R>>;
  /**
   * Shows the error to `fn`, and gives this Result back.
   *
   * @example
   * ```ts
   * import { err } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(err("no").inspectErr((e) => console.log(e)), err("no"));
   * ```
   */
  inspectErr<R>(
    this: R,
    fn: (error: ErrOf<R>) => unknown,
  ): Result<OkOf<R>, ErrOf<R>>;
  /**
   * Removes one level of nesting from a Result in an `Ok`.
   *
   * @example
   * ```ts
   * import { err, ok } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(ok(err("no")).flatten(), err("no"));
   * ```
   */
  flatten<R extends Result<Result<unknown, unknown>, unknown>>(
    this: R,
  ): Result<OkOf<OkOf<R>>, ErrOf<R> | ErrOf<OkOf<R>>>;
  /**
   * Iterates over the value: once for an `Ok`, never for an `Err`.
   *
   * @example
   * ```ts
   * import { ok } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals([...ok(2).iter()], [2]);
   * ```
   */
  iter<R>(this: R): IterableIterator<OkOf<R>>;

  /**
   * Gives `other` after an `Ok`, and passes an `Err` on.
   *
   * @example
   * ```ts
   * import { ok } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(ok(2).and(ok("next")), ok("next"));
   * ```
   */
  and<R, N extends Result<unknown, unknown>>(
    this: R,
    other: N,
  ): Result<OkOf<N>, ErrOf<R> | ErrOf<N>>;
  /**
   * Runs the next fallible step on the value. The error types add up.
   *
   * @example
   * ```ts
   * import { ok } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(ok(2).andThen((n) => ok(n + 1)), ok(3));
   * ```
   */
  andThen<R, U = never, F = never>(
    this: R,
    fn: (value: OkOf<R>) => Result<U, F> | StepHint<U | F>,
  ): Result<U, ErrOf<R> | F>;
  /**
   * Runs the next fallible step on the value. The error types add up.
   *
   * @example
   * ```ts
   * import { err, ok } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(ok(2).andThen((n) => n > 1 ? err("big") : ok(n)), err("big"));
   * ```
   */
  andThen<R, N extends Result<unknown, unknown> | StepHint>(
    this: R,
    fn: (value: OkOf<R>) => N,
  ): Result<OkOf<N>, ErrOf<R> | ErrOf<N>>;
  /**
   * Gives `other` in place of an `Err`, and passes an `Ok` on.
   *
   * @example
   * ```ts
   * import { err, ok } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(err("no").or(ok(0)), ok(0));
   * ```
   */
  or<R, N extends Result<unknown, unknown>>(
    this: R,
    other: N,
  ): Result<OkOf<R> | OkOf<N>, ErrOf<N>>;
  /**
   * Recovers from an `Err`. The error type of `fn` replaces this one's.
   *
   * @example
   * ```ts
   * import { err, ok } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(err("no").orElse((e) => ok(e.length)), ok(2));
   * ```
   */
  orElse<R, U = never, F = never>(
    this: R,
    fn: (error: ErrOf<R>) => Result<U, F> | StepHint<U | F>,
  ): Result<OkOf<R> | U, F>;
  /**
   * Recovers from an `Err`. The error type of `fn` replaces this one's.
   *
   * @example
   * ```ts
   * import { ok } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(ok(2).orElse(() => ok(0)), ok(2));
   * ```
   */
  orElse<R, N extends Result<unknown, unknown> | StepHint>(
    this: R,
    fn: (error: ErrOf<R>) => N,
  ): Result<OkOf<R> | OkOf<N>, ErrOf<N>>;

  /**
   * Gives the value, or panics with `Result is an error: <error>`.
   *
   * @throws {Panic} If it is an `Err`.
   *
   * @example
   * ```ts
   * import { ok } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(ok(2).unwrap(), 2);
   * ```
   */
  unwrap<R>(this: R): OkOf<R>;
  /**
   * Gives the error, or panics with `Result is not an error: <value>`.
   *
   * @throws {Panic} If it is an `Ok`.
   *
   * @example
   * ```ts
   * import { err } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(err("no").unwrapErr(), "no");
   * ```
   */
  unwrapErr<R>(this: R): ErrOf<R>;
  /**
   * Gives the value, or `fallback` for an `Err`.
   *
   * @example
   * ```ts
   * import { err } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(err("no").unwrapOr(0), 0);
   * ```
   */
  unwrapOr<R>(this: R, fallback: OkOf<R>): OkOf<R>;
  /**
   * Gives the value, or a `fallback` of another type for an `Err`.
   *
   * @example
   * ```ts
   * import { err } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(err("no").unwrapOr(null), null);
   * ```
   */
  unwrapOr<R, D>(this: R, fallback: D): OkOf<R> | D;
  /**
   * Gives the value, or `fn(error)` for an `Err`.
   *
   * @example
   * ```ts
   * import { err } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(err("no").unwrapOrElse((e) => e.length), 2);
   * ```
   */
  unwrapOrElse<R, D = OkOf<R>>(
    this: R,
    fn: (error: ErrOf<R>) => D,
  ): OkOf<R> | D;
  /**
   * Gives the value, or panics with `<message>: <error>`. Say what should have
   * been true. A function is called only on failure, and writes the whole
   * message.
   *
   * @throws {Panic} If it is an `Err`.
   *
   * @example
   * ```ts
   * import { ok } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(ok(2).expect("it should load"), 2);
   * ```
   */
  expect<R>(this: R, message: string | ((error: ErrOf<R>) => string)): OkOf<R>;
  /**
   * As a template tag, `expect` turns `values` into text only on failure.
   *
   * @throws {Panic} If it is an `Err`.
   *
   * @example
   * ```ts
   * import { ok } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(ok(2).expect`item ${7} should load`, 2);
   * ```
   */
  expect<R>(
    this: R,
    message: TemplateStringsArray,
    ...values: unknown[]
  ): OkOf<R>;
  /**
   * Gives the error, or panics with `<message>: <value>`, as `expect` does.
   *
   * @throws {Panic} If it is an `Ok`.
   *
   * @example
   * ```ts
   * import { err } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(err("no").expectErr("it should fail"), "no");
   * ```
   */
  expectErr<R>(
    this: R,
    message: string | ((value: OkOf<R>) => string),
  ): ErrOf<R>;
  /**
   * As a template tag, `expectErr` turns `values` into text only on failure.
   *
   * @throws {Panic} If it is an `Ok`.
   *
   * @example
   * ```ts
   * import { err } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(err("no").expectErr`item ${7} should fail`, "no");
   * ```
   */
  expectErr<R>(
    this: R,
    message: TemplateStringsArray,
    ...values: unknown[]
  ): ErrOf<R>;

  /**
   * Calls the handler for this variant, and gives what it returns.
   *
   * @example
   * ```ts
   * import { ok } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(ok(2).match({ ok: (n) => n, err: () => 0 }), 2);
   * ```
   */
  match<R, A, B>(
    this: R,
    handlers: { ok: (value: OkOf<R>) => A; err: (error: ErrOf<R>) => B },
  ): A | B;
  /**
   * Gives an equal Result whose `Err` carries one more note of what was being
   * done, for panics and reports. A function is called only on an `Err`.
   *
   * @example
   * ```ts
   * import { err, traceOf } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(traceOf(err("no").context("saving")).notes, ["saving"]);
   * ```
   */
  context<R>(
    this: R,
    note: string | ((error: ErrOf<R>) => string),
  ): Result<OkOf<R>, ErrOf<R>>;
  /**
   * Gives the value, or throws the error itself, for code that expects that.
   *
   * @example
   * ```ts
   * import { attempt, err } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(attempt(() => err("no").unwrapOrThrow()), err("no"));
   * ```
   */
  unwrapOrThrow<R>(this: R): OkOf<R>;
  /**
   * Gives the value. Compiles only when the error type is `never`.
   *
   * @throws {Panic} If it is an `Err` all the same, as after a cast.
   *
   * @example
   * ```ts
   * import { ok } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(ok(2).intoOk(), 2);
   * ```
   */
  intoOk<R extends Result<unknown, never>>(this: R): OkOf<R>;
  /**
   * Gives `Ok(<value>)` or `Err(<error>)`, on one line of bounded length.
   *
   * @example
   * ```ts
   * import { err } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(err("no").toString(), 'Err("no")');
   * ```
   */
  toString(): string;
}
