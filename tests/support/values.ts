import { assertThrows } from "@std/assert";
import {
  err,
  none,
  ok,
  type Option,
  Panic,
  type Result,
  some,
} from "../../mod.ts";

export const good = (n: number): Result<number, string> => ok(n);
export const bad = (text: string): Result<number, string> => err(text);
export const full = (n: number): Option<number> => some(n);
export const empty = (): Option<number> => none();

/** A callback that must not be called. */
export function unreachable(): never {
  throw new Error("This callback should not have been called");
}

export function panicOf(fn: () => unknown): Panic {
  return assertThrows(fn, Panic);
}

/** Lets a test pass what only plain JavaScript could. */
export function wrong(value: unknown): never {
  return value as never;
}
