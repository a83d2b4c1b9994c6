import { payloadOf } from "./_brand.ts";
import { checkFunction, checkResult } from "./_check.ts";
import { expectPanic, unwrapPanic } from "./_unwrap.ts";
import { userFrames } from "./_user_frames.ts";
import type { AsyncResult } from "./async_result_types.ts";
import { type ErrOf, ok, type OkOf, type Result } from "./result.ts";

export type { AsyncResult };

type AnyResult = Result<unknown, unknown>;
type Callback = (payload: unknown) => unknown;

/**
 * The next link of `chain`. On the variant whose `ok` is `side`, it waits for
 * `fn(payload)`, and `finish` makes the next Result of that.
 */
function link(
  chain: Chain,
  side: boolean,
  fn: Callback,
  finish: (returned: unknown, result: AnyResult) => unknown,
): Chain {
  return new Chain(
    chain.promise.then(async (result) =>
      result.ok === side
        ? finish(await checkFunction(fn)(payloadOf(result)), result)
        : result
    ),
  );
}

// `async_result_types.ts` has the types and docs of these methods.
class Chain implements Record<keyof AsyncResult<unknown, unknown>, unknown> {
  // Not `#private`, which would throw when `this` is a proxy.
  declare readonly promise: Promise<AnyResult>;

  constructor(promise: Promise<unknown>) {
    // Every step either makes its Result or checks it.
    this.promise = promise as Promise<AnyResult>;
  }

  then(onResult?: Callback, onThrow?: Callback): Promise<unknown> {
    return this.promise.then(onResult, onThrow);
  }

  // Not an async generator, which would await a payload that is a promise.
  [Symbol.asyncIterator](): AsyncIterator<unknown> {
    let steps: Iterator<unknown> | undefined;
    return {
      next: () =>
        this.promise.then((r) =>
          (steps ??= r[Symbol.iterator]()).next(undefined)
        ),
    };
  }

  map(fn: Callback): Chain {
    return link(this, true, fn, ok);
  }
  mapErr(fn: Callback): Chain {
    return link(this, false, fn, (error, result) => result.mapErr(() => error));
  }
  andThen(fn: Callback): Chain {
    return link(this, true, fn, (next) => checkResult(next));
  }
  orElse(fn: Callback): Chain {
    return link(this, false, fn, (next) => checkResult(next));
  }
  inspect(fn: Callback): Chain {
    return link(this, true, fn, (_, result) => result);
  }
  inspectErr(fn: Callback): Chain {
    return link(this, false, fn, (_, result) => result);
  }
  context(note: unknown): Chain {
    const fn = typeof note === "function" ? note as Callback : () => note;
    // The Result's own `context` checks that it is a string.
    return link(
      this,
      false,
      fn,
      (text, result) => result.context(text as string),
    );
  }

  async match(handlers: { ok: Callback; err: Callback }): Promise<unknown> {
    return (await this.promise).match(handlers);
  }
  async unwrap(): Promise<unknown> {
    const result = await this.promise;
    if (result.ok) return result.value;
    throw unwrapPanic(userFrames(Chain.prototype.unwrap), result);
  }
  async unwrapOr(fallback: unknown): Promise<unknown> {
    return (await this.promise).unwrapOr(fallback);
  }
  async unwrapOrElse(fn: Callback): Promise<unknown> {
    return (await this.promise).unwrapOrElse(fn);
  }
  async expect(message: unknown, ...values: unknown[]): Promise<unknown> {
    const result = await this.promise;
    if (result.ok) return result.value;
    if (typeof message === "function") {
      const text = await message(result.error);
      message = () => text;
    }
    const frames = userFrames(Chain.prototype.expect);
    throw expectPanic(frames, result, message, values);
  }
}

/**
 * Starts a chain of async steps from a Result or a promise of one.
 *
 * @example
 * ```ts
 * import { asyncResult, err, ok } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 *
 * const length = await asyncResult(ok(new Response("four")))
 *   .map((response) => response.text())
 *   .andThen((text) => text ? ok(text.length) : err("empty"));
 * assertEquals(length, ok(4));
 * ```
 */
export function asyncResult<R extends Result<unknown, unknown>>(
  result: R | PromiseLike<R>,
): AsyncResult<OkOf<R>, ErrOf<R>> {
  const promise = Promise.resolve(result).then((r) => checkResult(r, "result"));
  // The class is untyped inside; the type tests hold it to the interface.
  return new Chain(promise) as unknown as AsyncResult<OkOf<R>, ErrOf<R>>;
}
