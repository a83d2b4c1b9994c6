// Runs a tree of calls on a fake clock, and lists the promises of the manual that it broke.
import { setImmediate } from "node:timers/promises";
import { createClock } from "@sinonjs/fake-timers";
import type { Branch, Gives, Leaf, Scenario, Tree } from "./call_trees.ts";
import { CALLS, type Library, type Task } from "./tree_calls.ts";

/** One run of a task. It is the payload of whatever the task gives or throws. */
class Run {
  gave: Gives | undefined;
  /** It ended after its signal had aborted. */
  isLate = false;
  timesReturned = 0;
  timesReportedLate = 0;

  constructor(readonly path: string, readonly signal: AbortSignal) {}

  toString(): string {
    return this.path;
  }
}

/** The runs in an outcome. The `cause` of an abort delivers none. */
function runsIn(outcome: unknown): Run[] {
  if (outcome instanceof Run) return [outcome];
  if (typeof outcome !== "object" || !outcome || outcome instanceof Error) {
    return [];
  }
  return Object.values(outcome).flatMap(runsIn);
}

/** Whether a call has no use for a Result that came in time, and so may drop it. */
function mayDrop({ call }: Branch, { gave }: Run, hasFailed: boolean): boolean {
  if (gave === "throw" || call === "streamMap") return false;
  if (call === "retry" || call === "tryAny") return gave === "Err";
  return gave === "Ok" && (hasFailed || call === "tryScope");
}

const SLOW_CLEANUP_MS = 13;

class Trial {
  readonly broken = new Set<string>();
  /** What each call gave and when, by its place in the tree. */
  readonly results: Record<string, string> = {};
  readonly clock = createClock(0);
  readonly #lib: Library;
  readonly #controller = new AbortController();
  /** The checks that can be made only when everything has ended. */
  readonly #lastChecks: (() => void)[] = [];
  #pendingCalls = 0;
  #ownTimers = 0;

  constructor(lib: Library) {
    this.#lib = lib;
  }

  async run({ tree, abortAt }: Scenario): Promise<void> {
    this.#sleep(abortAt).then(() => this.#controller.abort());
    this.#branch(tree, "0", this.#watched(this.#controller.signal));
    do {
      await setImmediate();
      const hasOthers = this.clock.countTimers() > this.#ownTimers;
      this.#check(this.#pendingCalls > 0 || !hasOthers, "a timer was left");
    } while (this.#fireNextTimer());
    this.#check(this.#pendingCalls === 0, "a call did not settle");
    for (const check of this.#lastChecks) check();
  }

  #check(holds: boolean, otherwise: string): void {
    if (!holds) this.broken.add(otherwise);
  }

  #fireNextTimer(): boolean {
    if (this.clock.countTimers() === 0) return false;
    this.clock.next();
    return true;
  }

