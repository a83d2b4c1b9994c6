// The types that values have once they have been through the plain form.
import type { None, Option, Some } from "./option_types.ts";
import type { Err, Ok, Result } from "./result_types.ts";

/** The type of a Result or Option after `toPlain` and `fromPlain`. */
export type RestoredVariant<R> = R extends
  { readonly ok: true; readonly value: infer T } ? Ok<Restored<T>>
  : R extends { readonly ok: false; readonly error: infer E } ? Err<Restored<E>>
  : R extends { readonly some: true; readonly value: infer T }
    ? Some<Restored<T>>
  : None;

/** The type of a payload after `toPlain` and `fromPlain`. */
export type Restored<T> = unknown extends T ? T
  : T extends
    string | number | boolean | bigint | symbol | null | undefined | void ? T
  : T extends Result<unknown, unknown> | Option<unknown> ? RestoredVariant<T>
  : T extends readonly unknown[] ? RestoredArray<T>
  : T extends Error
    ? "stack" extends keyof T ? RestoredError<T> : RestoredObject<T>
  : RestoredObject<T>;

/** An array is written out, so that a recursive type such as JSON's can end. */
export type RestoredArray<T extends readonly unknown[]> = T[number][] extends T
  ? T extends unknown[] ? Restored<T[number]>[] : readonly Restored<T[number]>[]
  : { [K in keyof T]: Restored<T[K]> };

/** An object with methods is an instance of a class, and is not looked into. */
export type RestoredObject<T> = T extends (...args: never[]) => unknown ? T
  : [MethodKeys<T>] extends [never] ? { [K in keyof T]: Restored<T[K]> }
  : T;

/** An error keeps its name and its data, and our own two their class. */
export type RestoredError<E extends Error> = E["name"] extends
  "TimeoutError" | "AbortError"
  ? [Exclude<keyof E, keyof Error | "ms">] extends [never] ? E : ErrorData<E>
  : [Exclude<keyof E, keyof Error>] extends [never]
    ? string extends E["name"] ? Error : ErrorData<E>
  : ErrorData<E>;

/** An `Error` with the name and the data fields of `E`. */
export type ErrorData<E> =
  & Error
  & {
    [K in keyof E as Exclude<K, MethodKeys<E> | symbol | "message" | "stack">]:
      Restored<E[K]>;
  };

/** The keys of `T` that hold functions. One that is typed `any` holds data. */
export type MethodKeys<T> = {
  [K in keyof T]-?: unknown extends T[K] ? never
    : [T[K]] extends [never] ? never
    : T[K] extends (...args: never[]) => unknown ? K
    : never;
}[keyof T];
