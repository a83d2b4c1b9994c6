// Reads the plain form back into a Result or Option.
import type { Anything } from "./inference_types.ts";
import {
  dataFields,
  type Field,
  withFields,
} from "./internal/base/error_fields.ts";
import { tagOf } from "./internal/base/value_kinds.ts";
import { isOption, isResult } from "./internal/base/variant_guards.ts";
import { invalid } from "./internal/checks/arguments.ts";
import { AbortError, TimeoutError } from "./internal/limits/stop_errors.ts";
import { type Trace, traceOrigin } from "./internal/panics/failure_trace.ts";
import { copyWith, isContainer } from "./internal/payloads/container.ts";
import { checkLevel } from "./internal/plain/check_level.ts";
import { noneFrom } from "./internal/values/option_classes.ts";
import { errWith } from "./internal/values/result_classes.ts";
import { some } from "./option.ts";
import type { Option } from "./option_types.ts";
import type { RestoredVariant } from "./restored_types.ts";
import { ok } from "./result.ts";
import type { Result } from "./result_types.ts";

type Data = Record<string, unknown>;

/** One call of `fromPlain`. It reads a shared node only once. */
interface Reading {
  /** The origin for the failures that it makes. */
  readonly trace: Trace | undefined;
  readonly done: Map<unknown, object>;
  readonly lists: Map<unknown, unknown[]>;
}

function malformed(data: unknown): Error {
  return invalid("data", "version 1 of the plain form", data);
}

/**
 * Turns what `toPlain` made back into the Result or Option, inside an `Ok`. Anything
 * else gives `Err(TypeError)`. Payloads are not validated.
 *
 * The type comes from `toPlain` where `data` still has its type, or from a type
 * argument. Otherwise the payloads are `unknown`. Errors come back with their name and
 * data, but without their methods and getters. A type cannot tell a getter from a
 * field, so reading one compiles, and gives `undefined`.
 *
 * @example
 * ```ts
 * import { fromPlain, ok, type Result, toPlain } from "@fallible/core";
 * import { assert, assertEquals } from "@std/assert";
 *
 * const sent = structuredClone(toPlain(ok({ id: 7 })));
 * assertEquals(fromPlain(sent).unwrap().value.id, 7);
 *
 * const stored = JSON.parse(JSON.stringify(sent));
 * assertEquals(fromPlain<Result<{ id: number }, never>>(stored).unwrap(), ok({ id: 7 }));
 * assert(fromPlain({ ok: true, value: 1 }).isErr());
 * ```
 */
export function fromPlain<
  R extends object = Result<unknown, unknown> | Option<unknown>,
>(
  data: { "made of"?: R | object } | Anything,
): Result<RestoredVariant<R>, TypeError>;
export function fromPlain(data: unknown): Result<unknown, TypeError> {
  const trace = traceOrigin?.(fromPlain);
  try {
    const { fallible, kind }: Data = Object(data);
    if (fallible !== 1 || kind === "Value") throw malformed(data);
    const value = decode(data, 1, { trace, done: new Map(), lists: new Map() });
    if (!isResult(value) && !isOption(value)) throw malformed(data);
    return ok(value);
  } catch (cause) {
    // Besides our own errors, a getter in `data` can throw anything.
    const error = cause instanceof TypeError
      ? cause
      : Object.assign(malformed(data), { cause });
    return errWith(error, trace);
  }
}

function decode(node: unknown, level: number, reading: Reading): unknown {
  if (reading.done.has(node)) return reading.done.get(node);
  const { kind, value, inside }: Data = Object(node);
  if (kind === "Undefined") return undefined;
  if (kind === "Value" && value !== undefined && !inside) return value;
  checkLevel(level, node);
  const decoded = decodeParent(Object(node), level + 1, reading);
  if (!decoded) throw malformed(node);
  reading.done.set(node, decoded);
  return decoded;
}

/** Reads a node whose children are at `level`. A malformed one gives nothing. */
function decodeParent(
  node: Data,
  level: number,
  reading: Reading,
): object | undefined {
  const { kind, payload } = node;
  if (kind === "None") return noneFrom(reading.trace);
  if (kind === "Error") return decodeError(node, level, reading);
  if (kind === "Value") return decodeContainer(node, level, reading);
  if (!payload) return undefined;
  if (kind === "Ok") return ok(decode(payload, level, reading));
  if (kind === "Some") return some(decode(payload, level, reading));
  if (kind !== "Err") return undefined;
  return errWith(decode(payload, level, reading), reading.trace);
}

function decodeContainer(
  { value, inside }: Data,
  level: number,
  reading: Reading,
): object | undefined {
  if (!isContainer(value) || !Array.isArray(inside)) return undefined;
  const changes: Field[] = [];
  for (const entry of inside) {
    const key = Array.isArray(entry) ? entry[0] : undefined;
    if (typeof key !== "string") return undefined;
    if (!hasItem(value, key) && !isDroppedByJson(value, key)) return undefined;
    changes.push([key, decode(entry[1], level, reading)]);
  }
  return copyWith(value, changes);
}

/** Only an own item can be replaced: not `length`, a getter or an inherited key. */
function hasItem(container: object, key: string): boolean {
  return Object.prototype.propertyIsEnumerable.call(container, key) &&
    dataFields(container, [key]).length > 0;
}

/** JSON writes each index of an array, and none of its named properties. */
function isDroppedByJson(container: object, key: string): boolean {
  const isIndex = String(Number(key) >>> 0) === key;
  return Array.isArray(container) && !isIndex &&
    !Object.hasOwn(container, key) && !(key in Object.prototype);
}

function decodeError(
  { name, message, fields }: Data,
  level: number,
  reading: Reading,
): Error | undefined {
  const hasText = typeof name === "string" && typeof message === "string";
  if (!hasText || tagOf(fields) !== "Object") return undefined;
  const decoded = Object.entries(fields as Data).map(([key, field]): Field => [
    key,
    decodeField(field, level, reading),
  ]);
  return withFields(newError(name, message), decoded);
}

function newError(name: string, message: string): Error {
  if (name === "TimeoutError") return new TimeoutError(message);
  if (name === "AbortError") return new AbortError(message);
  // A fixed list, so that stored data can never pick a constructor to run.
  const Type = [TypeError, RangeError, SyntaxError]
    .find((type) => type.name === name) ?? Error;
  const error = new Type(message);
  if (error.name !== name) error.name = name;
  return error;
}

function decodeField(node: unknown, level: number, reading: Reading): unknown {
  const { kind, items }: Data = Object(node);
  if (kind !== "List" || !Array.isArray(items)) {
    return decode(node, level, reading);
  }
  const list = reading.lists.get(node) ??
    Array.from(items, (item) => decode(item, level, reading));
  reading.lists.set(node, list);
  return list;
}
