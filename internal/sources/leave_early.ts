// Lets an async generator hear at once that its consumer is leaving.

/**
 * Makes `return` and `throw` call `stop` first. A generator's own would queue behind
 * a `next` that is still waiting, and before the first `next` would run none of its
 * code. In that case `stop` gives a promise, which they wait for too.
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
