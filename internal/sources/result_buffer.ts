// Holds the Results of `streamMap` between its tasks and its consumer.
import type { JoinOptions } from "../../waiting_types.ts";
import { okWith } from "../values/result_classes.ts";
import type { AnyResult, Ending } from "../group/ending.ts";
import { ItemFeed, type Plan } from "./item_feed.ts";
import { keepAlive } from "../limits/keep_alive.ts";
import { TaskGroup } from "../group/task_group.ts";
import {
  AsFinished,
  InItemOrder,
  type UnreadResults,
} from "./unread_results.ts";
import { hasAborted } from "../limits/user_signal.ts";

export interface StreamOptions extends JoinOptions {
  concurrency: number;
  ordered?: boolean | undefined;
}

export class ResultBuffer<Item> {
  readonly #group: TaskGroup;
  readonly #feed: ItemFeed<Item>;
  readonly #signal: AbortSignal | undefined;
  readonly #unread: UnreadResults;
  #read = 0;
  #hasRun = false;
  #isDrained = false;
  /** Wakes the consumer, while it waits. */
  #wake: (() => void) | undefined;

  constructor(plan: Plan<Item>, options: StreamOptions) {
    const { concurrency, ordered, signal } = options;
    this.#signal = signal;
    this.#unread = ordered ? new InItemOrder() : new AsFinished();
    this.#group = new TaskGroup(Infinity, options);
    this.#feed = new ItemFeed(this.#group, plan, {
      passesErrOn: true,
      hasRoom: () => this.#group.started - this.#read < concurrency,
      take: (result, index) => {
        this.#unread.add(result, index);
        this.#wake?.();
      },
      onDrained: () => {
        this.#isDrained = true;
        this.#endIfAllRead();
      },
      onEnd: () => {
        // If the source threw, the consumer still gets the Results that were finished
        // by then.
        if (!this.#feed.hasSourceThrown) this.#reportUnread();
        this.#wake?.();
      },
    });
  }

  get isOver(): boolean {
    return this.#group.isOver();
  }

  run(): void {
    this.#hasRun = true;
    this.#group.listen();
    this.#feed.open();
    this.#feed.fill();
  }

  /** Takes the next Result if it is there, which makes room for another task. */
  take(): AnyResult | undefined {
    const result = !hasAborted(this.#signal) && this.#unread.takeNext();
    if (!result) return undefined;
    this.#read++;
    this.#endIfAllRead();
    this.#feed.fill();
    return result;
  }

  /** Waits until there may be a Result to take, or the stream has ended. */
  changed(): Promise<void> {
    // `AbortSignal.timeout` does not hold the process, which could exit while the
    // consumer waits.
    const letGo = this.#signal && keepAlive(this);
    return new Promise((resolve) => {
      this.#wake = () => {
        this.#wake = undefined;
        letGo?.();
        resolve();
      };
    });
  }

  /**
   * Stops the stream when its consumer leaves. If the stream never ran, it returns a
   * promise of the clean-up.
   */
  leave(): Promise<unknown> | undefined {
    const isFirstStop = !this.#group.ending;
    this.#group.end({ kind: "left" });
    this.#reportUnread();
    return isFirstStop && !this.#hasRun ? this.finish() : undefined;
  }

  /**
   * Waits for the grace, and then returns the stream's ending, or throws what ended
   * it. The grace starts only here, so that its timer holds the process only while a
   * consumer waits.
   */
  async finish(): Promise<Ending> {
    this.#reportUnread();
    const ending = await new Promise<Ending>((resolve) =>
      this.#group.afterGrace(resolve)
    );
    if (ending.kind === "threw") throw ending.thrown;
    return ending;
  }

  #endIfAllRead(): void {
    if (this.#isDrained && this.#read === this.#group.started) {
      this.#group.end({ kind: "finished" });
    }
  }

  #reportUnread(): void {
    for (const result of this.#unread.takeAll()) {
      this.#group.reportLate(okWith(result));
    }
  }
}
