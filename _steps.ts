/**
 * The iterator of a Result.
 *
 * To `yield*`, an `Ok` is over at once with its value, so the generator is never
 * suspended, and an `Err` yields itself. Everyone else gets one plain copy of
 * the Result: Jest compares iterables by their items, and given none would find
 * `ok(new Set([1]))` equal to `ok(new Set([2]))`. Only `yield*` passes an
 * argument to `next`, which is how the two are told apart.
 */
export class Steps {
  // An `Ok` answers `yield*` with the iterator itself, to save an object.
  declare done: boolean;
  declare value: unknown;
  declare unread: object | undefined;

  constructor(result: object, done: boolean, value?: unknown) {
    this.done = done;
    this.value = value;
    this.unread = result;
  }

  next(): { done: boolean; value: unknown } {
    if (this.done && arguments.length) return this;
    const result = this.unread;
    this.unread = undefined;
    return { done: !result, value: arguments.length ? result : { ...result } };
  }
}
