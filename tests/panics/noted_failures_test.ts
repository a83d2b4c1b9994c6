// A note of ours keeps the failure that it tells of, for `report` and `toError`.
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { FakeTime } from "@std/testing/time";
import {
  collectErrors,
  deadlineSignal,
  defineError,
  err,
  ok,
  report,
  retry,
  toError,
  traceOf,
  tryBlock,
  withTimeout,
} from "../../mod.ts";
import { after, finish } from "../support/tasks.ts";
import { panicOf } from "../support/values.ts";

class Offline extends defineError("Offline") {}

const REASON = "other side closed";
const offline = () =>
  new Offline({
    cause: new TypeError("fetch failed", { cause: new Error(REASON) }),
  });

function failingCleanup() {
  return tryBlock(function* () {
    try {
      return ok(yield* err("declined"));
    } finally {
      yield* err(offline()).context("closing");
    }
  });
}

async function notedFailures() {
  using time = new FakeTime();
  const [retried] = await finish(
    time,
    retry(() => err(offline()), { delay: 100, signal: deadlineSignal(50) }),
  );
  const write = (signal: AbortSignal) =>
    after(100, 1)(signal).catch(() => Promise.reject(offline()));
  const [graced] = await finish(time, withTimeout(write, 10, { grace: 100 }));
  return [retried, graced, failingCleanup()];
}

Deno.test("report shows the failure under its note", () => {
  assertEquals(report(failingCleanup()).split("\n"), [
    'Err("declined")',
    "  note: cleanup failed: Offline: Offline",
    "    note: closing",
    "    caused by: TypeError: fetch failed",
    `      caused by: Error: ${REASON}`,
  ]);
});

Deno.test("report and toError have the reason, and no message or note does", async () => {
  for (const failure of await notedFailures()) {
    const passedOn = failure.mapErr(String).context("saving");
    const thrown = panicOf(() => passedOn.expect("it should work"));
    for (const subject of [failure, passedOn, thrown]) {
      assertStringIncludes(report(subject), REASON);
      const copy = toError(subject) as Error as AggregateError;
      assertEquals(copy.errors[0].cause.cause.message, REASON);
      assert(!copy.message.includes(REASON));
    }
    assert(!`${thrown.message} ${traceOf(failure).notes}`.includes(REASON));
  }
});

Deno.test("a payload's own errors stay as they are, beside those of its notes", () => {
  const all = collectErrors([failingCleanup(), err("late")]);
  const { errors, notedErrors } = toError(all) as unknown as Record<
    string,
    Error[]
  >;
  assertEquals(errors!.map(String), ["Error: declined", "Error: late"]);
  assertEquals(notedErrors!.map(({ name }) => name), ["Offline"]);
  assertStringIncludes(report(all), REASON);
});

Deno.test("a note's failure is shown however many notes come after it", () => {
  let failure = failingCleanup();
  for (let i = 0; i < 500; i++) failure = failure.context(`step ${i} of many`);
  assertStringIncludes(report(failure), "more\n  note: cleanup failed");
  assertStringIncludes(report(failure), REASON);
});

Deno.test("a failure that a note tells in full adds nothing", () => {
  const failure = tryBlock(function* () {
    try {
      return ok(yield* err("declined"));
    } finally {
      yield* err("locked");
    }
  });
  assertEquals(
    report(failure),
    'Err("declined")\n  note: cleanup failed: "locked"',
  );
  assert(!("errors" in toError(failure)));
});
