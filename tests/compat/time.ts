// Stands in for `@std/testing/time`. Like the real one, it fakes
// `AbortSignal.timeout`, leaves `performance.now` alone, and runs microtasks
// before a step but not between the timers of one step.
import { createClock } from "@sinonjs/fake-timers";

const { setTimeout, clearTimeout, setInterval, clearInterval } = globalThis;
const real = { setTimeout, clearTimeout, setInterval, clearInterval };
const realNow = Date.now;
const realSignalTimeout = AbortSignal.timeout;

export class FakeTime {
  #clock = createClock(realNow());
  readonly start: number = this.#clock.now;

  constructor() {
    for (const name of Object.keys(real) as (keyof typeof real)[]) {
      Reflect.set(globalThis, name, this.#clock[name]);
    }
    Date.now = () => this.now;
    AbortSignal.timeout = (ms) => {
      const controller = new AbortController();
      const reason = new DOMException("Fake time ran out", "TimeoutError");
      this.#clock.setTimeout(() => controller.abort(reason), ms);
      return controller.signal;
    };
  }

  get now(): number {
    return this.#clock.now;
  }

  runMicrotasks(): Promise<void> {
    return new Promise((resolve) => setTimeout(resolve, 0));
  }

  tick(ms = 0): void {
    this.#clock.tick(ms);
  }

  async tickAsync(ms = 0): Promise<void> {
    await this.runMicrotasks();
    this.tick(ms);
  }

  /** Fires every timer that is due at the next instant that has one. */
  next(): boolean {
    if (this.#clock.countTimers() === 0) return false;
    this.#clock.next();
    this.tick(0);
    return true;
  }

  async nextAsync(): Promise<boolean> {
    await this.runMicrotasks();
    return this.next();
  }

  async runAllAsync(): Promise<void> {
    while (this.#clock.countTimers() > 0) await this.nextAsync();
  }

  [Symbol.dispose](): void {
    Object.assign(globalThis, real);
    Date.now = realNow;
    AbortSignal.timeout = realSignalTimeout;
  }
}
