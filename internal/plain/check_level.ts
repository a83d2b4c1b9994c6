// Refuses a value that is nested too deeply for the plain form, in its writer and its reader.
import { invalid } from "../checks/arguments.ts";
import { MAX_LEVEL } from "../payloads/depth.ts";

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
