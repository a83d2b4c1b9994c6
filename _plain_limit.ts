import { invalid } from "./_check.ts";

/** Refuses `value` at a `level` of nesting that the plain form does not have. */
export function checkLevel(
  level: number,
  value: unknown,
  Type?: ErrorConstructor,
): void {
  if (level > 100) {
    throw invalid("payload", "at most 100 levels of nesting", value, Type);
  }
}
