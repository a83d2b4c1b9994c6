// Whatever a user's signal, reason or source throws while a call is ending, the call settles.
import { assert, assertEquals, assertRejects } from "@std/assert";
import { FakeTime } from "@std/testing/time";
import {
  err,
  ok,
  type Result,
  retry,
  streamMap,
  tryAny,
  tryJoin,
  tryMap,
  tryScope,
  tryTimeout,
  withIdleTimeout,
  withTimeout,
} from "../../mod.ts";
import { after, drain, finish, hang } from "../support/tasks.ts";

type Task = (signal: AbortSignal) => Promise<Result<unknown, unknown>>;
type Options = { signal: AbortSignal; grace?: number; keepSignal?: boolean };

/** Each gives the text of what the call gave. */
const CALLS: Record<
  string,
  (task: Task, options: Options) => Promise<unknown>
> = {
  withTimeout: (task, options) => withTimeout(task, 1000, options),
  tryTimeout: (task, options) => tryTimeout(task, 1000, options),
  retry: (task, options) => retry(task, options),
  "retry in a pause": (_, options) =>
    retry(() => err("busy"), { ...options, delay: 100 }),
  tryJoin: (task, options) => tryJoin([task], options),
  tryAny: (task, options) => tryAny([task], options),
  tryMap: (task, options) => tryMap([1], (_, signal) => task(signal), options),
  tryScope: (task, options) =>
    tryScope((scope) => ok(scope.spawn(task)), options),
  streamMap: async (task, options) =>
    await drain(
      streamMap([1], (_, signal) => task(signal), {
        ...options,
        concurrency: 1,
      }),
    ),
  withIdleTimeout: async (task, options) =>
    await drain(withIdleTimeout(
      async function* (signal) {
        yield await task(signal);
      },
      1000,
      options,
    )),
};

const asSignal = (mock: object) => mock as AbortSignal;

Deno.test("a signal that cannot be listened to is refused by name", async () => {
  const mocks = [
    { aborted: false },
    { aborted: false, addEventListener() {} },
    { aborted: false, removeEventListener() {} },
  ].map(asSignal);
  for (const signal of mocks) {
    for (const call of Object.values(CALLS)) {
      await assertRejects(
        () => call(hang, { signal }),
        TypeError,
        "Cannot use signal: expected an AbortSignal",
      );
    }
    await assertRejects(
      () => withTimeout(hang, signal),
      TypeError,
      "Cannot use limit",
    );
  }
});

Deno.test("a mock of a signal that has aborted needs no methods", async () => {
  for (const call of Object.values(CALLS)) {
    const outcome = await call(hang, { signal: asSignal({ aborted: true }) });
    assertEquals(String(outcome), "Err(AbortError: Aborted)");
  }
});
