// Lets an async generator hear at once that its consumer is leaving.

/**
 * Makes the generator's `return` and `throw` call `stop` first. Without this, they
 * would queue behind a `next` that is still waiting, and before the first `next` they
 * would run no clean-up at all. For a generator that never started, `stop` returns a
 * promise, and they wait for that promise too.
 */
export function withEarlyLeave<T>(
  generator: AsyncGenerator<T, void, undefined>,
  stop: () => Promise<unknown> | undefined,
): AsyncGenerator<T, void, undefined> {
  function afterStop<Arg>(
    leave: (arg: Arg) => Promise<IteratorResult<T, void>>,
  ) {
    return (arg: Arg): Promise<IteratorResult<T, void>> => {
      const stopping = stop();
      // The generator is told at once, so that a later `next` finds it closed.
      const leaving = leave.call(generator, arg);
      if (!stopping) return leaving;
      return Promise.allSettled([stopping, leaving]).then(() => leaving);
    };
  }
  generator.return = afterStop(generator.return);
  generator.throw = afterStop(generator.throw);
  return generator;
}
