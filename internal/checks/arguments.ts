// Checks of what JavaScript callers pass, and the error for a wrong argument.
import { variantOf } from "../base/brand.ts";
import { quietly } from "../base/quietly.ts";
import { format } from "../text/format_value.ts";
import { isOption, isResult } from "../base/variant_guards.ts";

/** The error for a wrong argument: its name, what it must be, and what it is. */
export function invalid(
  name: string,
  expected: string,
  value: unknown,
  Type: ErrorConstructor = TypeError,
): Error {
  // neverthrow's Results and chains have `mapErr`, and ours have `context` too.
  const methods = value as { mapErr?: unknown; context?: unknown };
  const advice = quietly(() => methods.mapErr && !methods.context)
    ? ", another library's Result: convert it with match(ok, err)"
    : "";
  return new Type(
    `Cannot use ${name}: expected ${expected}, received ${
      format(value)
    }${advice}`,
  );
}

/** How a message names the value that a callback has returned. */
export const RETURNED = "the returned value";

// Each check below returns the value that it was given.

export function checkString<V>(value: V, name: string): V {
  if (typeof value === "string") return value;
  throw invalid(name, "a string", value);
}

export function checkFunction<F>(value: F, name = "fn"): F {
  if (typeof value === "function") return value;
  throw invalid(name, "a function", value);
}

export function checkOptionalFunction<F>(value: F, name: string): F {
  return value === undefined ? value : checkFunction(value, name);
}

export function checkResult<V>(value: V, name = RETURNED): V {
  if (isResult(value)) return value;
  throw invalid(name, "a Result", value);
}

export function checkOption<V>(value: V, name = RETURNED): V {
  if (isOption(value)) return value;
  throw invalid(name, "an Option", value);
}

export function checkVariant<V>(value: V, name: string): V {
  if (variantOf(value)) return value;
  throw invalid(name, "a Result or an Option", value);
}
