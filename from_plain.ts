import { tagOf, variantOf } from "./_brand.ts";
import { invalid } from "./_check.ts";
import { noneFrom } from "./_option.ts";
import { checkLevel } from "./_plain_limit.ts";
import { errWith } from "./_result.ts";
import { type Trace, traceOrigin } from "./_trace.ts";
import { type Option, some } from "./option.ts";
import { ok, type Result } from "./result.ts";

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
  const { kind, value, payload, name, message, fields }: Data = Object(node);
  if (kind === "Undefined") return undefined;
  if (kind === "Value" && value !== undefined) return value;
  checkLevel(level, node);
  const inner = (child: unknown): unknown => decode(child, level + 1, trace);
  if (kind === "None") return noneFrom(trace);
  if (kind === "Ok" && payload) return ok(inner(payload));
  if (kind === "Err" && payload) return errWith(inner(payload), trace);
  if (kind === "Some" && payload) return some(inner(payload));
  if (
    kind !== "Error" || typeof name !== "string" ||
    typeof message !== "string" || tagOf(fields) !== "Object"
  ) throw malformed(node);

  // A fixed list, so that stored data can never pick a constructor to run.
  const Type = [TypeError, RangeError, SyntaxError]
    .find((type) => type.name === name) ?? Error;
  const error = new Type(message);
  if (error.name !== name) error.name = name;
  for (const [key, field] of Object.entries(fields as Record<string, Data>)) {
    const items = field?.["kind"] === "List" && field["items"];
    // Defined and not assigned, so that a field named `__proto__` stays data.
    Object.defineProperty(error, key, {
      value: Array.isArray(items) ? Array.from(items, inner) : inner(field),
      enumerable: key !== "cause",
      writable: true,
      configurable: true,
    });
  }
  return error;
}
