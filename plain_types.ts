// The types of the plain form, which `docs/fine_print.md` specifies.

/**
 * A Result or Option as plain data: version 1 of the stored form. Every later
 * release reads it.
 */
export type Plain = { fallible: 1 } & PlainVariant;

/** A Result or Option within a {@linkcode Plain}. */
export type PlainVariant =
  | { kind: "Ok" | "Err" | "Some"; payload: PlainNode }
  | { kind: "None" };

/** An `Error` within a {@linkcode Plain}. */
export interface PlainError {
  /** Tells the nodes apart. */
  kind: "Error";
  /** The error's `name`. */
  name: string;
  /** The error's `message`. */
  message: string;
  /** Its `cause`, its `errors` and its other own enumerable data properties. */
  fields: Record<string, PlainNode>;
}

/** Any other value within a {@linkcode Plain}. */
export type PlainValue = {
  /** Tells the nodes apart. */
  kind: "Value";
  /** The value as it was. If it looks like a node, it still comes back unchanged. */
  value: unknown;
  /** For an array or object: each item that is stored as a node, with its key. */
  inside?: [key: string, node: PlainNode][];
};

/** Anything within a {@linkcode Plain}. */
export type PlainNode =
  | PlainVariant
  | PlainError
  | { kind: "List"; items: PlainNode[] }
  | { kind: "Undefined" }
  | PlainValue;
