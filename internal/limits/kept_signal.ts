// Makes the signal for `keepSignal`, which still aborts with the caller's signal after
// the call.
import { abortLike } from "./stop_errors.ts";
import { subscribe } from "./watch_limit.ts";

/**
 * Holds the `AbortSignal.timeout` signals behind each joined signal, which Node 20
 * would otherwise collect before they fire. We hold no other source. A source keeps a
 * joined signal alive while that has a listener, so the two would never be collected.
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

/** Whether Node's `AbortSignal.timeout` made `signal`. Only a private symbol shows it. */
function isNodeTimeout(signal: AbortSignal): boolean {
  return Object.getOwnPropertySymbols(signal).some((key) =>
    key.description === "kTimeout" && Reflect.get(signal, key)
  );
}
