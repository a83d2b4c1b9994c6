// Marks the errors that `withRollback` throws in place of an `Err`, and finds them
// again in whatever a database driver has wrapped around them.
import { kindOf } from "./brand.ts";
import { findInCauses } from "./cause_chain.ts";
import { isObject } from "./value_kinds.ts";

/**
 * The symbol is registered, so that the `attempt` of another installed copy knows the
 * mark too.
 */
const ROLLBACK = /* @__PURE__ */ Symbol.for("fallible.rollback");

/** A call of `withRollback`. Installed copies share this shape. */
export interface RollbackCall {
  readonly isRunning: boolean;
}

export function markForRollback(error: Error, call: RollbackCall): void {
  Object.defineProperty(error, ROLLBACK, { value: call });
}

/** The first error among `thrown` and its causes that passes `test`. A `Panic` ends the search. */
export function findUnlessPanic(
  thrown: unknown,
  test: (error: object) => unknown,
): object | undefined {
  const isPanic = (link: unknown) => kindOf(link) === "Panic";
  const found = findInCauses(
    thrown,
    (link) => isPanic(link) || isObject(link) && test(link),
  );
  return isPanic(found) ? undefined : found as object | undefined;
}

/** Whether `thrown` is on its way to a call of `withRollback` that is still running. */
export function isRollingBack(thrown: unknown): boolean {
  return findUnlessPanic(thrown, isMarkedByRunningCall) !== undefined;
}

function isMarkedByRunningCall(error: object): boolean | undefined {
  return (error as { [ROLLBACK]?: RollbackCall })[ROLLBACK]?.isRunning;
}
