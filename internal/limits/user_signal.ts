// Reads a user's signal, which may be a mock or a proxy that throws. A call that is
// ending must still settle, so these functions never throw.

/** A signal that cannot be read counts as aborted, so that nothing waits for it in vain. */
export function hasAborted(signal: AbortSignal | undefined): boolean {
  try {
    return signal !== undefined && signal.aborted;
  } catch {
    return true;
  }
}

/** The signal's reason. If reading the reason throws, the thrown value stands in for it. */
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
    // The listener could not be removed. It has no waiters left, so it does nothing.
  }
}
