// Ends the recursion of a user's hook, such as a `toJSON`, that calls us back.
//
// A limit on the depth is not enough. A hook that calls us twice doubles the work
// at each level, so once one branch has gone too deep, all of them must stop.

/** Up to this depth, hooks may call each other as they like. */
const SAFE_DEPTH = 32;

/** Gives what `hook` gives, or `undefined` where it must not be run. */
export type Guard = <T>(owner: object, hook: () => T) => T | undefined;

/**
 * Makes a guard for one kind of hook. It refuses an owner whose hook is running
 * already. It allows `deepCalls` calls beyond the safe depth, and after those
 * refuses all calls until the outermost has returned.
 */
export function reentryGuard(deepCalls = 0): Guard {
  const running: object[] = [];
  let left = 0;
  return (owner, hook) => {
    if (running.length === 0) left = deepCalls;
    if (running.length > SAFE_DEPTH) left--;
    if (left < 0 || running.includes(owner)) return undefined;
    running.push(owner);
    try {
      return hook();
    } finally {
      running.pop();
    }
  };
}
