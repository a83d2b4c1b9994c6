// What an `AsyncResult` does at run time. `async_result_types.ts` has its types
// and docs.
import type { AsyncResult } from "../../async_result_types.ts";
import type { Ok, Result } from "../../result_types.ts";
import { checkFunction, checkResult } from "../checks/arguments.ts";
import { kindOf, payloadOf } from "../base/brand.ts";
import { okWith } from "./result_classes.ts";
import { expectPanic, unwrapPanic } from "../panics/unwrap_panics.ts";
import { callUser, skipFramesOf, userEntry } from "../panics/user_location.ts";
import { isThenable } from "../base/value_kinds.ts";
import { asMember } from "./variant_class.ts";

type AnyResult = Result<unknown, unknown>;
type Callback = (payload: unknown) => unknown;

/**
 * Adds a step to `chain`. If the Result is of the variant `side`, the step awaits
 * `fn(payload)`, and `finish` turns that value into the next Result.
 */
function link(
  { promise }: Chain,
  side: "Ok" | "Err",
  fn: Callback,
  finish: (returned: unknown, result: AnyResult) => unknown,
): Chain {
  return new Chain(promise.then(function step(result) {
    if (kindOf(result) !== side) return result;
    const returned = callUser(step, checkFunction(fn), payloadOf(result));
    return isThenable(returned)
      ? Promise.resolve(returned).then((settled) => finish(settled, result))
      : finish(returned, result);
  }));
}

/** The chain that `promise` starts, which must give a Result or reject. */
export function startChain(promise: Promise<unknown>): object {
  if (!(Symbol.asyncIterator in Chain.prototype)) completeClass();
  return new Chain(promise);
}

/**
 * Members with a symbol for a key are added when the first chain starts. JSR's build for
 * npm would move such keys out of the class, and no bundler could then drop it.
 */
function completeClass(): void {
  Object.defineProperties(Chain.prototype, {
    [Symbol.toStringTag]: { get: () => "AsyncResult", configurable: true },
    [Symbol.asyncIterator]: asMember(iterate),
  });
  skipFramesOf(Chain.prototype);
}

// This is no async generator, since one would await a payload that is a promise.
function iterate(this: Chain): AsyncIterator<unknown> {
  let steps: Iterator<unknown> | undefined;
  return {
    next: () =>
      this.promise.then((r) =>
        (steps ??= r[Symbol.iterator]()).next(undefined)
      ),
  };
}

type MethodName = keyof AsyncResult<unknown, unknown> & string;

class Chain implements Record<MethodName, unknown> {
  // The field is not `#private`, since reading one throws when `this` is a proxy.
  declare readonly promise: Promise<AnyResult>;

  constructor(promise: Promise<unknown>) {
    // Every step either makes its Result or checks it.
    this.promise = promise as Promise<AnyResult>;
  }

  then(onResult?: Callback, onThrow?: Callback): Promise<unknown> {
    return this.promise.then(onResult, onThrow);
  }

  catch(onThrow?: Callback): Promise<unknown> {
    return this.promise.catch(onThrow);
  }
  finally(fn?: (() => void) | null): Chain {
    // A promise's `finally` may be called with no function, and a chain can stand for a promise.
    return new Chain(this.promise.finally(fn && checkFunction(fn)));
  }

  map(fn: Callback): Chain {
    return link(this, "Ok", fn, okWith);
  }
  mapErr(fn: Callback): Chain {
    return link(
      this,
      "Err",
      fn,
      (error, result) => result.mapErr(() => error),
    );
  }
  andThen(fn: Callback): Chain {
    return link(this, "Ok", fn, (next) => checkResult(next));
  }
  orElse(fn: Callback): Chain {
    return link(this, "Err", fn, (next) => checkResult(next));
  }
  inspect(fn: Callback): Chain {
    return link(this, "Ok", fn, (_, result) => result);
  }
  inspectErr(fn: Callback): Chain {
    return link(this, "Err", fn, (_, result) => result);
  }
  context(note: unknown): Chain {
    const fn = typeof note === "function" ? note as Callback : () => note;
    // The Result's own `context` checks that it is a string.
    return link(
      this,
      "Err",
      fn,
      (text, result) => result.context(text as string),
    );
  }

  flatten(): Chain {
    return new Chain(
      this.promise.then((result) => (result as Ok<AnyResult>).flatten()),
    );
  }

  async match(handlers: { ok: Callback; err: Callback }): Promise<unknown> {
    return (await this.promise).match(handlers);
  }
  async unwrap(): Promise<unknown> {
    const result = await this.promise;
    if (result.ok) return result.value;
    throw unwrapPanic(userEntry(Chain.prototype.unwrap), result);
  }
  async unwrapErr(): Promise<unknown> {
    const result = await this.promise;
    if (!result.ok) return result.error;
    const entry = userEntry(Chain.prototype.unwrapErr);
    throw unwrapPanic(entry, result, "Result is not an error");
  }
  async unwrapOrThrow(): Promise<unknown> {
    return (await this.promise).unwrapOrThrow();
  }
  unwrapOr(fallback: unknown): Promise<unknown> {
    return this.promise.then((result) => result.unwrapOr(fallback));
  }
  async unwrapOrElse(fn: Callback): Promise<unknown> {
    return (await this.promise).unwrapOrElse(fn);
  }
  async expect(message: unknown, ...values: unknown[]): Promise<unknown> {
    const result = await this.promise;
    if (result.ok) return result.value;
    const ready = await readyMessage(message, result);
    throw expectPanic(userEntry(Chain.prototype.expect), result, ready, values);
  }
  async expectErr(message: unknown, ...values: unknown[]): Promise<unknown> {
    const result = await this.promise;
    if (!result.ok) return result.error;
    const ready = await readyMessage(message, result);
    throw expectPanic(
      userEntry(Chain.prototype.expectErr),
      result,
      ready,
      values,
    );
  }
}

/** A message in a form that a Result's own `expect` takes, which awaits nothing. */
async function readyMessage(
  message: unknown,
  result: AnyResult,
): Promise<unknown> {
  if (typeof message !== "function") return message;
  skipFramesOf(readyMessage);
  const text = await callUser(
    readyMessage,
    message as Callback,
    payloadOf(result),
  );
  return () => text;
}
