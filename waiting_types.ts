// The types that the functions which wait for tasks have in common.

/** Work to wait for. Only the function form can be cancelled. */
export type Task<T> =
  | PromiseLike<T>
  | ((signal: AbortSignal) => T | PromiseLike<T>);
