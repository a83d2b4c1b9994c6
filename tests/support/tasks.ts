import { delay } from "@std/async/delay";
import type { FakeTime } from "@std/testing/time";

/** A task that gives `value` after `ms`, and stops when it is aborted. */
export function after<T>(ms: number, value: T) {
  return (signal: AbortSignal) => delay(ms, { signal }).then(() => value);
}

export function hang(): Promise<never> {
  return new Promise(() => {});
}

/** Wraps a task so that the signals it gets are collected. */
export function spied<A extends unknown[], T>(
  task: (signal: AbortSignal, ...rest: A) => T,
) {
  const signals: AbortSignal[] = [];
  return Object.assign((signal: AbortSignal, ...rest: A) => {
    signals.push(signal);
    return task(signal, ...rest);
  }, { signals });
}

/** Runs every timer in turn, and tells what `call` gave and at what time. */
export async function finish<T>(
  time: FakeTime,
  call: Promise<T>,
): Promise<[T, number]> {
  const timed = call.then((
    value,
  ): [T, number] => [value, time.now - time.start]);
  timed.catch(() => {});
  while (await time.nextAsync());
  return timed;
}

/** A controller that knows how many listeners its signal has. */
export function countingController() {
  const controller = new AbortController();
  const { signal } = controller;
  const listeners = new Set<unknown>();
  const add = signal.addEventListener.bind(signal);
  const remove = signal.removeEventListener.bind(signal);
  Object.assign(signal, {
    addEventListener: (
      type: string,
      fn: EventListener,
    ) => (listeners.add(fn), add(type, fn)),
    removeEventListener: (
      type: string,
      fn: EventListener,
    ) => (listeners.delete(fn), remove(type, fn)),
  });
  return {
    signal,
    listeners,
    abort: (reason?: unknown) => controller.abort(reason),
  };
}

/** Reads `items` to the end as text, and waits for `between` after each. */
export async function drain(
  items: AsyncIterable<unknown>,
  between?: () => unknown,
) {
  const seen: string[] = [];
  for await (const item of items) {
    seen.push(String(item));
    await between?.();
  }
  return seen;
}
