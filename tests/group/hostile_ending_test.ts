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

function broken(): never {
  throw new Error("broken");
}

function revoked(): object {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  return proxy;
}

/** Makes reading `key` throw from now on. */
function spoil<T extends object>(object: T, key: string): T {
  return Object.defineProperty(object, key, { get: broken });
}

/** Each aborts the controller, in a way that a call could stumble over. */
const ABORTS: Record<string, (controller: AbortController) => void> = {
  "a revoked proxy as the reason": (controller) => controller.abort(revoked()),
  "a reason whose name throws": (controller) =>
    controller.abort(spoil({}, "name")),
  "a reason whose ms throws": (controller) =>
    controller.abort(spoil({ name: "TimeoutError" }, "ms")),
  "a reason whose ms is a symbol": (controller) =>
    controller.abort({ name: "TimeoutError", ms: Symbol() }),
};

/** A mock of a signal, and the way to abort it, after which reading `key` throws. */
function mockWith(key: string): [AbortSignal, () => void] {
  const listeners = new Set<() => void>();
  const mock = {
    aborted: false,
    addEventListener: (_: string, fn: () => void) => listeners.add(fn),
    removeEventListener: (_: string, fn: () => void) => listeners.delete(fn),
  };
  return [asSignal(mock), () => {
    mock.aborted = true;
    spoil(mock, key);
    listeners.forEach((listener) => listener());
  }];
}

/** Checks that each call gives an abort's `Err` at 10 ms, and leaves no timer. */
async function assertAllStop(make: () => [AbortSignal, () => void]) {
  const untilAborted: Task = (signal) =>
    new Promise((resolve) => signal.onabort = () => resolve(ok()));
  for (const [name, call] of Object.entries(CALLS)) {
    for (const grace of [0, 50]) {
      using time = new FakeTime();
      const [signal, abort] = make();
      setTimeout(abort, 10);
      const [outcome, at] = await finish(
        time,
        call(untilAborted, { signal, grace }),
      );
      assert(
        /^Err\((Abort|Timeout)Error/.test(`${outcome}`),
        `${name}: ${outcome}`,
      );
      assertEquals([at, time.now - time.start], [10, 10], name);
    }
  }
}

for (const [name, abort] of Object.entries(ABORTS)) {
  Deno.test(`every call settles with ${name}`, () =>
    assertAllStop(() => {
      const controller = new AbortController();
      return [controller.signal, () => abort(controller)];
    }));
}

for (const key of ["reason", "aborted", "removeEventListener"]) {
  Deno.test(`every call settles when the signal's ${key} throws`, () =>
    assertAllStop(() => mockWith(key)));
}

Deno.test("what addEventListener throws rejects the call", async () => {
  const signal = asSignal({
    aborted: false,
    addEventListener: broken,
    removeEventListener() {},
  });
  for (const call of Object.values(CALLS)) {
    await assertRejects(() => call(hang, { signal }), Error, "broken");
  }
});

Deno.test("a grace ends if the signal cannot be listened to again", async () => {
  using time = new FakeTime();
  const [signal] = mockWith("reason");
  const call = withTimeout(hang, 10, { signal, grace: 50 });
  spoil(signal, "addEventListener");
  const [result, at] = await finish(time, call);
  assertEquals([result.ok, at], [false, 10]);
});

/** Sources of the items 1 and 2, which go wrong as they are let go of. */
function awkwardSources(): AsyncIterable<number>[] {
  function steps() {
    const items = [1, 2].values();
    return () => Promise.resolve(items.next());
  }
  const rejects = () => Promise.reject(new Error("broken"));
  const readers = [
    {},
    { releaseLock: broken, cancel: rejects },
    { releaseLock: rejects, cancel: broken },
  ].map((methods) => ({ getReader: () => ({ read: steps(), ...methods }) }));
  const nodeStream = (members: object) => ({
    [Symbol.asyncIterator]: () => ({ next: steps(), return: broken }),
    on() {},
    destroy() {},
    _readableState: { emitClose: false },
    ...members,
  });
  return [
    ...readers,
    nodeStream({ destroy: broken }),
    nodeStream({ on: broken, _readableState: { emitClose: true } }),
    spoil(nodeStream({}), "closed"),
  ] as AsyncIterable<number>[];
}

Deno.test("a source that goes wrong as it is let go of changes no Result", async () => {
  using time = new FakeTime();
  const options = { concurrency: 1, grace: Infinity };
  for (const given of awkwardSources()) {
    for (const source of [given, () => given]) {
      const outcomes = Promise.all([
        tryMap(source, (n) => ok(n), options),
        tryMap(source, (_, signal) => after(1, err("e"))(signal), options),
        drain(streamMap(source, (n) => ok(n), options)),
        drain(withIdleTimeout(source, 100)),
        withIdleTimeout(source, 100).return(),
      ]);
      assertEquals((await finish(time, outcomes))[0], [
        ok([1, 2]),
        err("e"),
        ["Ok(1)", "Ok(2)"],
        ["Ok(1)", "Ok(2)"],
        { done: true, value: undefined },
      ]);
    }
  }
});
