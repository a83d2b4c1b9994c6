// Sets an error's fields, and tells which of them may be reported or stored.
import { kindOf } from "./brand.ts";
import { quietly } from "./quietly.ts";
import { reentryGuard } from "./reentry_guard.ts";
import { isObject } from "./value_kinds.ts";

export type Field = [key: string, value: unknown];

/** Every error has these keys, so callers handle them apart from its other fields. */
export const STANDARD_KEYS = ["name", "message", "stack"];

export function isPrimitive(value: unknown): boolean {
  return !isObject(value) && typeof value !== "function";
}

export function hasToJson(value: object): value is { toJSON(): unknown } {
  return typeof (value as { toJSON?: unknown }).toJSON === "function";
}

/** The own data properties of `object` under `keys`. No getter is run. */
export function dataFields(
  object: object,
  keys = Object.keys(object),
): Field[] {
  const fields: Field[] = [];
  for (const key of keys) {
    const property = Object.getOwnPropertyDescriptor(object, key);
    if (property && "value" in property) fields.push([key, property.value]);
  }
  return fields;
}

/** The fields that `error` offers: those that its `toJSON` gives, if it has one. */
export function offeredFields(error: Error): Field[] {
  // A Panic's only fields are its notes and places, which are shown in their own way.
  if (kindOf(error) === "Panic") return [];
  const fields = hasToJson(error) ? jsonFields(error) : dataFields(error);
  return fields.filter(([key]) => !STANDARD_KEYS.includes(key));
}

const guardToJson = /* @__PURE__ */ reentryGuard();

function jsonFields(error: { toJSON(): unknown }): Field[] {
  const json = quietly(() => guardToJson(error, () => error.toJSON()));
  if (!isObject(json)) return [];
  return dataFields(json).filter(([, value]) => value !== undefined);
}

/**
 * The two keys that hold the errors of a `SuppressedError`, native or polyfilled.
 * Other errors have none.
 */
export function suppressedKeys(error: object): string[] {
  const keys = ["error", "suppressed"];
  return keys.every((key) => Object.hasOwn(error, key)) ? keys : [];
}

/** Gives `error` its `fields`, which may have any name at all. */
export function withFields(error: Error, fields: Field[]): Error {
  for (const [key, value] of fields) {
    // Assigning is faster, but would run a setter that the error inherits, such as `__proto__`.
    if (key !== "cause" && !(key in error)) {
      (error as unknown as Record<string, unknown>)[key] = value;
      continue;
    }
    Object.defineProperty(error, key, {
      value,
      enumerable: key !== "cause",
      writable: true,
      configurable: true,
    });
  }
  return error;
}