  #sleep(ms: number): Promise<void> {
    this.#ownTimers++;
    return new Promise((resolve) =>
      this.clock.setTimeout(() => {
        this.#ownTimers--;
        resolve();
      }, ms)
    );
  }

  /** Checks in the end that `signal` has none of the library's listeners. */
  #watched(signal: AbortSignal): AbortSignal {
    const listeners = new Set<unknown>();
    const { addEventListener: add, removeEventListener: remove } = signal;
    this.#lastChecks.push(() =>
      this.#check(listeners.size === 0, "a listener was left")
    );
    return Object.assign(signal, {
      addEventListener(type: string, listener: EventListener) {
        listeners.add(listener);
        add.call(signal, type, listener);
      },
      removeEventListener(type: string, listener: EventListener) {
        listeners.delete(listener);
        remove.call(signal, type, listener);
      },
    });
  }

  #leaf(leaf: Leaf, signal: AbortSignal): Gives | Promise<Gives> {
    const { ends, gives, onAbort, abortsTree } = leaf;
    const end = (how: Gives) => {
      if (abortsTree === "as it ends") this.#controller.abort();
      return how;
    };
    const aborted = new Promise<"aborted">((resolve) =>
      // Past the count of listeners, which is for the library's.
      EventTarget.prototype.addEventListener.call(
        signal,
        "abort",
        () => resolve("aborted"),
      )
    );
    if (abortsTree === "as it starts") this.#controller.abort();
    if (ends === "at once") return end(gives);

    const work = ends === "never" ? aborted : this.#sleep(ends);
    if (onAbort === "ignores it") return work.then(() => end(gives));
    return Promise.race([work, aborted]).then(async (first) => {
      if (first !== "aborted" || onAbort === "stops") return end(gives);
      await this.#sleep(SLOW_CLEANUP_MS);
      return end(onAbort === "cleans up badly" ? "throw" : gives);
    });
  }

  /** Runs a task for `tree`, which gives or throws `run`. */
  #perform(tree: Tree, run: Run): ReturnType<Task> {
    const finish = (gives: Gives) => {
      run.gave = gives;
      run.isLate = run.signal.aborted;
      if (gives === "throw") throw run;
      return gives === "Ok" ? this.#lib.ok(run) : this.#lib.err(run);
    };
    const gives = "call" in tree
      ? this.#branch(tree, run.path, run.signal)
      : this.#leaf(tree, run.signal);
    return typeof gives === "string" ? finish(gives) : gives.then(finish);
  }

  #streamOf(tasks: Task[]): ReadableStream<Task> {
    const left = [...tasks];
    const stream = new ReadableStream<Task>({
      pull: (c) => left.length > 0 ? c.enqueue(left.shift()!) : c.close(),
    });
    this.#lastChecks.push(() =>
      this.#check(!stream.locked, "a source was left open")
    );
    return stream;
  }

  async #branch(
    branch: Branch,
    path: string,
    signal: AbortSignal,
  ): Promise<Gives> {
    const { call, children, ms, concurrency, grace, keepSignal } = branch;
    const runs: Run[] = [];
    const unfinished = () => runs.filter((run) => !run.gave);
    const running = () => unfinished().filter((run) => !run.signal.aborted);
    const returned = (outcome: unknown) =>
      runsIn(outcome).forEach((run) => run.timesReturned++);
    let gives: Gives | undefined;

    const tasks = children.map((child, index): Task => (own) => {
      this.#check(!gives && !signal.aborted, "a task started after the end");
      const room = call === "retry" ? 1 : concurrency;
      this.#check(running().length < room, "too many tasks ran at once");
      const run = new Run(`${path}.${index}`, this.#watched(own));
      runs.push(run);
      return this.#perform(child, run);
    });

    this.#pendingCalls++;
    try {
      const result = await CALLS[call]({
        lib: this.#lib,
        tasks,
        ms,
        options: {
          signal,
          concurrency,
          grace,
          keepSignal,
          onLate: (outcome) =>
            runsIn(outcome).forEach((run) => run.timesReportedLate++),
        },
        stream: () => this.#streamOf(tasks),
        read: (result) => (returned(result), this.#sleep(4)),
      });
      returned(result);
      gives = result.ok ? "Ok" : "Err";
      this.results[path] = `${result} at ${this.clock.now}`;
    } catch (thrown) {
      this.#check(thrown instanceof Run, `a call threw ${thrown}`);
      returned(thrown);
      gives = "throw";
      this.results[path] = `threw ${thrown} at ${this.clock.now}`;
    }
    this.#pendingCalls--;

    this.#check(running().length === 0, "a task ran on unaborted");
    if (grace === Infinity && !signal.aborted) {
      this.#check(unfinished().length === 0, "a grace did not wait");
    }
    this.#lastChecks.push(() =>
      runs.forEach((run) => this.#checkDelivery(branch, run, gives !== "Ok"))
    );
    return gives;
  }

  #checkDelivery(branch: Branch, run: Run, hasFailed: boolean): void {
    const times = run.timesReturned + run.timesReportedLate;
    this.#check(times <= 1, "an outcome was delivered twice");
    if (run.isLate) {
      this.#check(run.timesReportedLate > 0, "a late outcome missed onLate");
    } else {
      const isFine = times > 0 || mayDrop(branch, run, hasFailed);
      this.#check(isFine, "an outcome was lost");
    }
  }
}

/** An unhandled rejection is not in the list, since it fails the test by itself. */
export async function runTrial(lib: Library, scenario: Scenario) {
  const trial = new Trial(lib);
  const real = { setTimeout, clearTimeout };
  Object.assign(globalThis, {
    setTimeout: trial.clock.setTimeout,
    clearTimeout: trial.clock.clearTimeout,
  });
  try {
    await trial.run(scenario);
  } finally {
    Object.assign(globalThis, real);
  }
  return { broken: [...trial.broken], results: trial.results };
}
