// Runs a user's code where a throw must not get out, nor a panic reach the hook.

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
