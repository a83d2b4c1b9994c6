// The type of an async chain, and the docs of its methods.
import type { Expecting, Promised, Resolved } from "./inference_types.ts";
import type { AnyError, Err, ErrOf, OkOf, Result } from "./result_types.ts";

/**
 * A Result that is on its way. `await` it for the Result, or `yield*` it in an
 * async `tryBlock`. Every callback may be async, and one that throws or rejects
 * rejects the chain. It can stand wherever a `Promise<Result>` is declared.
 */
export interface AsyncResult<T, E> extends Promise<Result<T, E>> {
  /** Makes `yield*` give the value, or leave the block with the `Err`. */
  [Symbol.asyncIterator](): { next(): Promise<IteratorResult<Err<E>, T>> };

  /**
   * Transforms the value, and passes an `Err` on.
   *
   * @example
   * ```ts
   * import { ok, okAsync } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(await okAsync(2).map((n) => Promise.resolve(n * 3)), ok(6));
   * ```
   */
  map<U, Returned = never>(
    fn: (value: T) => U | PromiseLike<U> | Returned,
  ): AsyncResult<U | Resolved<Returned>, E>;
  /**
   * Transforms the error, keeping its notes and origin, and passes an `Ok` on.
   *
   * @example
   * ```ts
   * import { err, errAsync } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(await errAsync("no").mapErr((e) => e.length), err(2));
   * ```
   */
  mapErr<F extends AnyError, Returned = never>(
    fn: (error: E) => F | PromiseLike<F> | Returned,
  ): AsyncResult<T, F | Resolved<Returned>>;
  /**
   * Runs the next fallible step on the value. The error types add up.
   *
   * @example
   * ```ts
   * import { ok, okAsync } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(await okAsync(2).andThen((n) => okAsync(n + 1)), ok(3));
   * ```
   */
  andThen<
    N extends Result<unknown, unknown> | PromiseLike<Result<unknown, unknown>>,
    Trigger = unknown,
  >(
    fn: (value: T) => N | Promised<N>,
  ):
    & AsyncResult<OkOf<Awaited<N>>, E | ErrOf<Awaited<N>>>
    & Expecting<N, Trigger>;
  /**
   * Recovers from an `Err`. The error type of `fn` replaces this one's.
   *
   * @example
   * ```ts
   * import { errAsync, ok } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(await errAsync("no").orElse(() => ok(0)), ok(0));
   * ```
   */
  orElse<
    N extends Result<unknown, unknown> | PromiseLike<Result<unknown, unknown>>,
    Trigger = unknown,
  >(
    fn: (error: E) => N | Promised<N>,
  ):
    & AsyncResult<T | OkOf<Awaited<N>>, ErrOf<Awaited<N>>>
    & Expecting<N, Trigger>;
  /**
   * Shows the value to `fn`, and waits for it.
   *
   * @example
   * ```ts
   * import { ok, okAsync } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(await okAsync(2).inspect((n) => console.log(n)), ok(2));
   * ```
   */
  inspect(fn: (value: T) => unknown): AsyncResult<T, E>;
  /**
   * Shows the error to `fn`, and waits for it.
   *
   * @example
   * ```ts
   * import { err, errAsync } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(
   *   await errAsync("no").inspectErr((e) => console.log(e)),
   *   err("no"),
   * );
   * ```
   */
  inspectErr(fn: (error: E) => unknown): AsyncResult<T, E>;
  /**
   * Adds a note to an `Err`. A function is called only on an `Err`.
   *
   * @example
   * ```ts
   * import { errAsync, traceOf } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(
   *   await errAsync("no").context("saving").then((r) => traceOf(r).notes),
   *   ["saving"],
   * );
   * ```
   */
  context(
    note: string | ((error: E) => string | PromiseLike<string>),
  ): AsyncResult<T, E>;
  /**
   * Removes one level of nesting from a Result in an `Ok`.
   *
   * @example
   * ```ts
   * import { err, okAsync } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(await okAsync(err("no")).flatten(), err("no"));
   * ```
   */
  flatten<R extends Result<unknown, unknown>, F>(
    this: AsyncResult<R, F>,
  ): AsyncResult<OkOf<R>, F | ErrOf<R>>;
  /**
   * Runs `fn` however the chain so far ends, waits for it, and goes on.
   *
   * @example
   * ```ts
   * import { ok, okAsync } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(await okAsync(2).finally(() => console.log("done")), ok(2));
   * ```
   */
  finally(fn?: (() => unknown) | null): AsyncResult<T, E>;

