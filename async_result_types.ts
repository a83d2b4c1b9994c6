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

  /** Transforms the value, and passes an `Err` on. */
  map<U, Returned = never>(
    fn: (value: T) => U | PromiseLike<U> | Returned,
  ): AsyncResult<U | Resolved<Returned>, E>;
  /** Transforms the error, keeping its notes and origin, and passes an `Ok` on. */
  mapErr<F extends AnyError, Returned = never>(
    fn: (error: E) => F | PromiseLike<F> | Returned,
  ): AsyncResult<T, F | Resolved<Returned>>;
  /** Runs the next fallible step on the value. The error types add up. */
  andThen<
    N extends Result<unknown, unknown> | PromiseLike<Result<unknown, unknown>>,
  >(
    fn: (value: T) => N | Promised<N>,
  ): AsyncResult<OkOf<Awaited<N>>, E | ErrOf<Awaited<N>>> & Expecting<N>;
  /** Recovers from an `Err`. The error type of `fn` replaces this one's. */
  orElse<
    N extends Result<unknown, unknown> | PromiseLike<Result<unknown, unknown>>,
  >(
    fn: (error: E) => N | Promised<N>,
  ): AsyncResult<T | OkOf<Awaited<N>>, ErrOf<Awaited<N>>> & Expecting<N>;
  /** Shows the value to `fn`, and waits for it. */
  inspect(fn: (value: T) => unknown): AsyncResult<T, E>;
  /** Shows the error to `fn`, and waits for it. */
  inspectErr(fn: (error: E) => unknown): AsyncResult<T, E>;
  /** Adds a note to an `Err`. A function is called only on an `Err`. */
  context(
    note: string | ((error: E) => string | PromiseLike<string>),
  ): AsyncResult<T, E>;
  /** Removes one level of nesting from a Result in an `Ok`. */
  flatten<R extends Result<unknown, unknown>, F>(
    this: AsyncResult<R, F>,
  ): AsyncResult<OkOf<R>, F | ErrOf<R>>;
  /** Runs `fn` however the chain so far ends, waits for it, and goes on. */
  finally(fn?: (() => unknown) | null): AsyncResult<T, E>;

  /** Handles a throw or rejection, and not an `Err`. It gives a plain promise. */
  catch: Promise<Result<T, E>>["catch"];
  /** Calls the handler for the variant, and gives what it returns. */
  match<A, B, OkReturned = never, ErrReturned = never>(
    handlers: {
      ok: (value: T) => A | PromiseLike<A> | OkReturned;
      err: (error: E) => B | PromiseLike<B> | ErrReturned;
    },
  ): Promise<A | B | Resolved<OkReturned> | Resolved<ErrReturned>>;
  /** Gives the value, or rejects with a `Panic`. */
  unwrap(): Promise<T>;
  /** Gives the error, or rejects with a `Panic`. */
  unwrapErr(): Promise<E>;
  /** Gives the value, or rejects with the error itself, for code that expects that. */
  unwrapOrThrow(): Promise<T>;
  /** Gives the value, or `fallback` for an `Err`. */
  unwrapOr(fallback: T): Promise<T>;
  /** Gives the value, or a `fallback` of another type for an `Err`. */
  unwrapOr<D>(fallback: D | PromiseLike<D>): Promise<T | D>;
  /** Gives the value, or `fn(error)` for an `Err`. */
  unwrapOrElse<D = T, Returned = never>(
    fn: (error: E) => D | PromiseLike<D> | Returned,
  ): Promise<T | D | Resolved<Returned>>;
  /** Gives the value, or rejects with the `Panic` of a Result's `expect`. */
  expect(
    message: string | ((error: E) => string | PromiseLike<string>),
  ): Promise<T>;
  /** As a template tag, `expect` turns `values` into text only on failure. */
  expect(message: TemplateStringsArray, ...values: unknown[]): Promise<T>;
  /** Gives the error, or rejects with the `Panic` of a Result's `expectErr`. */
  expectErr(
    message: string | ((value: T) => string | PromiseLike<string>),
  ): Promise<E>;
  /** As a template tag, `expectErr` turns `values` into text only on failure. */
  expectErr(message: TemplateStringsArray, ...values: unknown[]): Promise<E>;
}
