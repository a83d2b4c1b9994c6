import { type Entry, framesBelow, parseFrame } from "./_stack.ts";

// The modules that call or await what a user gives them. They are named one by
// one, since a user's own files may share the folder.
const OWN_MODULE = /^(_\w+|(async_)?result|option|attempt|match_error)\.[jt]s/;

/**
 * As {@linkcode framesBelow}, for an `entry` that this package may itself have
 * called, as in `result.mapErr(panic)`: our frames are dropped from the top.
 */
export function userFrames(entry: Entry): string[] {
  const frames = framesBelow(entry);
  // In a bundle this file has no name of its own, and `entry` alone must do.
  const home = parseFrame(framesBelow(framesBelow)[0])?.file
    .match(/(.*)_user_frames\.[jt]s/)?.[1];
  if (!home) return frames;
  const first = frames.findIndex((frame) => {
    const file = parseFrame(frame)?.file;
    return file &&
      !(file.startsWith(home) && OWN_MODULE.test(file.slice(home.length)));
  });
  return first < 0 ? [] : frames.slice(first);
}
