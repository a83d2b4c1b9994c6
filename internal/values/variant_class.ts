// What the classes of `Ok`, `Err`, `Some` and `None` have in common.
//
// They have no base class, since a call to `super` makes every new Result about
// a third slower.
import { INSPECT, KIND, TRACE, type Variant } from "../base/brand.ts";
import type { Trace } from "../panics/failure_trace.ts";
import { formatUnmasked } from "../text/format_value.ts";
import { inspectVariant } from "./inspect_variant.ts";
import { skipFramesOf } from "../panics/user_location.ts";

/**
 * A class of variants. Its methods are untyped inside. Tests check that it has each
 * method of its interface by name, but nothing compares the signatures.
 */
export interface VariantClass<Args extends unknown[]> {
  new (...args: Args): object;
  /** Reads the private field of an instance. A success has none. */
  traceOf?(failure: object): Trace | undefined;
}

function toString(this: object): string {
  return formatUnmasked(this);
}

/**
 * Gives `Class` its brand, its printers and any `extra` members.
 *
 * Members with a symbol for a key are added here, because a bundler keeps an
 * unused class that has one in its body. Mark the call as pure.
 */
export function variantClass<Args extends unknown[]>(
  kind: Variant,
  Class: VariantClass<Args>,
  extra?: () => PropertyDescriptorMap,
): VariantClass<Args> {
  function trace(this: { __v_raw?: object }): Trace | undefined {
    // A proxy lacks the private fields of its target. Vue's can name the target.
    return Class.traceOf?.(this.__v_raw ?? this);
  }
  Object.defineProperties(Class.prototype, {
    toString: asMember(toString),
    [INSPECT]: asMember(inspectVariant),
    [TRACE]: asMember(trace),
    [KIND]: asMember(kind),
    ...extra?.(),
  });
  skipFramesOf(Class.prototype);
  return Class;
}

/** Describes a property as a class body would: hidden from `for…in`. */
export function asMember(value: unknown): PropertyDescriptor {
  return { value, writable: true, configurable: true };
}
