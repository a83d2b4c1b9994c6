// Reads the plain form back into a Result or Option.
import { invalid } from "./internal/argument_checks.ts";
import { variantOf } from "./internal/brand.ts";
import { noneFrom } from "./internal/option_classes.ts";
import { checkLevel } from "./internal/plain_depth.ts";
import { errWith } from "./internal/result_classes.ts";
import { type Trace, traceOrigin } from "./internal/trace_store.ts";
import { tagOf } from "./internal/value_kinds.ts";
import { some } from "./option.ts";
import type { Option } from "./option_types.ts";
import { ok } from "./result.ts";
import type { Result } from "./result_types.ts";

type Data = Record<string, unknown>;

function malformed(data: unknown): Error {
  return invalid("data", "version 1 of the plain form", data);
}

/**
 * Turns what `toPlain` made back into the Result or Option, inside an `Ok`.
 * Anything else gives `Err(TypeError)`. Payloads are not validated, and so are
 * `unknown`.
 *
 * @example
 * ```ts
 * import { fromPlain, ok, some, toPlain } from "@fallible/core";
 * import { assert, assertEquals } from "@std/assert";
 *
 * const stored = JSON.stringify(toPlain(ok(some(1))));
 * assertEquals(fromPlain(JSON.parse(stored)).unwrap(), ok(some(1)));
 * assert(fromPlain({ ok: true, value: 1 }).isErr());
 * ```
 */
export function fromPlain(
  data: unknown,
): Result<Result<unknown, unknown> | Option<unknown>, TypeError> {
  const trace = traceOrigin?.(fromPlain);
  try {
    const { fallible, kind }: Data = Object(data);
    const value = fallible === 1 && kind !== "Value" && decode(data, 1, trace);
    if (variantOf(value)) return ok(value as Option<unknown>);
    throw malformed(data);
  } catch (cause) {
    // Besides our own errors, a getter in `data` can throw anything.
    const error = cause instanceof TypeError
      ? cause
      : Object.assign(malformed(data), { cause });
    return errWith(error, trace);
  }
}

function decode(node: unknown, level: number, trace?: Trace): unknown {
  const { kind, value, payload }: Data = Object(node);
  if (kind === "Undefined") return undefined;
  if (kind === "Value" && value !== undefined) return value;
  checkLevel(level, node);
  if (kind === "None") return noneFrom(trace);
  if (kind === "Error") return decodeError(node as Data, level, trace);
  if (!payload) throw malformed(node);
  if (kind === "Ok") return ok(decode(payload, level + 1, trace));
  if (kind === "Some") return some(decode(payload, level + 1, trace));
  if (kind === "Err") return errWith(decode(payload, level + 1, trace), trace);
  throw malformed(node);
}

function decodeError(node: Data, level: number, trace?: Trace): Error {
  const { name, message, fields } = node;
  const hasText = typeof name === "string" && typeof message === "string";
  if (!hasText || tagOf(fields) !== "Object") throw malformed(node);

  // A fixed list, so that stored data can never pick a constructor to run.
  const Type = [TypeError, RangeError, SyntaxError]
    .find((type) => type.name === name) ?? Error;
  const error = new Type(message);
  if (error.name !== name) error.name = name;
  for (const [key, field] of Object.entries(fields as Data)) {
    // Defined and not assigned, so that a field named `__proto__` stays data.
    Object.defineProperty(error, key, {
      value: decodeField(field, level + 1, trace),
      enumerable: key !== "cause",
      writable: true,
      configurable: true,
    });
  }
  return error;
}

function decodeField(node: unknown, level: number, trace?: Trace): unknown {
  const { kind, items }: Data = Object(node);
  return kind === "List" && Array.isArray(items)
    ? Array.from(items, (item) => decode(item, level, trace))
    : decode(node, level, trace);
}
