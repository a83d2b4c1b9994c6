// Runs the body of `tryScope` and the tasks that are spawned on the way.
import type { JoinOptions, JoinTask, Scope } from "../../waiting_types.ts";
import { checkFunction } from "../checks/arguments.ts";
import { callUser } from "../panics/user_location.ts";
import type { Entry } from "../text/stack_frames.ts";
import { okWith } from "../values/result_classes.ts";
import { Queue } from "./queue.ts";
import { schedule } from "./schedule.ts";
import { BESIDE, type Plan, type Scheduler } from "./scheduler.ts";
import { anyItems } from "./source.ts";
import type { AnyResult, Ending } from "./task_group.ts";

type Body = (scope: Scope) => unknown;

export class ScopeRun {
  readonly #entry: Entry;
  readonly #waiting = new Queue<JoinTask>();
  #scheduler: Scheduler<unknown> | undefined;
  /** The body and the tasks that have not given their `Ok`. */
  #unfinished = 1;
  #isResumeDue = false;
  /** The body's `Ok`, once it is there. */
  result: AnyResult | undefined;

  constructor(entry: Entry) {
    this.#entry = entry;
  }

  run(body: Body, options: JoinOptions): Promise<Ending> {
    const plan: Plan<unknown> = {
      // This source never ends. The call ends once the body and every task have.
      items: {
        [Symbol.iterator]: () => ({
          next: () => ({ done: false, value: this.#waiting.shift() }),
        }),
      },
      rule: anyItems(this.#entry),
      isReady: () => !this.#waiting.isEmpty,
      start: (task, signal, index) =>
        index === BESIDE
          ? callUser(this.#entry, body, {
            signal,
            spawn: (task) => this.#spawn(task),
          })
          : callUser(this.#entry, task as JoinTask, signal),
      nameOf: (index) => index === BESIDE ? "body()" : "a spawned task",
      take: (result, index) => this.#take(result, index),
      onEnd: (ending) => this.#onEnd(ending),
    };
    return schedule(plan, options, (scheduler) => {
      this.#scheduler = scheduler;
      scheduler.runBeside(body);
    });
  }

  #spawn(task: JoinTask): void {
    if (this.#unfinished === 0) {
      throw new TypeError(
        "Cannot spawn a task: its scope has already succeeded",
      );
    }
    if (this.#scheduler!.group.isOver()) return;
    this.#waiting.push(checkFunction(task, "task"));
    this.#unfinished++;
    if (this.#isResumeDue) return;
    this.#isResumeDue = true;
    Promise.resolve().then(() => {
      this.#isResumeDue = false;
      this.#scheduler!.resume();
    });
  }

  #take(result: AnyResult, index: number): boolean {
    if (!result.ok) return true;
    if (index === BESIDE) this.result = result;
    this.#unfinished--;
    if (this.#unfinished === 0) {
      this.#scheduler!.group.end({ kind: "finished" });
    }
    return false;
  }

  #onEnd(ending: Ending): void {
    this.#waiting.clear();
    if (this.result && ending.kind !== "finished") {
      this.#scheduler!.group.reportLate(okWith(this.result));
    }
  }
}
