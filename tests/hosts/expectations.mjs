// The few assertions that the shared checks need, in the language alone.

export function same(actual, expected) {
  const [a, b] = [actual, expected].map((value) => JSON.stringify(value));
  if (a !== b) throw new Error(`Expected ${b}, received ${a}`);
}

export function thrownBy(fn) {
  try {
    fn();
  } catch (thrown) {
    return thrown;
  }
  throw new Error("The function should have thrown");
}

/** The line that made `error`, as the engine numbers it. */
export function lineOf(error) {
  return Number(/:(\d+):\d+/.exec(error.stack)[1]);
}

/** Runs each check, and gives `"passed"` or what went wrong under its name. */
export async function runChecks(checks) {
  const outcomes = {};
  for (const [name, check] of Object.entries(checks)) {
    try {
      await check();
      outcomes[name] = "passed";
    } catch (thrown) {
      outcomes[name] = `${thrown}\n${thrown?.stack}`;
    }
  }
  return outcomes;
}
