// Finds which of our functions the user's own code called.
//
// That is not always the one that wants a location. We may have called it, as in
// `result.mapErr(panic)`, or be awaiting it, as in `retry(() => chain.unwrap())`.
// File names cannot tell our frames from the user's, since a bundle has only one.
import {
  type Entry,
  framesBelow,
  functionNameOf,
  isAsyncFrame,
  isProgramFrame,
} from "./stack_frames.ts";

/** The feature that is calling a user's callback right now. */
let relayingEntry: Entry | undefined;

/**
 * Calls a user's `callback` for the feature `entry`. If the callback is one of
 * ours, as in `attempt(fn, panic)`, it is then located where `entry` was called.
 * Methods are too hot for this, and are known by their frames instead.
 */
export function relay<Args extends unknown[], T>(
  entry: Entry,
  callback: (...args: Args) => T,
  ...args: Args
): T {
  const outer = relayingEntry;
  relayingEntry = entry;
  try {
    return callback(...args);
  } finally {
    relayingEntry = outer;
  }
}

/** Our classes' prototypes, and those of our functions that have made themselves known. */
const known = /* @__PURE__ */ new Set<object>();

/**
 * Makes the frames of a function, or of a prototype's methods, known as ours. An
 * async function does so before it awaits a user's code.
 */
export function knowAsOurs(code: object): void {
  known.add(code);
}

/** The outermost of our functions on the way from the user's code to `entry`. */
export function userEntry(entry: Entry): Entry {
  const [top = "", caller] = framesBelow(entry).filter(isProgramFrame);
  // A user's function can have the name of one of ours, so ours must also prove
  // to be the one that `caller` called.
  function isAtTop(fn: Entry): boolean {
    const below = framesBelow(fn).find(isProgramFrame);
    // Bun cannot cut a stack at an async frame, so there the name must do.
    const isUnprovable = !below && known.has(fn) && isAsyncFrame(top);
    return below === caller || isUnprovable;
  }
  const outer = relayingEntry && isAtTop(relay)
    ? relayingEntry
    : knownByName(functionNameOf(top)).find(isAtTop);
  return outer && outer !== entry ? userEntry(outer) : entry;
}

function knownByName(name: string): Entry[] {
  return [...known]
    .map((item) =>
      typeof item === "function"
        ? item
        : Object.getOwnPropertyDescriptor(item, name)?.value
    )
    .filter((fn) => fn?.name === name);
}
