// Runs a user's code so that a throw is swallowed, and a panic does not reach the hook.

let quietCalls = 0;

/** Runs a user's code for the sake of a message. If it throws, gives `undefined`. */
export function quietly<T>(fn: () => T): T | undefined {
  quietCalls++;
  try {
    return fn();
  } catch {
    return undefined;
  } finally {
    quietCalls--;
  }
}

/** Whether a call of `quietly` is running, which will catch any panic. */
export function isQuiet(): boolean {
  return quietCalls > 0;
}
