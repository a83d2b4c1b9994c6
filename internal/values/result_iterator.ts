// What makes `yield* result` work.
import { isThenable } from "../base/value_kinds.ts";
import { asMember } from "./variant_class.ts";

type Variants = { ok: boolean; value?: unknown };

/**
 * To `yield*`, an `Ok` is over at once with its value, so the generator is never
 * suspended, and an `Err` yields itself.
 *
 * Everyone else gets one plain copy of the Result: Jest compares iterables by
 * their items, and given none would find `ok(new Set([1]))` equal to
 * `ok(new Set([2]))`.
 */
class ResultIterator {
  // The iterator of an `Ok` is its own last step, which saves an object for each
  // `yield*` of a block.
  declare done: boolean;
  declare value: unknown;
  declare unread: Variants | undefined;

  constructor(result: Variants) {
    this.done = result.ok;
    this.value = result.value;
    this.unread = result;
  }

  next(): { done: boolean; value: unknown } {
    // Only `yield*` passes an argument, even if that is `undefined`.
    const isDelegated = arguments.length > 0;
    if (isDelegated && this.done) return this;
    const result = this.unread;
    this.unread = undefined;
    return { done: !result, value: isDelegated ? result : { ...result } };
  }

  // React sends an iterable by calling `Array.from` on its iterator. `Array.from` takes
  // our iterator for an array-like, and would silently give `[]`.
  get length(): never {
    throw new TypeError("Cannot send a Result: use toPlain");
  }
}

function iterate(this: Variants): ResultIterator {
  return new ResultIterator(this);
}

/**
 * Offers the async protocol only if the payload is a promise, since an async block
 * awaits what a sync iterator gives. Other Results must not offer it, since esbuild's
 * lowered `yield*` prefers it even in a sync generator.
 */
function asyncIterateIfNeeded(this: Variants): typeof iterate | undefined {
  try {
    return isThenable(this.value) ? iterate : undefined;
  } catch {
    // Reading `then` threw, so an `await` would throw too. The async protocol avoids
    // that `await`.
    return iterate;
  }
}

/** The members that make a Result iterable. */
export function iterationMembers(): PropertyDescriptorMap {
  return {
    [Symbol.iterator]: asMember(iterate),
    [Symbol.asyncIterator]: { get: asyncIterateIfNeeded },
  };
}
