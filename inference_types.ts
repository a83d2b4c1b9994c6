// Types that steer the compiler's inference and its error messages.

/**
 * What awaiting a `P` gives.
 *
 * From `T | PromiseLike<T>`, the compiler infers only one member of a union of
 * promises. So a signature also takes the whole union as a last type parameter,
 * and adds this of it to `T`. Unlike `Awaited`, it gives a generic `T` back as it is.
 *
 * In a return type, write `Resolved<A> | Resolved<B>`, and likewise for `OkOf` and
 * `ErrOf`. A hover would show `Resolved<A | B>` under that name.
 *
 * @ignore
 */
export type Resolved<P> = P extends
  { then(onValue: infer F, ...rest: never[]): unknown } ? ArgumentOf<F>
  : P;

/**
 * No value has this type. It puts `Text` into the error for a likely mistake.
 *
 * @ignore
 */
export type Hint<Text extends string> = { readonly [Key in Text]: never };

/**
 * What the callback `F` is given.
 *
 * @ignore
 */
export type ArgumentOf<F> = F extends (value: infer T) => unknown ? T : never;

/**
 * What a promise, or a function that may give one, comes to in the end.
 *
 * @ignore
 */
export type Outcome<Given> = Given extends (...args: never[]) => infer Returned
  ? Resolved<Returned>
  : Given extends { then(onValue: infer F, ...rest: never[]): unknown }
    ? ArgumentOf<F>
  : never;

/**
 * As `unknown`, but in a union it leaves the other members to guide inference.
 *
 * @ignore
 */
export type Anything = NonNullable<unknown> | null | undefined | void;

/**
 * It is `unknown`, and so adds nothing to a return type that it is intersected
 * with. The branch that is never taken lets the compiler match a declared return
 * type with `Shape`, so that `ok(true)` can be an `Ok<true>` where one is expected.
 *
 * Give it a `Trigger` that is a type parameter used nowhere else. That is settled at
 * each call, whereas a generic `Shape` would leave a type that `await` cannot read.
 *
 * @ignore
 */
export type Expecting<Shape, Trigger = Shape> = [Trigger] extends [unknown]
  ? unknown
  : Shape;

/**
 * What a promise `P` gives. Beside `P`, it tells a sync callback what is expected.
 *
 * @ignore
 */
export type Promised<P> = P extends PromiseLike<infer T> ? T : never;
