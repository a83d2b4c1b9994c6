// Tells what kind of thing a user's value is. The tests go by shape or tag, not
// by `instanceof`, so that values from another realm or a polyfill count.

/** The built-in class of a value, such as `"Date"` or `"Map"`. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice("[object ".length, -1);
}

export function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

/** Whether `value` is an array, or an object that no class has made. */
export function hasPlainPrototype(value: object): boolean {
  if (Array.isArray(value)) return true;
  // We do not compare with `Object.prototype`, since each realm has its own.
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

export function isError(value: unknown): value is Error {
  return value instanceof Error ||
    ["Error", "DOMException"].includes(tagOf(value));
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then ===
    "function";
}

export function isSignal(value: unknown): value is AbortSignal {
  return typeof (value as AbortSignal | undefined)?.aborted === "boolean";
}
