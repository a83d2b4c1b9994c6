// Makes the signal for `keepSignal`, which goes on hearing the caller's.
import { abortLike } from "./stop_errors.ts";
import { subscribe } from "./watch_limit.ts";

/**
 * The deadlines behind each joined signal, which Node 20 would otherwise collect before
 * they fire. Other sources are not held: a joined signal that has a listener stays for as
 * long as they do, and so the two would keep each other for good.
 */
const deadlinesOf = /* @__PURE__ */ new WeakMap<AbortSignal, AbortSignal[]>();

/** A signal that aborts with `controller`, or with any of `others`. */
export function joinSignals(
  controller: AbortController,
  others: AbortSignal[],
): AbortSignal {
  const { any } = AbortSignal as { any?(signals: AbortSignal[]): AbortSignal };
  // `AbortSignal.any` throws when it is given a polyfill's signal.
  if (any && others.every((other) => other instanceof AbortSignal)) {
    const joined = any.call(AbortSignal, [controller.signal, ...others]);
    deadlinesOf.set(joined, [...new Set(others.flatMap(deadlinesBehind))]);
    return joined;
  }
  const cancels = others.map((other) =>
    subscribe(other, () => abortLike(controller, other))
  );
  subscribe(controller.signal, () => cancels.forEach((cancel) => cancel()));
  return controller.signal;
}

function deadlinesBehind(signal: AbortSignal): AbortSignal[] {
  return isNodeTimeout(signal) ? [signal] : deadlinesOf.get(signal) ?? [];
}

/** Node marks what `AbortSignal.timeout` gives, and has no public way to tell it. */
function isNodeTimeout(signal: AbortSignal): boolean {
  return Object.getOwnPropertySymbols(signal).some((key) =>
    key.description === "kTimeout" && Reflect.get(signal, key)
  );
}
