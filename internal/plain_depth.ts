// How deep the plain form may nest, for its writer and its reader alike.
import { invalid } from "./argument_checks.ts";

/** Refuses `value` at a `level` that the plain form does not have. */
export function checkLevel(
  level: number,
  value: unknown,
  Type?: ErrorConstructor,
): void {
  if (level > 100) {
    throw invalid("value", "at most 100 levels", value, Type);
  }
}
