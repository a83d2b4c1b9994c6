// Programs whose point is when and how the process ends. The argument picks one.
import process from "node:process";
import timers from "node:timers";
import {
  attempt,
  deadlineSignal,
  err,
  ok,
  retry,
  streamMap,
  tryAny,
  tryJoin,
  tryMap,
  withIdleTimeout,
  withTimeout,
} from "../../mod.ts";

const HOUR = 3_600_000;
const hang = () => new Promise<never>(() => {});
const rejectIn = (ms: number) =>
  new Promise<never>((_, reject) => setTimeout(reject, ms, new Error("late")));
const nameOf = (error: Error) => error.name;

const programs: Record<string, () => Promise<unknown>> = {
  forever: () => withTimeout(hang, HOUR),

  async exits() {
    const throwing = () => Promise.reject(new Error("thrown"));
    return [
      await withTimeout(() => 1, HOUR),
      await withTimeout(throwing, HOUR).catch(String),
      await withTimeout(() => 2, deadlineSignal(HOUR)),
      await withTimeout(() => 3, deadlineSignal(2 ** 32)),
      await retry(() => ok(4), { timeout: HOUR, signal: deadlineSignal(HOUR) }),
      await retry(() => err(5), { delay: HOUR, signal: deadlineSignal(20) }),
    ].map((outcome) => `${outcome}`).join();
  },

  async waits() {
    return [
      await withTimeout(hang, 20),
      await withTimeout(hang, deadlineSignal(20)),
      await withTimeout(hang, AbortSignal.timeout(20)),
      await withTimeout(hang, Infinity, { signal: deadlineSignal(20) }),
      await retry(hang, { signal: AbortSignal.timeout(20) }),
      await tryJoin([hang], { signal: deadlineSignal(20) }),
    ].map((result) => nameOf(result.unwrapErr())).join();
  },

  async endlessGrace() {
    // This timer does not hold the process, so only the grace can.
    const stuck = () =>
      new Promise((resolve) => timers.setTimeout(resolve, 200).unref());
    const result = await withTimeout(stuck, 1, { grace: Infinity });
    return nameOf(result.unwrapErr());
  },

  async streams() {
    const waited = await streamMap([1], hang, {
      concurrency: 1,
      signal: deadlineSignal(20),
    }).next();
    const options = {
      concurrency: 2,
      signal: new AbortController().signal,
      grace: HOUR,
    };
    const abandoned = streamMap(
      [1, 2],
      (n) => n === 1 ? ok(n) : hang(),
      options,
    );
    return [nameOf(waited.value!.unwrapErr()), (await abandoned.next()).value]
      .join();
  },

  async rejections() {
    await withTimeout(rejectIn(20), 1);
    await withTimeout(rejectIn(1), AbortSignal.abort());
    await withTimeout(rejectIn(1), NaN).catch(nameOf);
    await tryJoin([() => rejectIn(1), () => rejectIn(5)]).catch(nameOf);
    await retry(() => rejectIn(50), { timeout: 1, delay: 0 }).catch(nameOf);
    await Promise.resolve().then(() => attempt((): unknown => rejectIn(1)))
      .catch(nameOf);
    await tryAny([() => rejectIn(5), () => ok()], { grace: 1 });
    const rejecting = { next: () => rejectIn(20), return: () => rejectIn(1) };
    const source = { [Symbol.asyncIterator]: () => rejecting };
    await tryMap(source, ok, { signal: deadlineSignal(1) }).catch(nameOf);
    for (const stream of [source, () => rejectIn(20)]) {
      await withIdleTimeout(stream, 1).next().catch(nameOf);
    }
    await retry(() => err(1), {
      when: () => rejectIn(20),
      signal: deadlineSignal(1),
    }).catch(nameOf);
    return "handled";
  },

  async onLateThrows() {
    process.on("unhandledRejection", () => console.log("unhandled rejection"));
    process.on(
      "uncaughtException",
      (error) => console.log("uncaught", error.message),
    );
    const onLate = () => {
      throw new Error("from onLate");
    };
    return nameOf((await withTimeout(rejectIn(30), 1, { onLate })).unwrapErr());
  },
};

// No top-level `await`, with which Deno would hold the process by itself.
programs[process.argv[2]!]!().then(console.log);
