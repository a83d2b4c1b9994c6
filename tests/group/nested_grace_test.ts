// A grace covers the calls that are nested under a call's tasks, and its source.
import { assertEquals } from "@std/assert";
import { delay } from "@std/async/delay";
import { FakeTime } from "@std/testing/time";
import {
  err,
  ok,
  retry,
  streamMap,
  tryAny,
  tryJoin,
  tryMap,
  tryScope,
  withIdleTimeout,
  withTimeout,
} from "../../mod.ts";
import { after, drain, finish, hang } from "../support/tasks.ts";
import { unreachable } from "../support/values.ts";

const grace = 1000;

/** Its rollback takes 30 ms. */
async function write(signal: AbortSignal) {
  try {
    return await after(5000, ok())(signal);
  } finally {
    await delay(30);
  }
}

/** Its close takes 30 ms, and each read `readMs`. */
async function* cursor(readMs = 0, signal?: AbortSignal) {
  try {
    while (true) {
      yield readMs ? await delay(readMs, signal && { signal }) : undefined;
    }
  } finally {
    await delay(30);
  }
}

/** Fails after 10 ms, and leaves a rollback running under `signal`. */
const timesOut = (signal: AbortSignal) => withTimeout(write, 10, { signal });
const failsSoon = (_: unknown, signal: AbortSignal) =>
  after(10, err("e"))(signal);

/** One `write` under two calls that time out: one gives it its limit, and one its signal. */
function underTwoTasks(ofLimit: object, ofSignal: object) {
  const signals: AbortSignal[] = [];
  const outer = (options: object) =>
    withTimeout(
      (signal) => (signals.push(signal), delay(9000, { signal })),
      10,
      { grace: 1, ...options },
    );
  const calls = [outer(ofLimit), outer(ofSignal)];
  withTimeout(write, signals[0]!, { signal: signals[1] });
  return Promise.all(calls);
}

/** Each call, and the time at which it settles. */
const CASES: Record<string, [() => Promise<unknown>, number]> = {
  "a task under a task": [
    () =>
      withTimeout((signal) => withTimeout(write, 5000, { signal }), 10, {
        grace,
      }),
    40,
  ],
  "a signal as the limit": [
    () => withTimeout((signal) => withTimeout(write, signal), 10, { grace }),
    40,
  ],
  "three deep, with a shorter grace between": [() =>
    withTimeout(
      (signal) =>
        tryJoin([(signal) => retry(write, { signal })], { signal, grace: 5 }),
      10,
      { grace },
    ), 40],
  "under two tasks, through the limit": [
    () => underTwoTasks({ grace }, {}),
    40,
  ],
  "under two tasks, through the signal": [
    () => underTwoTasks({}, { grace }),
    40,
  ],
  "with keepSignal": [() =>
    withTimeout(
      (signal) =>
        retry((signal) => withTimeout(write, signal), {
          signal,
          keepSignal: true,
        }),
      10,
      { grace },
    ), 40],
  "no longer than the grace": [
    () => withTimeout((signal) => withTimeout(hang, signal), 10, { grace: 20 }),
    30,
  ],
  "under a task whose Err ends the call": [
    () => tryJoin([timesOut], { grace }),
    40,
  ],
  "under a task whose throw ends the call": [
    () =>
      withTimeout((signal) => timesOut(signal).then(unreachable), 5000, {
        grace,
      }).catch(String),
    40,
  ],
  "under every failure of tryAny": [
    () => tryAny([timesOut, after(20, err(1))], { grace }),
    40,
  ],
  "under the body of a scope": [
    () => tryScope(({ signal }) => timesOut(signal), { grace }),
    40,
  ],
  "under each attempt, the last included": [
    () => retry(timesOut, { grace, delay: 0 }),
    120,
  ],
  "a source that is closing": [
    () => tryMap(cursor(), () => err("e"), { grace }),
    30,
  ],
  "a source whose read needs no waiting": [
    () => tryMap(cursor(), () => Promise.resolve(err("e")), { grace }),
    30,
  ],
  "a function source in a read": [
    () => tryMap((signal) => cursor(8, signal), failsSoon, { grace }),
    48,
  ],
  "a source that opens late": [
    () =>
      withTimeout(
        (signal) => tryMap(() => delay(20).then(() => [1]), ok, { signal }),
        10,
        { grace },
      ),
    20,
  ],
  "a nested call's source": [
    () =>
      withTimeout(
        (signal) =>
          tryMap(cursor(), hang, { signal, concurrency: 1, grace: 5 }),
        10,
        { grace: 20 },
      ),
    30,
  ],
  "a nested stream": [
    () =>
      withTimeout(
        (signal) =>
          drain(withIdleTimeout((own) => cursor(50, own), 5000, { signal })),
        10,
        { grace },
      ),
    40,
  ],
  "a nested streamMap": [
    () =>
      withTimeout(
        (signal) =>
          drain(
            streamMap([1], (_, own) => write(own), { signal, concurrency: 1 }),
          ),
        10,
        { grace },
      ),
    40,
  ],

  "not without a grace": [
    () => withTimeout((signal) => withTimeout(write, signal), 10),
    10,
  ],
  "not when the call succeeds": [
    () => withTimeout(timesOut, 5000, { grace }),
    10,
  ],
  "not under a task that succeeded": [
    () =>
      tryJoin([
        (signal) => timesOut(signal).then(() => ok()),
        after(15, err(1)),
      ], { grace }),
    15,
  ],
  "not under a failure that tryAny got over": [
    () => tryAny([timesOut, after(15, ok())], { grace }),
    15,
  ],
  "not a nested bare promise": [
    () => withTimeout((signal) => withTimeout(hang(), signal), 10, { grace }),
    10,
  ],
  "not retry's callbacks": [
    () =>
      withTimeout(
        (signal) => retry(() => err(1), { signal, onRetry: hang }),
        10,
        { grace },
      ),
    10,
  ],
  "not a source in a slow read": [
    () => tryMap(cursor(100), () => delay(10).then(() => err("e")), { grace }),
    110,
  ],
};

for (const [name, [call, expected]] of Object.entries(CASES)) {
  Deno.test(`what a grace waits for: ${name}`, async () => {
    using time = new FakeTime();
    assertEquals((await finish(time, call()))[1], expected);
  });
}
