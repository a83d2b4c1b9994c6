// Any order of events has one outcome, and leaves no timer or listener.
import { assertEquals } from "@std/assert";
import { delay } from "@std/async/delay";
import { FakeTime } from "@std/testing/time";
import fc from "fast-check";
import {
  err,
  type JoinOptions,
  type JoinTask,
  ok,
  tryAny,
  tryJoin,
  tryMap,
  withIdleTimeout,
} from "../../mod.ts";
import { countingController, drain, finish, spied } from "../support/tasks.ts";

const KINDS = ["Ok", "Err", "throw"] as const;

const CALLS = {
  tryJoin: (tasks: JoinTask[], options: JoinOptions) => tryJoin(tasks, options),
  tryAny: (tasks: JoinTask[], options: JoinOptions) => tryAny(tasks, options),
  tryMap: (tasks: JoinTask[], options: JoinOptions) =>
    tryMap(tasks, (task, signal) => task(signal), options),
};

for (const [name, call] of Object.entries(CALLS)) {
  Deno.test(`${name}: any order of finishes, an abort and a grace`, async () => {
    // Distinct multiples of ten, so that no two events tie.
    const times = fc.shuffledSubarray([10, 20, 30, 40, 50], {
      minLength: 4,
      maxLength: 4,
    });
    const kinds = fc.array(fc.constantFrom(...KINDS), {
      minLength: 3,
      maxLength: 3,
    });
    const graces = fc.constantFrom(0, 15, Infinity);
    await fc.assert(
      fc.asyncProperty(
        times,
        kinds,
        graces,
        async ([abortAt, ...ends], kinds, grace) => {
          using time = new FakeTime();
          const { signal, abort, listeners } = countingController();
          const abortTimer = setTimeout(abort, abortAt);
          const tasks = ends.map((ms, i) =>
            spied(() =>
              delay(ms).then(() =>
                kinds[i] === "throw"
                  ? Promise.reject("throw")
                  : kinds[i] === "Ok"
                  ? ok(i)
                  : err(i)
              )
            )
          );
          let lateCalls = 0;
          const settled = call(tasks, {
            signal,
            grace,
            onLate: () => lateCalls++,
          })
            .then(String, String).finally(() => clearTimeout(abortTimer));
          const [outcome, at] = await finish(time, settled);

          const goesOn = name === "tryAny" ? "Err" : "Ok";
          const lastEnd = Math.max(...ends);
          const decidedAt = Math.min(
            abortAt!,
            lastEnd,
            ...ends.filter((_, i) => kinds[i] !== goesOn),
          );
          const index = ends.indexOf(decidedAt);
          const kind = kinds[index];
          const expected = !kind
            ? "Err(AbortError: Aborted)"
            : kind === "throw"
            ? kind
            : kind === goesOn
            ? `${kind}([0, 1, 2])`
            : `${kind}(${index})`;
          const givenUp = ends.map((ms) => ms > decidedAt);
          assertEquals(
            [
              outcome,
              at,
              tasks.map((task) => task.signals[0]!.aborted),
              lateCalls,
              listeners.size,
              time.now - time.start,
            ],
            [
              expected,
              Math.min(
                lastEnd,
                decidedAt + grace,
                abortAt! > decidedAt ? abortAt! : Infinity,
              ),
              givenUp,
              givenUp.filter(Boolean).length,
              0,
              lastEnd,
            ],
          );
        },
      ),
      { seed: 14, numRuns: 80 },
    );
  });
}

Deno.test("withIdleTimeout: any order of items, silence and an abort", async () => {
  const gaps = fc.array(fc.constantFrom(10, 20, 40), { maxLength: 3 });
  await fc.assert(
    fc.asyncProperty(
      gaps,
      fc.constantFrom(3, 23, 43, 203),
      async (gaps, abortAt) => {
        using time = new FakeTime();
        const { signal, abort, listeners } = countingController();
        const abortTimer = setTimeout(abort, abortAt);
        let isOpen = true;
        async function* source(own: AbortSignal) {
          try {
            for (const ms of gaps) {
              yield await delay(ms, { signal: own }).then(
                () => ms,
              );
            }
          } finally {
            isOpen = false;
          }
        }
        const all = drain(withIdleTimeout(source, 25, { signal })).finally(() =>
          clearTimeout(abortTimer)
        );
        const [seen] = await finish(time, all);

        const expected: string[] = [];
        let now = 0;
        for (const ms of gaps) {
          now = Math.min(now + Math.min(ms, 25), abortAt);
          if (now === abortAt) expected.push("Err(AbortError: Aborted)");
          else {expected.push(
              ms > 25
                ? "Err(TimeoutError: Timed out after 25 ms)"
                : `Ok(${ms})`,
            );}
          if (now === abortAt || ms > 25) break;
        }
        assertEquals([seen, time.now - time.start, isOpen, listeners.size], [
          expected,
          now,
          false,
          0,
        ]);
      },
    ),
    { seed: 14, numRuns: 80 },
  );
});
