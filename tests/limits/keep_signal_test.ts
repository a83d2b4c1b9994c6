import { assertEquals, assertRejects } from "@std/assert";
import { delay } from "@std/async/delay";
import { FakeTime } from "@std/testing/time";
import {
  err,
  type JoinOptions,
  type JoinTask,
  ok,
  retry,
  streamMap,
  tryAny,
  tryJoin,
  tryMap,
  tryScope,
  withTimeout,
} from "../../mod.ts";
import { run } from "../support/runtime.ts";
import {
  after,
  countingController,
  drain,
  finish,
  spied,
} from "../support/tasks.ts";
import { unreachable, wrong } from "../support/values.ts";

const CALLS: Record<
  string,
  (task: JoinTask, options: JoinOptions) => Promise<unknown>
> = {
  withTimeout: (task, options) => withTimeout(task, 5000, options as object),
  "withTimeout with a signal as its limit": (task, { signal, keepSignal }) =>
    withTimeout(task, signal!, { keepSignal }),
  retry: (task, options) => retry(task, options),
  tryJoin: (task, options) => tryJoin([task], options),
  tryAny: (task, options) => tryAny([task], options),
  tryMap: (task, options) => tryMap([1], (_, signal) => task(signal), options),
  streamMap: async (task, options) =>
    await drain(
      streamMap([1], (_, signal) => task(signal), {
        ...options,
        concurrency: 1,
      }),
    ),
  tryScope: (task, options) =>
    tryScope((scope) => ok(scope.spawn(task)), options),
};

for (const [name, call] of Object.entries(CALLS)) {
  Deno.test(`${name}: a finished task hears the signal only with keepSignal`, async () => {
    for (const keepSignal of [true, false]) {
      const { signal, abort, listeners } = countingController();
      const task = spied(() => ok());
      await call(task, { signal, keepSignal });
      assertEquals(listeners.size, 0);
      abort("stop");
      assertEquals(task.signals[0]!.reason, keepSignal ? "stop" : undefined);
    }
    const { signal } = new AbortController();
    await assertRejects(
      () => call(unreachable, { signal, keepSignal: wrong(1) }),
      TypeError,
      "keepSignal: expected a boolean",
    );
  });
}

Deno.test("neither the limit in ms nor a sibling's failure reaches a finished task", async () => {
  using time = new FakeTime();
  const options = { signal: new AbortController().signal, keepSignal: true };
  const [done, slow] = [spied(() => ok()), spied(after(50, ok()))];
  await finish(time, withTimeout(done, 10, options).then(() => delay(20)));
  await finish(time, tryJoin([done, slow, after(5, err(1))], options));
  assertEquals(
    [...done.signals, ...slow.signals].map((signal) => signal.aborted),
    [false, false, true],
  );
});

Deno.test("without AbortSignal.any, a listener does the same", async () => {
  const { any } = AbortSignal;
  Object.assign(AbortSignal, { any: undefined });
  try {
    const { signal, abort, listeners } = countingController();
    const task = spied(() => ok());
    await retry(task, { signal, keepSignal: true });
    abort("stop");
    assertEquals([task.signals[0]!.reason, listeners.size], ["stop", 0]);
  } finally {
    Object.assign(AbortSignal, { any });
  }
});

Deno.test("the body of a response stops with its caller, after a garbage collection too", async () => {
  const { code, stdout, stderr } = await run("tests/programs/kept_body.ts");
  assertEquals([code, stdout.split("\n"), stderr], [0, [
    "under withTimeout: closed",
    "under a deadline: closed",
  ], ""]);
});

Deno.test("a finished task hears both the limit and the signal", async () => {
  for (const index of [0, 1]) {
    const [limit, other] = [new AbortController(), new AbortController()];
    const task = spied(() => 1);
    await withTimeout(task, limit.signal, {
      signal: other.signal,
      keepSignal: true,
    });
    [limit, other][index]!.abort("stop");
    assertEquals(task.signals[0]!.reason, "stop");
  }
});

Deno.test("a caller's signal that is dropped is collected, and a deadline still fires", async () => {
  const { stdout, stderr } = await run("tests/programs/kept_signal.ts");
  assertEquals(stdout, '{"isCollected":true,"aborted":[true,true]}', stderr);
});

/** A signal that is no `AbortSignal`, as a polyfill's is not. */
function polyfilled() {
  const target = Object.assign(new EventTarget(), { aborted: false });
  const abort = () => {
    target.aborted = true;
    target.dispatchEvent(new Event("abort"));
  };
  return { signal: target as unknown as AbortSignal, abort };
}

Deno.test("keepSignal works with a polyfill's signal beside a real one", async () => {
  const { signal, abort } = polyfilled();
  const kept = await withTimeout((own) => own, new AbortController().signal, {
    signal,
    keepSignal: true,
  });
  assertEquals(kept.unwrap().aborted, false);
  abort();
  assertEquals(kept.unwrap().aborted, true);
});
