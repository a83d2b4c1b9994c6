// Where the panic hook is plugged in, and how it is kept from hearing a panic
// that we cause and catch ourselves.

let listener: ((panic: Error) => void) | undefined;
let quietCalls = 0;

export function setPanicListener(next: typeof listener): void {
  listener = next;
}

export function announcePanic(panic: Error): void {
  if (quietCalls === 0) listener?.(panic);
}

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
