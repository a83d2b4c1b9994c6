// Where the panic hook is plugged in.
import { isQuiet } from "./quietly.ts";

let listener: ((panic: Error) => void) | undefined;

export function setPanicListener(next: typeof listener): void {
  listener = next;
}

export function announcePanic(panic: Error): void {
  if (!isQuiet()) listener?.(panic);
}
