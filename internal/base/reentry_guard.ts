// Ends the recursion of a user's hook, such as a `toJSON`, that calls us back.
//
// A limit on the depth is not enough. A hook that calls us twice doubles the work
// at each level, so once one branch has gone too deep, all of them must stop.

/** Up to this depth, hooks may call each other as they like. */
const SAFE_DEPTH = 32;

/** Runs `hook` and returns its value, or returns `undefined` if the hook must not run. */
export type Guard = <T>(owner: object, hook: () => T) => T | undefined;

/**
 * Makes a guard for one kind of hook. The guard refuses an object whose hook is
 * already running. It allows `deepCalls` calls beyond the safe depth, and then
 * refuses every call until the outermost one has returned.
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
