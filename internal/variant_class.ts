// What the classes of `Ok`, `Err`, `Some` and `None` have in common.
//
// They have no base class, since a call to `super` makes every new Result about
// a third slower.
import { INSPECT, KIND, TRACE, type Variant } from "./brand.ts";
import { format } from "./format_value.ts";
import { inspectVariant } from "./inspect_variant.ts";
import { ownTrace, type Trace } from "./trace_store.ts";
import { withKnownMethods } from "./user_entry.ts";

/** The classes are untyped inside; the type tests hold them to the interfaces. */
export type VariantClass = new (payload?: unknown) => object;

function toString(this: object): string {
  return format(this);
}

function trace(this: object): Trace | undefined {
  return ownTrace(this);
}

/**
 * Gives `Class` its brand, its printers and any `extra` members.
 *
 * Members with a symbol for a key are added here, because a bundler keeps an
 * unused class that has one in its body. Mark the call as pure.
 */
export function variantClass(
  kind: Variant,
  Class: VariantClass,
  extra?: () => PropertyDescriptorMap,
): VariantClass {
  Object.defineProperties(Class.prototype, {
    toString: asMember(toString),
    [INSPECT]: asMember(inspectVariant),
    [TRACE]: asMember(trace),
    [KIND]: asMember(kind),
    ...extra?.(),
  });
  return withKnownMethods(Class);
}

/** Describes a property as a class body would: hidden from `for…in`. */
export function asMember(value: unknown): PropertyDescriptor {
  return { value, writable: true, configurable: true };
}
