// Makes error classes that have a literal name and typed fields.
import type { Hint } from "./inference_types.ts";
import { checkString, invalid, RETURNED } from "./internal/checks/arguments.ts";
import { STANDARD_KEYS, withFields } from "./internal/text/error_fields.ts";
import { cutBrowserStack } from "./internal/text/stack_frames.ts";
import { callUser } from "./internal/panics/user_location.ts";
import { isObject } from "./internal/base/value_kinds.ts";
import { asMember } from "./internal/values/variant_class.ts";

/** An error of a class from {@linkcode defineError}, less its fields. */
export interface NamedError<Name extends string> extends Error {
  /** Tells this error from the others in a union. */
  readonly name: Name;
}

/**
 * What the compiler says of a field that every error has already.
 *
 * @ignore
 */
export type ReservedField = Hint<
  "a field cannot be called name, message or stack"
>;

/**
 * The fields of an error: any object without the keys that every error has.
 *
 * @ignore
 */
export type FieldsWithoutNameMessageOrStack = object & {
  name?: ReservedField;
  message?: ReservedField;
  stack?: ReservedField;
};

/** What {@linkcode defineError} gives. With no required field, it needs no argument. */
export type ErrorClass<Name extends string, Fields> = new (
  ...args: Partial<Fields> extends Fields
    ? [fields?: Fields & { cause?: unknown }]
    : [fields: Fields & { cause?: unknown }]
) => NamedError<Name> & Readonly<Fields>;

/**
 * Gives an error class to extend. `message` is a string or a function, whose
 * parameter declares the fields, and is the name by default. The constructor
 * takes the fields and an optional `cause`.
 *
 * @example
 * ```ts
 * import { defineError } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 *
 * class NotFound extends defineError("NotFound", (f: { id: number }) => `No item ${f.id}`) {}
 *
 * const error = new NotFound({ id: 7, cause: "no row" });
 * assertEquals([String(error), error.id], ["NotFound: No item 7", 7]);
 * ```
 */
export function defineError<
  Name extends string,
  Fields extends FieldsWithoutNameMessageOrStack = Record<never, never>,
>(
  name: Name,
  message?: string | ((fields: Fields) => string),
): ErrorClass<Name, Fields>;
export function defineError(
  name: string,
  message: string | ((fields: object) => string) = name,
): unknown {
  checkString(name, "name");
  if (typeof message !== "string" && typeof message !== "function") {
    throw invalid("message", "a string or a function", message);
  }

  class Defined extends Error {
    constructor(fields: object = {}) {
      checkFields(fields);
      super(
        typeof message === "string"
          ? message
          : checkString(callUser(new.target, message, fields), RETURNED),
      );
      withFields(this, [["name", name], ...Object.entries(fields)]);
      cutBrowserStack(this, new.target);
    }
  }
  // The first line of the stack is written before an instance has its own name.
  Object.defineProperty(Defined.prototype, "name", asMember(name));
  return Object.defineProperty(Defined, "name", { value: name });
}

function checkFields(fields: unknown): void {
  if (!isObject(fields)) throw invalid("fields", "an object", fields);
  const taken = STANDARD_KEYS.find((key) => Object.hasOwn(fields, key));
  if (taken) throw invalid("fields", `no field called "${taken}"`, fields);
}
