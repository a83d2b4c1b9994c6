// How deep the plain form may nest, for its writer and its reader alike.
import { invalid } from "../checks/arguments.ts";

export const MAX_LEVEL = 100;

/** Refuses `value` at a `level` that the plain form does not have. */
export function checkLevel(
  level: number,
  value: unknown,
  Type?: ErrorConstructor,
): void {
  if (level > MAX_LEVEL) {
    throw invalid("value", `at most ${MAX_LEVEL} levels`, value, Type);
  }
}
