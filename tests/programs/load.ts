// Programs that need the garbage collector or a whole heap to themselves.
import process from "node:process";
import {
  deadlineSignal,
  ok,
  streamMap,
  toPlain,
  tryJoin,
  tryMap,
  tryScope,
  withIdleTimeout,
  withTimeout,
} from "../../mod.ts";

const { gc } = globalThis as unknown as { gc(full?: boolean): void };
const hang = () => new Promise<never>(() => {});
const turn = () => new Promise((resolve) => setTimeout(resolve, 10));

async function heap(): Promise<number> {
  for (let i = 0; i < 3; i++) {
    await turn();
    gc();
  }
  return process.memoryUsage().heapUsed;
}

const parent = new AbortController();
const { signal } = parent;
let listeners = 0;
const { addEventListener, removeEventListener } = EventTarget.prototype;
Object.assign(signal, {
  addEventListener: (
    type: string,
    fn: EventListener,
  ) => (listeners++, addEventListener.call(signal, type, fn)),
  removeEventListener: (
    type: string,
    fn: EventListener,
  ) => (listeners--, removeEventListener.call(signal, type, fn)),
});

const MILLION = 1_000_000;

async function* million() {
  for (let i = 0; i < MILLION; i++) yield i;
}

const programs: Record<string, () => Promise<unknown>> = {
  async finished() {
    const before = await heap();
    for (let i = 0; i < 200_000; i++) {
      await withTimeout(() => i, 60_000, { signal });
    }
    return { listeners, grown: await heap() - before };
  },

  async pending() {
    const calls = Array.from(
      { length: 50_000 },
      () => withTimeout(hang, 60_000, { signal }),
    );
    const during = listeners;
    parent.abort();
    const aborted =
      (await Promise.all(calls)).filter((r) =>
        r.unwrapErr().name === "AbortError"
      ).length;
    return { during, aborted, after: listeners };
  },

  async collected() {
    const calls = [
      withTimeout(hang, deadlineSignal(300)),
      withTimeout(hang, 20_000, { signal: deadlineSignal(300) }),
    ];
    await heap();
    return (await Promise.all(calls)).map((r) => r.unwrapErr().message);
  },

  async mapped() {
    const before = await heap();
    let grown = 0;
    const values = await tryMap(million(), async (i) => {
      if (i === MILLION - 1) grown = await heap() - before;
      return ok(i);
    }, { concurrency: 16, signal });
    return { count: values.unwrap().length, listeners, grown };
  },

  async streamed() {
    const before = await heap();
    let [count, grown] = [0, 0];
    for await (const item of withIdleTimeout(million(), 60_000, { signal })) {
      if (item.unwrap() === count++ && count === MILLION) {
        grown = await heap() - before;
      }
    }
    return { count, listeners, grown };
  },

  async streamMapped() {
    const before = await heap();
    let [count, grown] = [0, 0];
    const load = (i: number) => Promise.resolve(ok(i));
    for await (
      const _ of streamMap(million(), load, { concurrency: 16, ordered: true })
    ) {
      if (++count === MILLION) grown = await heap() - before;
    }
    return { count, listeners, grown };
  },

  async scoped() {
    const before = await heap();
    let [count, grown] = [0, 0];
    await tryScope((scope) => {
      const step = async () => {
        if (++count < MILLION) scope.spawn(step);
        else grown = await heap() - before;
        return ok([count]);
      };
      return ok(scope.spawn(step));
    }, { concurrency: 16, signal });
    return { count, listeners, grown };
  },

  async backlog() {
    const queued = 100_000;
    const perTask = await tryScope(async (scope) => {
      const before = await heap();
      const grown = heap().then((during) => during - before);
      scope.spawn(() => grown.then(ok));
      for (let i = 0; i < queued; i++) scope.spawn(() => ok(i));
      return ok(await grown / queued);
    }, { concurrency: 1 });
    return perTask.unwrap();
  },

  async nested() {
    const before = await heap();
    let count = 0;
    const grown = await withTimeout(
      async (own) => {
        while (count < MILLION) {
          await withTimeout(() => count++, 60_000, {
            signal: own,
          });
        }
        return await heap() - before;
      },
      signal,
      { grace: 1000 },
    );
    return { count, listeners, grown: grown.unwrap() };
  },

  async stored() {
    const rows: unknown[] = Array.from(
      { length: 300_000 },
      (_, id) => ({ id, tags: [id] }),
    );
    let grown = NaN;
    // Its `toJSON` runs when all the rows have been looked through.
    rows.push(Object.assign(new Error(), {
      toJSON() {
        gc();
        grown = process.memoryUsage().heapUsed - before;
      },
    }));
    const before = await heap();
    toPlain(ok(rows));
    return grown;
  },

  async listening() {
    const task = async (own: AbortSignal) => {
      own.addEventListener("abort", () => {});
      await turn();
      return ok(1);
    };
    return (await tryJoin(Array.from({ length: 100 }, () => task), { signal }))
      .unwrap().length;
  },
};

console.log(JSON.stringify(await programs[process.argv[2]!]!()));
