type Fields = { readonly ok: boolean; readonly value?: unknown };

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
  declare result: Fields | undefined;

  constructor(result: Fields) {
    this.result = result;
  }

  next(): { done: boolean; value: unknown } {
    const result = this.result;
    this.result = undefined;
    return result && arguments.length
      ? { done: result.ok, value: result.ok ? result.value : result }
      : { done: !result, value: result && { ...result } };
  }
}
