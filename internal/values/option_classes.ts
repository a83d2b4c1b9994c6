// What Options do at run time. `option_types.ts` has their types and docs.
import type {
  None as PublicNone,
  Option,
  OptionMethods,
} from "../../option_types.ts";
import type { Result } from "../../result_types.ts";
import {
  checkFunction,
  checkOption,
  checkResult,
  invalid,
} from "../checks/arguments.ts";
import {
  extendTrace,
  readTrace,
  type Trace,
  traceOrigin,
} from "../panics/failure_trace.ts";
import { errWith, okWith } from "./result_classes.ts";
import { safeLine } from "../text/safe_text.ts";
import type { Entry } from "../text/stack_frames.ts";
import { expectPanic, unwrapPanic } from "../panics/unwrap_panics.ts";
import { type VariantClass, variantClass } from "./variant_class.ts";

type Methods = Record<keyof OptionMethods, unknown>;
type Callback = (value?: unknown) => unknown;
type Handlers = { some: Callback; none: Callback };

// `map` and `andThen` make a quick test of their own before they call a check, as a
// Result's do.
function hasOptionMethods(value: unknown): boolean {
  return (value as Partial<Methods> | undefined)?.toUndefined !== undefined;
}

export const Some: VariantClass<[value: unknown]> =
  /* @__PURE__ */ variantClass(
    "Some",
    class Some implements Methods {
      declare readonly some: true;
      declare readonly value: unknown;

      constructor(value: unknown) {
        this.some = true;
        this.value = value;
      }

      isSome(): boolean {
        return true;
      }
      isNone(): boolean {
        return false;
      }
      isSomeAnd(fn: Callback): boolean {
        return !!checkFunction(fn)(this.value);
      }
      isNoneOr(fn: Callback): boolean {
        return !!checkFunction(fn)(this.value);
      }

      map(fn: Callback): Some {
        if (typeof fn !== "function") checkFunction(fn);
        return new Some(fn(this.value));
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
      filter(fn: Callback): unknown {
        return checkFunction(fn)(this.value)
          ? this
          : noneFrom(traceOrigin?.(Some.prototype.filter));
      }
      flatten(): unknown {
        return checkOption(this.value, "value");
      }
      iter(): Iterator<unknown> {
        return [this.value].values();
      }

      and(other: unknown): unknown {
        return checkOption(other, "other");
      }
      andThen(fn: Callback): unknown {
        if (typeof fn !== "function") checkFunction(fn);
        const next = fn(this.value);
        return hasOptionMethods(next) ? next : checkOption(next);
      }
      or(): this {
        return this;
      }
      orElse(): this {
        return this;
      }
      xor(other: Option<unknown>): unknown {
        return checkOption(other, "other").some
          ? noneFrom(traceOrigin?.(Some.prototype.xor))
          : this;
      }
      zip(other: Option<unknown>): unknown {
        return checkOption(other, "other").map((value) => [this.value, value]);
      }
      unzip(): [Some, Some] {
        const pair = this.value;
        if (!Array.isArray(pair)) throw invalid("value", "a pair", pair);
        return [new Some(pair[0]), new Some(pair[1])];
      }

      okOr(): unknown {
        return okWith(this.value);
      }
      okOrElse(): unknown {
        return okWith(this.value);
      }
      transpose(): unknown {
        const inner = this.value as Result<unknown, unknown>;
        return checkResult(inner, "value").map((value) => new Some(value));
      }

      unwrap(): unknown {
        return this.value;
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

      match(handlers: Handlers): unknown {
        return checkFunction(handlers?.some, "handlers.some")(this.value);
      }
      context(): this {
        return this;
      }
      toNullable(): unknown {
        return this.value;
      }
      toUndefined(): unknown {
        return this.value;
      }
    },
  );

const None: VariantClass<[trace?: Trace]> = /* @__PURE__ */ variantClass(
  "None",
  class None implements Methods {
    declare readonly some: false;
    readonly #trace: Trace | undefined;

    constructor(trace?: Trace) {
      this.some = false;
      this.#trace = trace;
    }

    static traceOf(failure: object): Trace | undefined {
      return #trace in failure ? failure.#trace : undefined;
    }

    isSome(): boolean {
      return false;
    }
    isNone(): boolean {
      return true;
    }
    isSomeAnd(): boolean {
      return false;
    }
    isNoneOr(): boolean {
      return true;
    }

    map(): this {
      return this;
    }
    mapOr(fallback: unknown): unknown {
      return fallback;
    }
    mapOrElse(fallback: Callback): unknown {
      return checkFunction(fallback, "fallback")();
    }
    inspect(): this {
      return this;
    }
    filter(): this {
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
      return checkOption(other, "other");
    }
    orElse(fn: Callback): unknown {
      return checkOption(checkFunction(fn)());
    }
    xor(other: Option<unknown>): unknown {
      return checkOption(other, "other").some ? other : this;
    }
    zip(): this {
      return this;
    }
    unzip(): [this, this] {
      return [this, this];
    }

    okOr(error: unknown): unknown {
      return errWith(error, traceAsErr(this, None.prototype.okOr));
    }
    okOrElse(fn: Callback): unknown {
      const error = checkFunction(fn)();
      return errWith(error, traceAsErr(this, None.prototype.okOrElse));
    }
    transpose(): unknown {
      return okWith(this);
    }

    unwrap(): never {
      const reason = readTrace(this)?.reason;
      const headline = "Option is none" +
        (reason ? ": " + safeLine(reason) : "");
      throw unwrapPanic(None.prototype.unwrap, this, headline);
    }
    unwrapOr(fallback: unknown): unknown {
      return fallback;
    }
    unwrapOrElse(fn: Callback): unknown {
      return checkFunction(fn)();
    }
    expect(message: unknown, ...values: unknown[]): never {
      throw expectPanic(None.prototype.expect, this, message, values);
    }

    match(handlers: Handlers): unknown {
      return checkFunction(handlers?.none, "handlers.none")();
    }
    context(note: unknown): None {
      const text = typeof note === "function" ? note() : note;
      return new None(extendTrace(readTrace(this), text));
    }
    toNullable(): null {
      return null;
    }
    toUndefined(): undefined {
      return undefined;
    }
  },
);

const NONE = /* @__PURE__ */ Object.freeze(/* @__PURE__ */ new None());

/** A `None` that carries `trace`, or the shared one if there is no trace. */
export function noneFrom(trace?: Trace): PublicNone {
  return (trace ? new None(trace) : NONE) as PublicNone;
}

/**
 * The trace for the `Err` that `none` becomes. There, the reason from `noneWith` is
 * an ordinary note.
 */
function traceAsErr(none: object, entry: Entry): Trace | undefined {
  const trace = readTrace(none);
  return trace ? { ...trace, reason: undefined } : traceOrigin?.(entry);
}
