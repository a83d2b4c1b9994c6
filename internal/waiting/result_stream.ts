// Holds the Results of `streamMap` between its scheduler and its consumer.
import type { JoinOptions } from "../../waiting_types.ts";
import { okWith } from "../values/result_classes.ts";
import { keepAlive } from "./keep_alive.ts";
import { type Plan, Scheduler } from "./scheduler.ts";
import type { AnyResult, Ending } from "./task_group.ts";

export interface StreamOptions extends JoinOptions {
  concurrency: number;
  ordered?: boolean | undefined;
}

export class ResultStream<Item> {
  readonly #scheduler: Scheduler<Item>;
  readonly #hasSignal: boolean;
  /** The Results that wait to be read, by their place in the order of reading. */
  readonly #unread = new Map<number, AnyResult>();
  #started = 0;
  #finished = 0;
  #read = 0;
  #hasRun = false;
  #isDrained = false;
  /** Wakes the consumer, while it waits. */
  #wake: (() => void) | undefined;
  ending: Ending | undefined;

  constructor(
    plan: Pick<Plan<Item>, "items" | "rule" | "start" | "nameOf">,
    options: StreamOptions,
  ) {
    const { concurrency, ordered } = options;
    this.#hasSignal = options.signal !== undefined;
    this.#scheduler = new Scheduler<Item>({
      ...plan,
      start: (item, signal, index) => {
        this.#started++;
        return plan.start(item, signal, index);
      },
      isReady: () => this.#started - this.#read < concurrency,
      take: (result, index) => {
        this.#unread.set(ordered ? index : this.#finished++, result);
        this.#wake?.();
        return false;
      },
      onDrained: () => {
        this.#isDrained = true;
        this.#endIfAllRead();
      },
      onEnd: (ending) => this.#onEnd(ending),
    }, options);
  }

  run(): void {
    this.#hasRun = true;
    this.#scheduler.run();
  }

  /** Takes the next Result if it is there, which makes room for another task. */
  take(): AnyResult | undefined {
    const result = this.#scheduler.group.isOver()
      ? undefined
      : this.#unread.get(this.#read);
    if (!result) return undefined;
    this.#unread.delete(this.#read++);
    this.#endIfAllRead();
    this.#scheduler.resume();
    return result;
  }

  /** Waits until there may be a Result to take, or the stream has ended. */
  changed(): Promise<void> {
    // A deadline alone would let the process exit under the pending `next`.
    const letGo = this.#hasSignal ? keepAlive(this) : undefined;
    return new Promise((resolve) => {
      this.#wake = () => {
        this.#wake = undefined;
        letGo?.();
        resolve();
      };
    });
  }

  /** Stops the stream for a consumer who leaves. It gives a promise if it never ran. */
  leave(): Promise<void> | undefined {
    const isFirstStop = !this.ending;
    this.#scheduler.group.end({ kind: "left" });
    return isFirstStop && !this.#hasRun ? this.finish() : undefined;
  }

  /**
   * Waits out the grace, and then throws what ended the stream, if a throw did. The
   * grace begins only now, so that its timer holds the process only for a consumer.
   */
  async finish(): Promise<void> {
    await new Promise<void>((resolve) =>
      this.#scheduler.group.afterGrace(resolve)
    );
    if (this.ending?.kind === "threw") throw this.ending.thrown;
  }

  #endIfAllRead(): void {
    if (this.#isDrained && this.#unread.size === 0) {
      this.#scheduler.group.end({ kind: "finished" });
    }
  }

  #onEnd(ending: Ending): void {
    this.ending = ending;
    for (const result of this.#unread.values()) {
      this.#scheduler.group.reportLate(okWith(result));
    }
    this.#unread.clear();
    this.#wake?.();
  }
}
