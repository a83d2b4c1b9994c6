// Runs the body of `tryScope` in a group, with a queue for the tasks that it spawns.
import type { JoinOptions, JoinTask, Scope } from "../../waiting_types.ts";
import { checkFunction, checkResult } from "../checks/arguments.ts";
import { callUser, skipFramesOf } from "../panics/user_location.ts";
import type { Entry } from "../text/stack_frames.ts";
import { okWith } from "../values/result_classes.ts";
import type { AnyResult, Ending } from "./ending.ts";
import { Queue } from "./queue.ts";
import { type Owner, TaskGroup, type Work } from "./task_group.ts";

export class ScopeQueue implements Owner {
  /** The `Ok` that the body has returned, if it has. */
  result: AnyResult | undefined;
  readonly #entry: Entry;
  readonly #group: TaskGroup;
  readonly #concurrency: number;
  /** One function for each queued task. Calling the function lets that task start. */
  readonly #waiting = new Queue<() => void>();
  /** How many tasks have been allowed to start, and have not yet returned an `Ok`. */
  #admitted = 0;

  readonly #spawned: Work<JoinTask> = {
    start: (task, { signal }) => callUser(this.#entry, task, signal),
    toResult: (value) => checkResult(value as AnyResult, "a spawned task"),
    take: (result) => {
      if (result.ok) this.#passTurnOn();
      this.#endAfter(result);
    },
  };

  constructor(entry: Entry, options: JoinOptions) {
    skipFramesOf(entry);
    this.#entry = entry;
    this.#concurrency = options.concurrency ?? Infinity;
    this.#group = new TaskGroup(Infinity, options);
    this.#group.owner = this;
  }

  run(body: (scope: Scope) => unknown): Promise<Ending> {
    const ended = this.#group.watch();
    if (this.#group.isOver()) return ended;
    const spawn = (task: JoinTask) => this.#spawn(task);
    this.#group.run(
      {
        start: (_, { signal }) =>
          callUser(this.#entry, body, { signal, spawn }),
        toResult: (value) => checkResult(value as AnyResult, "body()"),
        take: (result) => {
          if (result.ok) this.result = result;
          this.#endAfter(result);
        },
        keepsSignalAfterOk: true,
      },
      undefined,
    );
    return ended;
  }

  #spawn(task: JoinTask): void {
    if (this.#group.ending?.kind === "finished") {
      throw new TypeError(
        "Cannot spawn a task: its scope has already succeeded",
      );
    }
    if (this.#group.isOver()) return;
    checkFunction(task, "task");
    // A `then` handler runs in the async context where it was added, so the task gets
    // the context of its `spawn`.
    const started: Promise<void> = this.#turn().then(() => {
      // We link the promise only now, so that a queued task holds just this one
      // handler.
      this.#group.keepCaller(started);
      if (!this.#group.isOver()) this.#group.run(this.#spawned, task);
    });
  }

  #turn(): Promise<void> {
    if (this.#admitted >= this.#concurrency) {
      return new Promise((admit) => this.#waiting.push(admit));
    }
    this.#admitted++;
    return Promise.resolve();
  }

  #passTurnOn(): void {
    const admit = this.#waiting.shift();
    if (admit) admit();
    else this.#admitted--;
  }

  #endAfter(result: AnyResult): void {
    if (!result.ok) this.#group.end({ kind: "decided", result });
    else if (this.result && this.#admitted === 0) {
      this.#group.end({ kind: "finished" });
    }
  }

  onEnd(ending: Ending): void {
    this.#waiting.clear();
    if (this.result && ending.kind !== "finished") {
      this.#group.reportLate(okWith(this.result));
    }
  }
}
