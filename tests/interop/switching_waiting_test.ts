import { delay } from "@std/async/delay";
import { FakeTime } from "@std/testing/time";
import pMap, { pMapSkip } from "p-map";
import pRetry, { AbortError as StopRetrying } from "p-retry";
import pTimeout from "p-timeout";
import {
  attemptAsync,
  collectErrors,
  deadlineSignal,
  ok,
  retry,
  type RetryOptions,
  traceOf,
  tryMap,
  withTimeout,
} from "../../mod.ts";
import { testRows } from "../support/rows.ts";
import { finish, hang } from "../support/tasks.ts";

const nameOf = (error: Error) => error.name;
const messageOf = (error: Error) => error.message;

function abortedSoon(): AbortSignal {
  const controller = new AbortController();
  setTimeout(() => controller.abort(new DOMException("stop", "AbortError")), 1);
  return controller.signal;
}

/** What a call gives, or the name of its error, for work that ends, hangs or is cancelled. */
function threeWays(
  call: (
    work: Promise<unknown>,
    ms: number,
    signal: AbortSignal,
  ) => Promise<unknown>,
) {
  const idle = new AbortController().signal;
  return [
    call(Promise.resolve(1), 9000, idle),
    call(hang(), 1, idle),
    call(hang(), 9000, abortedSoon()),
  ]
    .map((outcome) => outcome.catch(nameOf));
}

async function limited(
  work: Promise<unknown>,
  ms: number,
  signal: AbortSignal,
) {
  const result = await withTimeout(work, ms, { signal });
  return {
    result,
    timedOut: result.isErrAnd((error) => error.name === "TimeoutError"),
  };
}

/** What a call gives under a fake clock, and when. */
async function timed(call: () => Promise<unknown>) {
  using time = new FakeTime();
  return await finish(time, call());
}

const custom = new RangeError("too slow");

testRows("From p-timeout", {
  "await pTimeout(p, { milliseconds })": {
    theirs: () =>
      threeWays((p, milliseconds, signal) =>
        pTimeout(p, { milliseconds, signal })
      ),
    ours: () =>
      threeWays((...args) =>
        limited(...args).then(({ result }) => result.unwrapOrThrow())
      ),
  },
  "fallback: f": {
    theirs: () =>
      threeWays((p, milliseconds, signal) =>
        pTimeout(p, { milliseconds, signal, fallback: () => "cached" })
      ),
    ours: () =>
      threeWays((...args) =>
        limited(...args).then(({ result, timedOut }) =>
          timedOut ? "cached" : result.unwrapOrThrow()
        )
      ),
  },
  "message: false": {
    theirs: () =>
      threeWays((p, milliseconds, signal) =>
        pTimeout(p, { milliseconds, signal, message: false })
      ),
    ours: () =>
      threeWays((...args) =>
        limited(...args).then(({ result, timedOut }) =>
          timedOut ? undefined : result.unwrapOrThrow()
        )
      ),
  },
  "message: error": {
    theirs: () =>
      threeWays((p, milliseconds, signal) =>
        pTimeout(p, { milliseconds, signal, message: custom })
      ),
    ours: () =>
      threeWays((...args) =>
        limited(...args).then(({ result, timedOut }) =>
          result.mapErr((e) => timedOut ? custom : e).unwrapOrThrow()
        )
      ),
  },
  "signal": {
    theirs: () =>
      pTimeout(hang(), { milliseconds: 9000, signal: abortedSoon() }).catch(
        String,
      ),
    ours: async () =>
      String(
        (await withTimeout(hang, 9000, { signal: abortedSoon() })).unwrapErr()
          .cause,
      ),
  },
  "customTimers": {
    theirs: () =>
      timed(() =>
        pTimeout(hang(), {
          milliseconds: 9000,
          customTimers: { setTimeout, clearTimeout },
        }).catch(nameOf)
      ),
    ours: () =>
      timed(() =>
        withTimeout(hang, 9000).then((result) => result.unwrapErr().name)
      ),
  },
  ".clear()": {
    theirs() {
      const call = pTimeout(delay(20).then(() => "done"), { milliseconds: 1 });
      call.clear();
      return call;
    },
    async ours() {
      const limit = new AbortController();
      const timer = setTimeout(() => limit.abort(), 1);
      const call = withTimeout(delay(20).then(() => "done"), limit.signal);
      clearTimeout(timer);
      return (await call).unwrap();
    },
  },
  "A promise's cancel() method": {
    theirs: () =>
      new Promise((resolve) =>
        pTimeout(
          Object.assign(hang(), { cancel: () => resolve("cancelled") }),
          { milliseconds: 1 },
        ).catch(() => {})
      ),
    ours: () =>
      new Promise((resolve) =>
        withTimeout(
          (signal) => (signal.onabort = () => resolve("cancelled"), hang()),
          1,
        )
      ),
  },
});

const flaky = (attempt: number) =>
  attempt < 4
    ? Promise.reject(new Error(`attempt ${attempt}`))
    : Promise.resolve(attempt);
const failing = () => Promise.reject(new Error("down"));

