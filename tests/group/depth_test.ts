// Calls that are nested very deep start, and pass an abort all the way down.
import { assert, assertEquals } from "@std/assert";
import {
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

type Outcome = Promise<Result<unknown, unknown>>;
type Task = (signal: AbortSignal) => Outcome;
type Options = { signal: AbortSignal; grace?: number };
type Call = (task: Task, options: Options) => Outcome;

const HOUR = 3_600_000;

async function first(results: AsyncIterable<Awaited<Outcome>>): Outcome {
  for await (const result of results) return result;
  return ok();
}

const CALLS: Record<string, Call> = {
  withTimeout: (task, options) => withTimeout(task, HOUR, options),
  tryTimeout: (task, { signal, grace }) => tryTimeout(task, signal, { grace }),
  retry: (task, options) => retry(task, options),
  tryJoin: (task, options) => tryJoin([task], options),
  tryAny: (task, options) => tryAny([task], options),
  tryMap: (task, options) => tryMap([1], (_, signal) => task(signal), options),
  streamMap: (task, options) =>
    first(
      streamMap([1], (_, signal) => task(signal), {
        ...options,
        concurrency: 1,
      }),
    ),
  tryScope: (task, options) =>
    tryScope((scope) => ok(scope.spawn(task)), options),
  withIdleTimeout: (task, options) =>
    first(withIdleTimeout(
      async function* (signal) {
        yield await task(signal);
      },
      HOUR,
      options,
    )),
};

/** Nests `levels` calls, aborts the outermost, and tells what the deepest task saw. */
async function abortThrough(
  call: Call,
  levels: number,
  { grace = 0, awaits = true } = {},
) {
  const controller = new AbortController();
  const seen = { wasAbortedAtOnce: false, hasCleanedUp: false };
  let reached!: (signal: AbortSignal) => void;
  const deepest = new Promise<AbortSignal>((resolve) => reached = resolve);
  let cleanup: Outcome | undefined;

  function last(signal: AbortSignal): Outcome {
    reached(signal);
    return cleanup = new Promise((resolve) =>
      signal.addEventListener("abort", () =>
        setTimeout(() => {
          seen.hasCleanedUp = true;
          resolve(ok());
        }, 1))
    );
  }
  const level = (left: number): Task => {
    if (left === 0) return (signal) => tryTimeout(last, signal);
    const nested: Task = (signal) => call(level(left - 1), { signal });
    return awaits ? (signal) => Promise.resolve(signal).then(nested) : nested;
  };

  const outcome = call(level(levels - 1), { signal: controller.signal, grace });
  const signal = await Promise.race([deepest, outcome.then(() => undefined)]);
  controller.abort();
  seen.wasAbortedAtOnce = signal!.aborted;
  assert(!(await outcome).ok);
  const atTheEnd = { ...seen };
  await cleanup;
  return atTheEnd;
}

/** Each level is the next of the calls that take a grace. */
function eachInTurn(): Call {
  const { withIdleTimeout: _, ...calls } = CALLS;
  const list = Object.values(calls);
  let level = 0;
  return (task, options) => list[level++ % list.length]!(task, options);
}

Deno.test("an abort passes 10,000 levels before abort() returns", async () => {
  for (const call of [eachInTurn(), CALLS.withIdleTimeout!]) {
    assert((await abortThrough(call, 10_000)).wasAbortedAtOnce);
  }
});

Deno.test("a grace covers 10,000 levels", async () => {
  assertEquals(await abortThrough(eachInTurn(), 10_000, { grace: Infinity }), {
    wasAbortedAtOnce: true,
    hasCleanedUp: true,
  });
});

Deno.test("a grace covers calls under the signals of scopes whose bodies have finished", async () => {
  const call: Call = (task, options) =>
    tryScope((scope) => {
      scope.spawn((signal) =>
        new Promise((resolve) => signal.onabort = () => resolve(ok()))
      );
      void task(scope.signal);
      return ok();
    }, options);
  const { hasCleanedUp } = await abortThrough(call, 200, { grace: Infinity });
  assert(hasCleanedUp);
});

Deno.test("an abort goes to the bottom of one task before it reaches the next", async () => {
  const order: string[] = [];
  const leaf = (name: string): Task => (signal) =>
    new Promise((resolve) => {
      signal.onabort = () => resolve(ok(order.push(name)));
    });
  const pair = (a: Task, b: Task): Task => (signal) =>
    tryJoin([a, b], { signal });
  const controller = new AbortController();
  const tree = pair(pair(leaf("a"), pair(leaf("b"), leaf("c"))), leaf("d"));
  const outcome = tree(controller.signal);
  controller.abort();
  assertEquals(order, ["a", "b", "c", "d"]);
  assert(!(await outcome).ok);
});

const keeping: Call = (task, options) =>
  withTimeout(task, HOUR, { ...options, keepSignal: true });

for (const [name, call] of Object.entries({ ...CALLS, keepSignal: keeping })) {
  Deno.test(`500 levels of ${name} start with no await between them`, async () => {
    assert((await abortThrough(call, 500, { awaits: false })).wasAbortedAtOnce);
  });
}
