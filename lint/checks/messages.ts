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
    "Only the outer Result is looked at, and the one inside it can fail too. Check the value, or await any promise and merge the two with `flatten()`. In place of `withTimeout`, use `tryTimeout`.",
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
  wrappedTimeout:
    "`withTimeout` puts its task's Result inside an Ok, so an Err passes for a success here. Use `tryTimeout`.",
  wrapped:
    "A call has put a Result inside an Ok, so an Err passes for a success here. Await any promise and merge the two with `flatten()`, or use `andThen` in place of `map`.",
  forgottenYield:
    "This Result goes into the block's Ok unseen. Put `yield*` before it, or declare a type that holds a Result.",
  strayYield:
    "This generator is no block, so it runs on with `undefined` after an Err. Test `ok` and return, or run it with `tryBlock`.",
  unmapped:
    "This takes its error type from a declaration, but its Err holds whatever was thrown. Give it a function that maps that.",
  unrun:
    "This only makes a function, which is never called. Call it, or run the work at once with `tryBlock` or `attemptAsync`.",
  settled:
    "An Err counts as fulfilled, and only `status` is looked at. Test the `ok` of each `value` too.",
  sent:
    "This Result may be an Err, which would be sent as a success, with status 200. Test `ok`, and set a status for the error.",
  unusedSignal:
    "When time runs out, this work goes on, since it is not given the task's signal. Write `(signal) => …` and pass that on, or name it `_signal` if the work is to run on.",
} as const;

export type FindingId = keyof typeof MESSAGES;

/** What those findings say that can be about an Option too. */
export const OPTION_MESSAGES: Partial<Record<FindingId, string>> = {
  condition:
    "An Option is always true, even a None. Test its `some`, after awaiting it if it is a promise.",
  nullish:
    "An Option is never null or undefined, even a None. Test its `some`, or use `unwrapOr` for a fallback.",
  uncalled:
    "This method of an Option is not called, so it is always true and tells nothing. Call it, or test `some`.",
  nested:
    "The Result inside this Option can fail, and is not looked at. Check the value, or bring it out with `transpose()` and handle that.",
};
