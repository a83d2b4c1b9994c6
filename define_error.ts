// Makes error classes that have a literal name and typed fields.
import type { Hint } from "./inference_types.ts";
import { checkString, invalid, RETURNED } from "./internal/checks/arguments.ts";
import { STANDARD_KEYS, withFields } from "./internal/base/error_fields.ts";
import { cutBrowserStack } from "./internal/text/stack_frames.ts";
import { callUser } from "./internal/panics/user_location.ts";
import { isError, isObject } from "./internal/base/value_kinds.ts";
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
export type ErrorClass<Name extends string, Fields = Record<never, never>> =
  new (
    ...args: Partial<Fields> extends Fields
      ? [fields?: Fields & { cause?: unknown }]
      : [fields: Fields & { cause?: unknown }]
  ) => NamedError<Name> & Readonly<Fields>;

/**
 * The constructor that `Error` has. A class gets it too, unless it has a
 * required field or a message function. `Text` is what that function gives.
 *
 * @ignore
 */
export type MessageConstructor<Name extends string, Fields, Text> =
  [Text] extends [never] ? Partial<Fields> extends Fields ? new (
        // `cause` lets a subclass whose constructor takes only options count as its base.
        message: (string & { cause?: undefined }) | undefined,
        options?: { cause?: unknown },
      ) => NamedError<Name> & Readonly<Fields>
    : unknown
    : unknown;

/**
 * Gives an error class to extend. `message` is a string or a function, whose
 * parameter declares the fields, and is the name by default. The constructor
 * takes the fields and an optional `cause`. Without a message function, it also takes
 * a message and then `{ cause }`, as `Error` does, or just the error that caused it.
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
  Text extends string = never,
>(
  name: Name,
  message?: string | ((fields: Fields) => string | Text),
): MessageConstructor<Name, Fields, Text> & ErrorClass<Name, Fields>;
export function defineError(
  name: string,
  message: string | ((fields: object) => string) = name,
): unknown {
  checkString(name, "name");
  if (typeof message !== "string" && typeof message !== "function") {
    throw invalid("message", "a string or a function", message);
  }

  class Defined extends Error {
    override name: string = name;

    constructor(given?: unknown, options?: unknown) {
      const hasFunction = typeof message === "function";
      const fields = hasFunction
        ? checkFields(given)
        : fieldsOf(given, options);
      super(
        hasFunction
          ? checkString(callUser(new.target, message, fields), RETURNED)
          : typeof given === "string"
          ? given
          : message,
      );
      withFields(this, Object.entries(fields));
      cutBrowserStack(this, new.target);
    }
  }
  // The first line of the stack is written before an instance has its own name.
  Object.defineProperty(Defined.prototype, "name", asMember(name));
  return Object.defineProperty(Defined, "name", { value: name });
}

/** The fields for a class with no message function, which takes what `Error` takes too. */
function fieldsOf(given: unknown, options: unknown): object {
  if (isError(given)) {
    // An error with no name, message or stack of its own may hold the fields too.
    return reservedKeyOf(given) ? { cause: given } : { cause: given, ...given };
  }
  if (given !== undefined && typeof given !== "string") {
    return checkFields(given);
  }
  if (isError(options)) return { cause: options };
  return isObject(options) && "cause" in options
    ? { cause: options.cause }
    : {};
}

function checkFields(fields: unknown = {}): object {
  if (!isObject(fields)) throw invalid("fields", "an object", fields);
  const taken = reservedKeyOf(fields);
  if (taken) throw invalid("fields", `no field called "${taken}"`, fields);
  return fields;
}

function reservedKeyOf(fields: object): string | undefined {
  return STANDARD_KEYS.find((key) => Object.hasOwn(fields, key));
}
