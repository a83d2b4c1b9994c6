// Makes panics, origins and our own errors point at the user's line.
//
// An engine can start a stack below a given function. We call that function the
// entry, and it is normally the export that the user called. Three things can
// put our own frames on top all the same, and each has one remedy:
//
// | A feature that                   | Would locate                      | So it uses     |
// | -------------------------------- | --------------------------------- | -------------- |
// | calls a user's callback          | `attempt(fn, panic)` in `attempt` | `callUser`     |
// | awaits a user's promise          | a chain's `unwrap` in the feature | `skipFramesOf` |
// | gives an `Err` of our own making | a `TimeoutError` in a timer       | `errAtCaller`  |
//
// A feature that runs tasks passes itself as the `entry` to the code in `group/`, which
// applies all three remedies. `errAtCaller` builds a Result, and so lives in `values/`.
// `tests/panics/callback_location_test.ts` tries every export that takes a callback.
//
// File names cannot tell our frames from the user's, since a bundle has only one.
import {
  type Entry,
  framesBelow,
  functionNameOf,
  isAsyncFrame,
  isProgramFrame,
} from "../text/stack_frames.ts";

/** The features that are calling a user's callback right now, innermost last. */
const calling: Entry[] = [];

/**
 * Calls a user's `callback` for the feature `entry`. If the callback is one of our
 * own functions, as in `attempt(fn, panic)`, its panic is located where `entry` was
 * called. Methods skip this function to stay fast, and are recognised by their frames
 * instead.
 */
export function callUser<Args extends unknown[], T>(
  entry: Entry,
  callback: (...args: Args) => T,
  ...args: Args
): T {
  calling.push(entry);
  try {
    return callback(...args);
  } finally {
    calling.pop();
  }
}

/** The prototypes and the functions that were given to `skipFramesOf`. */
const known = /* @__PURE__ */ new Set<object>();

/**
 * Marks a function, or a prototype's methods, as ours, so that their frames are
 * skipped. An async feature calls this before it awaits a user's code.
 */
export function skipFramesOf(code: object): void {
  known.add(code);
}

/** The outermost of our functions on the way from the user's code to `entry`. */
export function userEntry(entry: Entry): Entry {
  const callers = [...calling];
  /**
   * The frame of `callUser`, once we have seen it. The frame's text is the same for
   * each call.
   */
  let callFrame: string | undefined;
  for (let inner = entry;;) {
    const [top = "", caller] = framesBelow(inner).filter(isProgramFrame);
    const isCalledForUser = callers.length > 0 &&
      (callFrame ? top === callFrame : isAtTop(callUser, top, caller));
    if (isCalledForUser) callFrame = top;
    const outer = isCalledForUser
      ? callers.pop()
      : knownByName(functionNameOf(top)).find((fn) => isAtTop(fn, top, caller));
    if (!outer || outer === inner) return inner;
    inner = outer;
  }
}

/**
 * Whether the frame `top` belongs to `fn`. A user's function can have the same name,
 * so we check that the frame below `fn` is `caller`.
 */
function isAtTop(fn: Entry, top: string, caller: string | undefined): boolean {
  const below = framesBelow(fn).find(isProgramFrame);
  // Bun cannot start a stack below an async function, so the frame is found by its name.
  const isUnprovable = !below && known.has(fn) && isAsyncFrame(top);
  return below === caller || isUnprovable;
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
