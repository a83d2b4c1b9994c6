// Stands in for `@std/assert` where JSR is out of reach, and on Node and Bun.
import { AssertionError } from "node:assert";
import { inspect } from "node:util";
import { equal } from "./equal.ts";

type ErrorClass<E> = abstract new (...args: never[]) => E;

function compare(
  holds: boolean,
  actual: unknown,
  relation: string,
  expected: unknown,
  label = "",
): void {
  if (holds) return;
  const [a, b] = [actual, expected].map((x) => inspect(x, { depth: 10 }));
  assert(false, `${a} should ${relation} ${b} ${label}`);
}

export function assert(condition: unknown, message = ""): asserts condition {
  if (!condition) throw new AssertionError({ message });
}

export function assertEquals<T>(actual: T, expected: T, label?: string): void {
  compare(equal(actual, expected), actual, "equal", expected, label);
}

export function assertNotEquals<T>(actual: T, expected: T): void {
  compare(!equal(actual, expected), actual, "differ from", expected);
}

export function assertStrictEquals<T>(
  actual: unknown,
  expected: T,
): asserts actual is T {
  compare(Object.is(actual, expected), actual, "be", expected);
}

export function assertStringIncludes(actual: string, part: string): void {
  compare(actual.includes(part), actual, "include", part);
}

export function assertMatch(actual: string, pattern: RegExp): void {
  compare(pattern.test(actual), actual, "match", pattern);
}

export function assertInstanceOf<E>(
  actual: unknown,
  type: ErrorClass<E>,
): asserts actual is E {
  compare(actual instanceof type, actual, "be an instance of", type);
}

export function assertIsError<E extends Error>(
  actual: unknown,
  type: ErrorClass<E>,
): asserts actual is E {
  assertInstanceOf(actual, Error);
  assertInstanceOf(actual, type);
}

function checkThrown(thrown: unknown, type?: ErrorClass<Error>, part = "") {
  if (type) {
    assertInstanceOf(thrown, type);
    assertStringIncludes(thrown.message, part);
  }
  return thrown;
}

export function assertThrows(fn: () => unknown): unknown;
export function assertThrows<E extends Error>(
  fn: () => unknown,
  type: ErrorClass<E>,
  part?: string,
): E;
export function assertThrows(
  fn: () => unknown,
  type?: ErrorClass<Error>,
  part?: string,
): unknown {
  try {
    fn();
  } catch (thrown) {
    return checkThrown(thrown, type, part);
  }
  assert(false, "The function should have thrown");
}

export function assertRejects(fn: () => PromiseLike<unknown>): Promise<unknown>;
export function assertRejects<E extends Error>(
  fn: () => PromiseLike<unknown>,
  type: ErrorClass<E>,
  part?: string,
): Promise<E>;
export async function assertRejects(
  fn: () => PromiseLike<unknown>,
  type?: ErrorClass<Error>,
  part?: string,
): Promise<unknown> {
  // Outside the `try`: a synchronous throw is not a rejection.
  const promise = fn();
  try {
    await promise;
  } catch (thrown) {
    return checkThrown(thrown, type, part);
  }
  assert(false, "The promise should have rejected");
}
