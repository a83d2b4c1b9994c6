// The marks by which this package knows its own values.
//
// The symbols are registered, and their names and values never change, so that
// any two installed copies of the package understand each other's values.

/** Tells which of this package's classes a value belongs to. */
export const KIND: unique symbol = /* @__PURE__ */ Symbol.for("fallible.kind");

/**
 * The method that gives a failure's trace. It is no getter, since equality checks
 * read those.
 */
export const TRACE: unique symbol = /* @__PURE__ */ Symbol.for(
  "fallible.trace",
);

/** The notes of the failure that a panic came from, with the failures behind them. */
export const NOTES: unique symbol = /* @__PURE__ */ Symbol.for(
  "fallible.notes",
);

/** The method through which Deno, Node, Bun and chai print a value. */
export const INSPECT: unique symbol = /* @__PURE__ */ Symbol.for(
  "nodejs.util.inspect.custom",
);

const VARIANTS = ["Ok", "Err", "Some", "None"] as const;

export type Variant = typeof VARIANTS[number];

export function kindOf(value: unknown): unknown {
  try {
    return (value as { [KIND]?: unknown } | undefined)?.[KIND];
  } catch {
    // A proxy throws if it is revoked, or if it refuses unknown keys.
    return undefined;
  }
}

/** Which variant a Result or Option is, and `undefined` for anything else. */
export function variantOf(value: unknown): Variant | undefined {
  const kind = kindOf(value) as Variant;
  return VARIANTS.includes(kind) ? kind : undefined;
}

/** What an `Ok`, `Err` or `Some` holds. */
export function payloadOf(variant: unknown): unknown {
  const { ok, value, error } = variant as Record<string, unknown>;
  return ok === false ? error : value;
}
