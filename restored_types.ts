// The types that values have once they have been through the plain form.
import type { None, Option, Some, SomeOf } from "./option_types.ts";
import type { Err, ErrOf, Ok, OkOf, Result } from "./result_types.ts";

/**
 * The type of a Result or Option after `toPlain` and `fromPlain`. A whole Result or
 * Option is put together again, so that a hover shows it by name. The first test
 * lets the compiler see that a generic Result stays a Result. The tests go by shape, since
 * an RPC client changes the methods in `R`, and may add members that are no variant.
 *
 * @ignore
 */
export type RestoredVariant<
  R,
  Results = Extract<R, { readonly ok: boolean }>,
  Options = Extract<R, { readonly some: boolean }>,
  Streamed = StreamedResult<R>,
> = R extends { readonly ok: boolean }
  ? boolean extends FlagOf<Results>
    ? Result<Restored<OkOf<Results>>, Restored<ErrOf<Results>>>
  : RestoredMember<R>
  : R extends { readonly some: boolean }
    ? boolean extends FlagOf<Options> ? Option<Restored<SomeOf<Options>>>
    : RestoredMember<R>
  : [Results | Options | Streamed] extends [never]
    ? Result<unknown, unknown> | Option<unknown>
  : Streamed;

/**
 * Which variants `R` has: `true` for a success, and `false` for a failure.
 *
 * @ignore
 */
export type FlagOf<R> = R extends
  { readonly ok: infer Flag } | { readonly some: infer Flag } ? Flag : never;

/**
 * tRPC's client types a Result as a stream, which ends with the value. The type of the
 * error is lost on the way.
 *
 * @ignore
 */
export type StreamedResult<R> = R extends {
  [Symbol.asyncIterator](): {
    next(): Promise<IteratorResult<unknown, infer T>>;
  };
} ? Result<Restored<T>, unknown>
  : never;

/**
 * The same for each member of a union by itself.
 *
 * @ignore
 */
export type RestoredMember<R> = R extends
  { readonly ok: true; readonly value: infer T } ? Ok<Restored<T>>
  : R extends { readonly ok: false; readonly error: infer E } ? Err<Restored<E>>
  : R extends { readonly some: true; readonly value: infer T }
    ? Some<Restored<T>>
  : None;

/** The type of a payload after `toPlain` and `fromPlain`. */
export type Restored<T> = unknown extends T ? T
  : T extends
    string | number | boolean | bigint | symbol | null | undefined | void ? T
  : T extends Result<unknown, unknown> | Option<unknown> ? RestoredMember<T>
  : T extends readonly unknown[] ? RestoredArray<T>
  : T extends Error
    ? "stack" extends keyof T ? RestoredError<T> : RestoredObject<T>
  : RestoredObject<T>;

/**
 * An array is written out, so that a recursive type such as JSON's can end.
 *
 * @ignore
 */
export type RestoredArray<T extends readonly unknown[]> = T[number][] extends T
  ? T extends unknown[] ? Restored<T[number]>[] : readonly Restored<T[number]>[]
  : { [K in keyof T]: Restored<T[K]> };

/**
 * An object with methods is an instance of a class, and is not looked into.
 *
 * @ignore
 */
export type RestoredObject<T> = T extends (...args: never[]) => unknown ? T
  : [MethodKeys<T>] extends [never] ? { [K in keyof T]: Restored<T[K]> }
  : T;

/**
 * An error keeps its name and its data, and our own two their class.
 *
 * @ignore
 */
export type RestoredError<E extends Error> = E["name"] extends
  "TimeoutError" | "AbortError"
  ? [Exclude<keyof E, keyof Error | "ms">] extends [never] ? E : ErrorData<E>
  : [Exclude<keyof E, keyof Error>] extends [never]
    ? string extends E["name"] ? Error : ErrorData<E>
  : ErrorData<E>;

/**
 * An `Error` with the name and the data fields of `E`. The condition hides this name in hovers.
 *
 * @ignore
 */
export type ErrorData<E> = E extends unknown ?
    & Error
    & {
      [
        K in keyof E as Exclude<K, MethodKeys<E> | symbol | "message" | "stack">
      ]: Restored<E[K]>;
    }
  : never;

/**
 * The keys of `T` that hold functions. One that is typed `any` holds data.
 *
 * @ignore
 */
export type MethodKeys<T> = {
  [K in keyof T]-?: unknown extends T[K] ? never
    : [T[K]] extends [never] ? never
    : T[K] extends (...args: never[]) => unknown ? K
    : never;
}[keyof T];
