// Random nestings of every function that waits, three deep, lose and leave nothing.
import { assert, assertEquals } from "@std/assert";
import { delay } from "@std/async/delay";
import { FakeTime } from "@std/testing/time";
import fc from "fast-check";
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
  withIdleTimeout,
  withTimeout,
} from "../../mod.ts";
import { countingController, finish } from "../support/tasks.ts";

interface Leaf {
  ms: number;
  gives: "Ok" | "Err" | "throw";
  /** How long it takes to stop after an abort. One of `Infinity` ignores its signal. */
  stopMs: number;
}

interface Branch {
  call: keyof typeof CALLS;
  children: Tree[];
  ms: number;
  concurrency: number;
  grace: number;
  keepSignal: boolean;
}

type Tree = Leaf | Branch;

/** One run of a task. It is the payload of whatever the task gives or throws. */
interface Run {
  gave?: "Ok" | "Err" | "throw";
  wasAborted?: boolean;
  reports: number;
}

type Task = (signal: AbortSignal) => Promise<Result<Run, Run>>;

interface Options {
  signal: AbortSignal;
  concurrency: number;
  grace: number;
  keepSignal: boolean;
  onLate(outcome: unknown): void;
}

const streams: ReadableStream[] = [];

function streamOf<T>(items: T[]): ReadableStream<T> {
  const left = [...items];
  const stream = new ReadableStream<T>({
    pull: (c) => left.length > 0 ? c.enqueue(left.shift()!) : c.close(),
  });
  streams.push(stream);
  return stream;
}

const start = (task: Task, signal: AbortSignal) => task(signal);

/** Each gives everything that the call has handed to its caller. */
const CALLS = {
  withTimeout: (tasks: Task[], ms: number, options: Options) =>
    withTimeout(tasks[0]!, ms, options),
  retry: (tasks: Task[], ms: number, options: Options) =>
    retry((signal, attempt) => tasks[attempt - 1]!(signal), {
      ...options,
      attempts: tasks.length,
      timeout: ms,
      delay: 3,
    }),
  tryJoin: (tasks: Task[], _: number, options: Options) =>
    tryJoin(tasks, options),
  tryAny: (tasks: Task[], _: number, options: Options) =>
    tryAny(tasks, options),
  tryMap: (tasks: Task[], _: number, options: Options) =>
    tryMap(streamOf(tasks), start, options),
  withIdleTimeout: (tasks: Task[], ms: number, options: Options) =>
    tryMap(
      (signal) => withIdleTimeout(streamOf(tasks), ms, { signal }),
      (task, signal) => task.ok ? task.value(signal) : task,
      options,
    ),
  async streamMap(tasks: Task[], ms: number, options: Options) {
    for await (
      const result of streamMap(streamOf(tasks), start, {
        ...options,
        ordered: ms > 20,
      })
    ) {
      // What was read is reported, even if the loop throws later.
      options.onLate(result);
      if (!result.ok) return err(undefined);
      await delay(4);
    }
    return ok();
  },
  tryScope: ([first, ...rest]: Task[], _: number, options: Options) =>
    tryScope(
      (scope) =>
        ok(
          scope.spawn((signal) => (rest.forEach(scope.spawn), first!(signal))),
        ),
      options,
    ),
};

/** Whether a call has no use for a Result that came in time, and so may drop it. */
function mayDrop(call: Branch["call"], run: Run, hasFailed: boolean): boolean {
  if (run.wasAborted || run.gave === "throw" || call === "streamMap") {
    return false;
  }
  if (call === "retry" || call === "tryAny") return run.gave === "Err";
  return run.gave === "Ok" && (hasFailed || call === "tryScope");
}

/** Counts a report for each run in `outcome`. An abort's own `cause` is no report. */
function countReports(outcome: unknown): void {
  if (typeof outcome !== "object" || !outcome || outcome instanceof Error) {
    return;
  }
  if ("reports" in outcome) (outcome as Run).reports++;
  else Object.values(outcome).forEach(countReports);
}