function retried(
  f: (attempt: number) => Promise<unknown>,
  options: RetryOptions,
) {
  return retry((_signal, attempt) => attemptAsync(() => f(attempt)), {
    delay: 0,
    ...options,
  });
}

const settled = (...args: Parameters<typeof retried>) =>
  retried(...args).then((result) => result.unwrapOrThrow()).catch(messageOf);

testRows("From p-retry", {
  "await pRetry(f, { retries: n })": {
    theirs: () =>
      [2, 3].map((retries) =>
        pRetry(flaky, { retries, minTimeout: 0 }).catch(messageOf)
      ),
    ours: () => [2, 3].map((n) => settled(flaky, { attempts: n + 1 })),
  },
  "minTimeout, factor, maxTimeout": {
    theirs: () =>
      timed(() =>
        pRetry(flaky, {
          retries: 3,
          minTimeout: 100,
          factor: 3,
          maxTimeout: 500,
        })
      ),
    ours: () =>
      timed(() =>
        settled(flaky, {
          attempts: 4,
          delay: (attempt) => Math.min(100 * 3 ** (attempt - 1), 500),
        })
      ),
  },
  "shouldRetry, throw new AbortError(error)": {
    theirs: () =>
      [
        pRetry(flaky, {
          minTimeout: 0,
          shouldRetry: ({ attemptNumber }) => attemptNumber < 2,
        }),
        pRetry((n) =>
          flaky(n).catch((error) =>
            Promise.reject(n < 2 ? error : new StopRetrying(error))
          ), { minTimeout: 0 }),
      ].map((call) =>
        call.catch(messageOf)
      ),
    ours: () =>
      [1, 2].map(() =>
        settled(flaky, { attempts: 11, when: (_, attempt) => attempt < 2 })
      ),
  },
  "onFailedAttempt": {
    async theirs() {
      const heard: number[] = [];
      await pRetry(failing, {
        retries: 2,
        minTimeout: 0,
        onFailedAttempt: (at) => void heard.push(at.attemptNumber),
      }).catch(messageOf);
      return heard;
    },
    async ours() {
      const heard: number[] = [];
      await settled(failing, {
        attempts: 3,
        onRetry: (_, attempt) => heard.push(attempt),
      });
      return heard;
    },
    differ: [[1, 2, 3], [1, 2]],
  },
  "signal": {
    theirs: () => pRetry(failing, { signal: abortedSoon() }).catch(nameOf),
    ours: async () =>
      nameOf(
        (await retried(failing, { delay: 1000, signal: abortedSoon() }))
          .unwrapErr() as Error,
      ),
  },
  "maxRetryTime: ms": {
    theirs: () => pRetry(failing, { maxRetryTime: 30 }).catch(messageOf),
    ours: () =>
      retried(failing, { delay: 1000, signal: deadlineSignal(30) }).then((
        result,
      ) => [String(result), ...traceOf(result).notes]),
    differ: ["down", [
      "Err(TimeoutError: Timed out)",
      "attempt 1 failed: Error: down",
    ]],
  },
});

const load = (ms: number, index: number) =>
  delay(ms).then(() => ms % 2 ? Promise.reject(`odd ${ms}`) : [index, ms]);
const LISTS = [[30, 10, 20], [30, 11, 41]];
const mapped = (items: number[], options = {}) =>
  tryMap(
    items,
    (item, _signal, index) => attemptAsync(() => load(item, index)),
    options,
  );

testRows("From p-map", {
  "await pMap(items, f, { concurrency })": {
    theirs: () =>
      timed(() =>
        Promise.all(
          LISTS.map((items) =>
            pMap(items, load, { concurrency: 1 }).catch(String)
          ),
        )
      ),
    ours: () =>
      timed(() =>
        Promise.all(
          LISTS.map((items) =>
            mapped(items, { concurrency: 1 }).then((r) => r.unwrapOrThrow())
              .catch(String)
          ),
        )
      ),
  },
  "stopOnError: false": {
    theirs: () =>
      LISTS.map((items) =>
        pMap(items, load, { stopOnError: false }).catch((all) => all.errors)
      ),
    ours: () =>
      LISTS.map(async (items) =>
        (await tryMap(
          items,
          async (item, _, index) => ok(await attemptAsync(load(item, index))),
        )).andThen(collectErrors).unwrapOrElse((errors) => errors)
      ),
  },
  "pMapSkip": {
    theirs: () => pMap([1, 2], (n) => n % 2 ? pMapSkip : n),
    ours: async () =>
      (await tryMap([1, 2], (n) => ok(n % 2 ? [] : [n]))).map((all) =>
        all.flat()
      ).unwrap(),
  },
  "signal": {
    theirs: () => pMap([1], hang, { signal: abortedSoon() }).catch(nameOf),
    ours: async () =>
      (await tryMap([1], hang, { signal: abortedSoon() })).unwrapErr().name,
  },
  "Promises among the items": {
    theirs: () => pMap([Promise.resolve(1)], (n) => n + 1),
    ours: async () =>
      (await tryMap([Promise.resolve(1)], async (item) => ok(await item + 1)))
        .unwrap(),
  },
});
