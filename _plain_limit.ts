import { invalid } from "./_check.ts";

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
