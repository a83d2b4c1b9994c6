// Marks the errors that `withRollback` throws in place of an `Err`, and finds them
// again in whatever a database driver has wrapped around them.
import { kindOf } from "./brand.ts";
import { isObject } from "./value_kinds.ts";

/** Registered, so that the `attempt` of another installed copy knows it too. */
const ROLLBACK = /* @__PURE__ */ Symbol.for("fallible.rollback");

/** A chain of causes can be a cycle, or be made by a getter without end. */
const MAX_CAUSES = 1000;

/** A call of `withRollback`. Installed copies share this shape. */
export interface RollbackCall {
  readonly isRunning: boolean;
}

export function markForRollback(error: Error, call: RollbackCall): void {
  Object.defineProperty(error, ROLLBACK, { value: call });
}

/** The first of `thrown` and its causes that passes `test`. A `Panic` ends the search. */
export function findInCauses(
  thrown: unknown,
  test: (error: object) => unknown,
): object | undefined {
  try {
    let error = thrown;
    for (let left = MAX_CAUSES; left > 0 && isObject(error); left--) {
      if (kindOf(error) === "Panic") break;
      if (test(error)) return error;
      error = (error as Error).cause;
    }
  } catch {
    // A getter or a proxy that throws hides nothing of ours.
  }
  return undefined;
}

/** Whether `thrown` is on its way to a call of `withRollback` that is still running. */
export function isRollingBack(thrown: unknown): boolean {
  return findInCauses(thrown, isMarkedByRunningCall) !== undefined;
}

function isMarkedByRunningCall(error: object): boolean | undefined {
  return (error as { [ROLLBACK]?: RollbackCall })[ROLLBACK]?.isRunning;
}
