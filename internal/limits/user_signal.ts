// Reads a user's signal, which may be a mock or a proxy that throws. A call that is
// ending has nobody to throw to, and must settle all the same.

/** A signal that cannot be read counts as aborted, so that nothing waits for it in vain. */
export function hasAborted(signal: AbortSignal | undefined): boolean {
  try {
    return signal !== undefined && signal.aborted;
  } catch {
    return true;
  }
}

/** The signal's reason, or else what reading that has thrown. */
export function readReason(signal: AbortSignal): unknown {
  try {
    return signal.reason;
  } catch (thrown) {
    return thrown;
  }
}

export function stopListening(signal: AbortSignal, listener: () => void): void {
  try {
    signal.removeEventListener("abort", listener);
  } catch {
    // The listener stays, and has nobody left to tell.
  }
}