/** What one random tree has done. */
class Trial {
  /** The checks that can be made only when everything has ended. */
  readonly checks: (() => void)[] = [];
  running = 0;

  async leaf({ ms, gives, stopMs }: Leaf, signal: AbortSignal) {
    this.running++;
    await delay(ms, stopMs === Infinity ? {} : { signal }).catch(() =>
      delay(stopMs)
    );
    this.running--;
    return gives;
  }

  async branch(
    { call, children, ms, ...settings }: Branch,
    signal: AbortSignal,
  ): Promise<Leaf["gives"]> {
    const runs: Run[] = [];
    let peak = 0;
    const tasks = children.map((child): Task => async (own) => {
      const run: Run = { reports: 0 };
      runs.push(run);
      peak = Math.max(peak, runs.filter((each) => !each.gave).length);
      run.gave =
        await ("call" in child
          ? this.branch(child, own)
          : this.leaf(child, own));
      run.wasAborted = own.aborted;
      if (run.gave === "throw") throw run;
      return run.gave === "Ok" ? ok(run) : err(run);
    });
    let gives: Leaf["gives"] = "throw";
    try {
      const result = await CALLS[call](tasks, ms, {
        ...settings,
        signal,
        onLate: countReports,
      });
      countReports(result);
      gives = result.ok ? "Ok" : "Err";
    } catch (thrown) {
      if (thrown instanceof Error) {
        this.checks.push(() => assert(false, thrown.stack));
      }
      countReports(thrown);
    }
    this.checks.push(() => {
      assert(
        call === "retry" || peak <= settings.concurrency,
        `${call} ran ${peak} at once`,
      );
      for (const run of runs) {
        const isDropped = run.reports === 0 &&
          mayDrop(call, run, gives !== "Ok");
        assert(
          run.reports === 1 || isDropped,
          `${call}: ${JSON.stringify(run)}`,
        );
      }
    });
    return gives;
  }
}

const leaves: fc.Arbitrary<Tree> = fc.record({
  ms: fc.constantFrom(0, 7, 19, 43),
  gives: fc.constantFrom("Ok", "Ok", "Ok", "Err", "throw"),
  stopMs: fc.constantFrom(0, 13, Infinity),
});

function branches(depth: number): fc.Arbitrary<Branch> {
  const child = depth === 1
    ? leaves
    : fc.oneof(leaves, branches(depth - 1), branches(depth - 1));
  return fc.record({
    call: fc.constantFrom(...Object.keys(CALLS) as Branch["call"][]),
    children: fc.array(child, { minLength: 1, maxLength: 3 }),
    ms: fc.constantFrom(11, 31, 500),
    concurrency: fc.constantFrom(1, 2, 9),
    grace: fc.constantFrom(0, 5, Infinity),
    keepSignal: fc.boolean(),
  });
}

Deno.test("each task is reported once, concurrency holds, and nothing is left", async () => {
  await fc.assert(
    fc.asyncProperty(
      branches(3),
      fc.constantFrom(2, 17, 37, 5000),
      async (tree, abortAt) => {
        using time = new FakeTime();
        const { signal, abort, listeners } = countingController();
        const abortTimer = setTimeout(abort, abortAt);
        const trial = new Trial();
        const call = trial.branch(tree, signal).finally(() =>
          clearTimeout(abortTimer)
        );
        const [, at] = await finish(time, call);

        for (const check of trial.checks) check();
        assertEquals([trial.running, listeners.size], [0, 0]);
        assertEquals(streams.splice(0).filter((stream) => stream.locked), []);
        // Only a leaf that ignores its signal may still have a timer running.
        assert(time.now - time.start <= at + 43, "A timer was left behind");
      },
    ),
    { seed: 22, numRuns: 250 },
  );
});
