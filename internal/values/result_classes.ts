// What Results do at run time. `result_types.ts` has their types and docs.
import type {
  Err as PublicErr,
  Ok as PublicOk,
  ResultMethods,
} from "../../result_types.ts";
import { checkFunction, checkResult } from "../checks/arguments.ts";
import { extendTrace, readTrace, type Trace } from "../panics/failure_trace.ts";
import { iterationMembers } from "./result_iterator.ts";
import { expectPanic, unwrapPanic } from "../panics/unwrap_panics.ts";
import { type VariantClass, variantClass } from "./variant_class.ts";

type Methods = Record<keyof ResultMethods, unknown>;
type Callback = (payload: unknown) => unknown;
type Handlers = { ok: Callback; err: Callback };

// `map`, `mapErr` and `andThen` make a quick test of their own before they call a check,
// since a call across modules costs a tenth of a chain.
function hasResultMethods(value: unknown): boolean {
  return (value as Partial<Methods> | undefined)?.intoOk !== undefined;
}

const Ok: VariantClass<[value: unknown]> = /* @__PURE__ */ variantClass(
  "Ok",
  class Ok implements Methods {
    declare readonly ok: true;
    declare readonly value: unknown;

    constructor(value: unknown) {
      this.ok = true;
      this.value = value;
    }

    isOk(): boolean {
      return true;
    }
    isErr(): boolean {
      return false;
    }
    isOkAnd(fn: Callback): boolean {
      return !!checkFunction(fn)(this.value);
    }
    isErrAnd(): boolean {
      return false;
    }

    map(fn: Callback): Ok {
      if (typeof fn !== "function") checkFunction(fn);
      return new Ok(fn(this.value));
    }
    mapErr(): this {
      return this;
    }
    mapOr(_fallback: unknown, fn: Callback): unknown {
      return checkFunction(fn)(this.value);
    }
    mapOrElse(_fallback: unknown, fn: Callback): unknown {
      return checkFunction(fn)(this.value);
    }
    inspect(fn: Callback): this {
      checkFunction(fn)(this.value);
      return this;
    }
    inspectErr(): this {
      return this;
    }
    flatten(): unknown {
      return checkResult(this.value, "value");
    }
    iter(): Iterator<unknown> {
      return [this.value].values();
    }

    and(other: unknown): unknown {
      return checkResult(other, "other");
    }
    andThen(fn: Callback): unknown {
      if (typeof fn !== "function") checkFunction(fn);
      const next = fn(this.value);
      return hasResultMethods(next) ? next : checkResult(next);
    }
    or(): this {
      return this;
    }
    orElse(): this {
      return this;
    }

    unwrap(): unknown {
      return this.value;
    }
    unwrapErr(): never {
      throw unwrapPanic(Ok.prototype.unwrapErr, this, "Result is not an error");
    }
    unwrapOr(): unknown {
      return this.value;
    }
    unwrapOrElse(): unknown {
      return this.value;
    }
    expect(): unknown {
      return this.value;
    }
    expectErr(message: unknown, ...values: unknown[]): never {
      throw expectPanic(Ok.prototype.expectErr, this, message, values);
    }

    match(handlers: Handlers): unknown {
      return checkFunction(handlers?.ok, "handlers.ok")(this.value);
    }
    context(): this {
      return this;
    }
    unwrapOrThrow(): unknown {
      return this.value;
    }
    intoOk(): unknown {
      return this.value;
    }
  },
  iterationMembers,
);

export const Err: VariantClass<[error: unknown, trace?: Trace]> =
  /* @__PURE__ */ variantClass(
    "Err",
    class Err implements Methods {
      declare readonly ok: false;
      declare readonly error: unknown;
      // Every `Err` has this field, since V8 is slow to find that a private field is missing.
      readonly #trace: Trace | undefined;

      constructor(error: unknown, trace?: Trace) {
        this.ok = false;
        this.error = error;
        this.#trace = trace;
      }

      static traceOf(failure: object): Trace | undefined {
        return #trace in failure ? failure.#trace : undefined;
      }

      isOk(): boolean {
        return false;
      }
      isErr(): boolean {
        return true;
      }
      isOkAnd(): boolean {
        return false;
      }
      isErrAnd(fn: Callback): boolean {
        return !!checkFunction(fn)(this.error);
      }

      map(): this {
        return this;
      }
      mapErr(fn: Callback): Err {
        if (typeof fn !== "function") checkFunction(fn);
        const trace = #trace in this ? this.#trace : readTrace(this);
        return new Err(fn(this.error), trace);
      }
      mapOr(fallback: unknown): unknown {
        return fallback;
      }
      mapOrElse(fallback: Callback): unknown {
        return checkFunction(fallback, "fallback")(this.error);
      }
      inspect(): this {
        return this;
      }
      inspectErr(fn: Callback): this {
        checkFunction(fn)(this.error);
        return this;
      }
      flatten(): this {
        return this;
      }
      iter(): Iterator<unknown> {
        return [].values();
      }

      and(): this {
        return this;
      }
      andThen(): this {
        return this;
      }
      or(other: unknown): unknown {
        return checkResult(other, "other");
      }
      orElse(fn: Callback): unknown {
        return checkResult(checkFunction(fn)(this.error));
      }

      unwrap(): never {
        throw unwrapPanic(Err.prototype.unwrap, this);
      }
      unwrapErr(): unknown {
        return this.error;
      }
      unwrapOr(fallback: unknown): unknown {
        return fallback;
      }
      unwrapOrElse(fn: Callback): unknown {
        return checkFunction(fn)(this.error);
      }
      expect(message: unknown, ...values: unknown[]): never {
        throw expectPanic(Err.prototype.expect, this, message, values);
      }
      expectErr(): unknown {
        return this.error;
      }

      match(handlers: Handlers): unknown {
        return checkFunction(handlers?.err, "handlers.err")(this.error);
      }
      context(note: unknown): Err {
        const text = typeof note === "function" ? note(this.error) : note;
        return new Err(this.error, extendTrace(readTrace(this), text));
      }
      unwrapOrThrow(): never {
        throw this.error;
      }
      // Only a cast or plain JavaScript gets here.
      intoOk(): never {
        throw unwrapPanic(Err.prototype.intoOk, this);
      }
    },
    iterationMembers,
  );

/**
 * The classes that `ok` and `err` construct. `trackOrigins` swaps the `Err` class
 * here, so that `err` needs no test: V8 treats a field that was never changed as a
 * constant.
 */
export const constructors = { Ok, Err };

/** An `Ok` with its public type. */
export function okWith<T>(value: T): PublicOk<T> {
  return new Ok(value) as PublicOk<T>;
}

/** An `Err` with its public type, and with a trace if there is one. */
export function errWith<E>(error: E, trace?: Trace): PublicErr<E> {
  return new Err(error, trace) as PublicErr<E>;
}
