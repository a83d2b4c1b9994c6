// What Options do at run time. `option_types.ts` has their types and docs.
import { INSPECT, KIND, TRACE } from "./_brand.ts";
import { checkFunction, checkOption, checkResult, invalid } from "./_check.ts";
import { format } from "./_format.ts";
import { errWith, Ok } from "./_result.ts";
import { type Entry, framesBelow } from "./_stack.ts";
import { clean } from "./_text.ts";
import {
  ownTrace,
  type Trace,
  traceOrigin,
  withNote,
  withTrace,
} from "./_trace.ts";
import { expectPanic, unwrapPanic } from "./_unwrap.ts";
import type {
  None as PublicNone,
  Option,
  OptionMethods,
} from "./option_types.ts";
import type { Result } from "./result_types.ts";

type Methods = Record<keyof OptionMethods, unknown>;
type Callback = (value?: unknown) => unknown;
type Handlers = { some: Callback; none: Callback };

export class Some implements Methods {
  declare readonly some: true;
  declare readonly value: unknown;

  constructor(value: unknown) {
    this.some = true;
    this.value = value;
  }

  get [KIND](): string {
    return "Some";
  }
  toString(): string {
    return format(this);
  }
  [INSPECT](): string {
    return format(this);
  }
  [TRACE](): Trace | undefined {
    return ownTrace(this);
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
    return new Some(checkFunction(fn)(this.value));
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
    return checkOption(checkFunction(fn)(this.value));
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

  okOr(): Ok {
    return new Ok(this.value);
  }
  okOrElse(): Ok {
    return new Ok(this.value);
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
}

class None implements Methods {
  declare readonly some: false;

  constructor() {
    this.some = false;
  }

  get [KIND](): string {
    return "None";
  }
  toString(): string {
    return format(this);
  }
  [INSPECT](): string {
    return format(this);
  }
  [TRACE](): Trace | undefined {
    return ownTrace(this);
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
  transpose(): Ok {
    return new Ok(this);
  }

  unwrap(): never {
    const reason = ownTrace(this)?.reason;
    const headline = "Option is none" + (reason ? ": " + clean(reason) : "");
    throw unwrapPanic(framesBelow(None.prototype.unwrap), this, headline);
  }
  unwrapOr(fallback: unknown): unknown {
    return fallback;
  }
  unwrapOrElse(fn: Callback): unknown {
    return checkFunction(fn)();
  }
  expect(message: unknown, ...values: unknown[]): never {
    const frames = framesBelow(None.prototype.expect);
    throw expectPanic(frames, this, message, values);
  }

  match(handlers: Handlers): unknown {
    return checkFunction(handlers?.none, "handlers.none")();
  }
  context(note: unknown): None {
    const text = typeof note === "function" ? note() : note;
    return withNote(new None(), this, text);
  }
  toNullable(): null {
    return null;
  }
  toUndefined(): undefined {
    return undefined;
  }
}

const NONE = /* @__PURE__ */ Object.freeze(/* @__PURE__ */ new None());

/** A `None` that carries `trace`, or the shared one if there is no trace. */
export function noneFrom(trace?: Trace): PublicNone {
  // The classes are untyped inside; the type tests hold them to the interface.
  return (trace ? withTrace(new None(), trace) : NONE) as unknown as PublicNone;
}

/** The trace for the `Err` made of `none`, where a reason is just a note. */
function traceAsErr(none: None, entry: Entry): Trace | undefined {
  const trace = ownTrace(none);
  return trace ? { ...trace, reason: undefined } : traceOrigin?.(entry);
}
