// What each finding says: what is wrong, and then what to do. The keys are the ids
// that the manual lists, and never change.

export const MESSAGES = {
  ignored:
    "This Result is ignored, and its error with it. Handle it, return it, or discard it with `void`.",
  ignoredArray:
    "These Results are ignored, and their errors with them. Handle them, as with `collect`, or discard them with `void`.",
  noReturn:
    "This Err goes nowhere. Put `return` before it, or discard it with `void`.",
  noYield:
    "This Result is ignored. Put `yield*` before it to leave the block on an Err, handle it, or discard it with `void`.",
  callback:
    "Nobody reads the Result of this callback. Handle it inside the callback, or discard it with `void`.",
  condition:
    "A Result is always true, even an Err. Test its `ok`, after awaiting it if it is a promise.",
  iterated:
    "This loops over or spreads the Result itself, and not its value. Test `ok` and use `value`, or unwrap it first.",
  nested:
    "Only the outer Result is looked at, and the one inside it can fail too. Merge them with `flatten()`, or check the value.",
  unread:
    "This variable holds a Result that is never read. Handle it, or discard it with `void`.",
  uncalled:
    "This method is not called, so it is always true and tells nothing. Call it, or test `ok`.",
  nullish:
    "A Result is never null or undefined, even an Err. Test its `ok`, or use `unwrapOr` for a fallback.",
  dropped:
    "The pattern that takes these apart leaves this Result out, and its error with it. Give it a name and handle it.",
  transaction:
    "This callback can give an Err, and the transaction would commit all the same. Wrap it in the `rollbackOnErr` of `withRollback`.",
} as const;

export type FindingId = keyof typeof MESSAGES;