  /**
   * Handles a throw or rejection, and not an `Err`. It gives a plain promise.
   *
   * @example
   * ```ts
   * import { ok, okAsync } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(await okAsync("{").map(JSON.parse).catch(() => ok(0)), ok(0));
   * ```
   */
  catch: Promise<Result<T, E>>["catch"];
  /**
   * Calls the handler for the variant, and gives what it returns.
   *
   * @example
   * ```ts
   * import { okAsync } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(await okAsync(2).match({ ok: (n) => n, err: () => 0 }), 2);
   * ```
   */
  match<A, B, OkReturned = never, ErrReturned = never>(
    handlers: {
      ok: (value: T) => A | PromiseLike<A> | OkReturned;
      err: (error: E) => B | PromiseLike<B> | ErrReturned;
    },
  ): Promise<A | B | Resolved<OkReturned> | Resolved<ErrReturned>>;
  /**
   * Gives the value, or rejects with a `Panic`.
   *
   * @throws {Panic} As a rejection, if the chain ends in an `Err`.
   *
   * @example
   * ```ts
   * import { okAsync } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(await okAsync(2).unwrap(), 2);
   * ```
   */
  unwrap(): Promise<T>;
  /**
   * Gives the error, or rejects with a `Panic`.
   *
   * @throws {Panic} As a rejection, if the chain ends in an `Ok`.
   *
   * @example
   * ```ts
   * import { errAsync } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(await errAsync("no").unwrapErr(), "no");
   * ```
   */
  unwrapErr(): Promise<E>;
  /**
   * Gives the value, or rejects with the error itself, for code that expects that.
   *
   * @example
   * ```ts
   * import { errAsync } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(await errAsync("no").unwrapOrThrow().catch(String), "no");
   * ```
   */
  unwrapOrThrow(): Promise<T>;
  /**
   * Gives the value, or `fallback` for an `Err`.
   *
   * @example
   * ```ts
   * import { okAsync } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(await okAsync(2).unwrapOr(0), 2);
   * ```
   */
  unwrapOr(fallback: T): Promise<T>;
  /**
   * Gives the value, or a `fallback` of another type for an `Err`.
   *
   * @example
   * ```ts
   * import { errAsync } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(await errAsync("no").unwrapOr(null), null);
   * ```
   */
  unwrapOr<D>(fallback: D | PromiseLike<D>): Promise<T | D>;
  /**
   * Gives the value, or `fn(error)` for an `Err`.
   *
   * @example
   * ```ts
   * import { errAsync } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(await errAsync("no").unwrapOrElse((e) => e.length), 2);
   * ```
   */
  unwrapOrElse<D = T, Returned = never>(
    fn: (error: E) => D | PromiseLike<D> | Returned,
  ): Promise<T | D | Resolved<Returned>>;
  /**
   * Gives the value, or rejects with the `Panic` of a Result's `expect`.
   *
   * @throws {Panic} As a rejection, if the chain ends in an `Err`.
   *
   * @example
   * ```ts
   * import { okAsync } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(await okAsync(2).expect("it should load"), 2);
   * ```
   */
  expect(
    message: string | ((error: E) => string | PromiseLike<string>),
  ): Promise<T>;
  /**
   * As a template tag, `expect` turns `values` into text only on failure.
   *
   * @throws {Panic} As a rejection, if the chain ends in an `Err`.
   *
   * @example
   * ```ts
   * import { okAsync } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(await okAsync(2).expect`item ${7} should load`, 2);
   * ```
   */
  expect(message: TemplateStringsArray, ...values: unknown[]): Promise<T>;
  /**
   * Gives the error, or rejects with the `Panic` of a Result's `expectErr`.
   *
   * @throws {Panic} As a rejection, if the chain ends in an `Ok`.
   *
   * @example
   * ```ts
   * import { errAsync } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(await errAsync("no").expectErr("it should fail"), "no");
   * ```
   */
  expectErr(
    message: string | ((value: T) => string | PromiseLike<string>),
  ): Promise<E>;
  /**
   * As a template tag, `expectErr` turns `values` into text only on failure.
   *
   * @throws {Panic} As a rejection, if the chain ends in an `Ok`.
   *
   * @example
   * ```ts
   * import { errAsync } from "@fallible/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(await errAsync("no").expectErr`item ${7} should fail`, "no");
   * ```
   */
  expectErr(message: TemplateStringsArray, ...values: unknown[]): Promise<E>;
}
