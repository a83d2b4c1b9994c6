// The Results of `streamMap` that wait to be read.
import type { AnyResult } from "../group/ending.ts";
import { Queue } from "../group/queue.ts";

export interface UnreadResults {
  /** `index` is that of the task's item. */
  add(result: AnyResult, index: number): void;
  /** Takes the Result whose turn it is, if that is there. */
  takeNext(): AnyResult | undefined;
  /** Takes them all, in the order in which their tasks finished. */
  takeAll(): AnyResult[];
}

export class AsFinished implements UnreadResults {
  readonly #queue = new Queue<AnyResult>();

  add(result: AnyResult): void {
    this.#queue.push(result);
  }

  takeNext(): AnyResult | undefined {
    return this.#queue.shift();
  }

  takeAll(): AnyResult[] {
    const all = [];
    for (let next; (next = this.takeNext());) all.push(next);
    return all;
  }
}

export class InItemOrder implements UnreadResults {
  readonly #byIndex = new Map<number, AnyResult>();
  #next = 0;

  add(result: AnyResult, index: number): void {
    this.#byIndex.set(index, result);
  }

  takeNext(): AnyResult | undefined {
    const result = this.#byIndex.get(this.#next);
    if (result) this.#byIndex.delete(this.#next++);
    return result;
  }

  takeAll(): AnyResult[] {
    const all = [...this.#byIndex.values()];
    this.#byIndex.clear();
    return all;
  }
}
