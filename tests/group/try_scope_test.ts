import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import { delay } from "@std/async/delay";
import { FakeTime } from "@std/testing/time";
import { err, ok, type Scope, tryScope } from "../../mod.ts";
import { after, finish, hang, spied } from "../support/tasks.ts";
import { unreachable, wrong } from "../support/values.ts";

Deno.test("it gives the body's Result once all that was spawned has ended", async () => {
  using time = new FakeTime();
  const log: string[] = [];
  const call = tryScope(({ spawn }) => {
    function visit(name: string): void {
      spawn(async () => {
        log.push(name);
        await delay(10);
        if (name.length < 2) [name + "1", name + "2"].forEach(visit);
        return ok();
      });
      log.push("spawned");
    }
    ["a", "b"].forEach(visit);
    return ok("body");
  }, { concurrency: 2 });
  assertEquals(await finish(time, call), [ok("body"), 30]);
  assertEquals(log.slice(0, 4), ["spawned", "spawned", "a", "b"]);
  assertEquals(log.filter((entry) => entry !== "spawned"), [
    "a",
    "b",
    "a1",
    "a2",
    "b1",
    "b2",
  ]);
});

Deno.test("the body does not count for concurrency, and may wait for a task", async () => {
  const result = await tryScope(
    (scope) =>
      new Promise<void>((done) => scope.spawn(() => ok(done()))).then(() =>
        ok(1)
      ),
    { concurrency: 1 },
  );
  assertEquals(result, ok(1));
});

Deno.test("the first Err aborts the body and the tasks, and starts no more", async () => {
  using time = new FakeTime();
  const slow = spied(hang);
  let kept: Scope | undefined;
  const call = tryScope((scope) => {
    kept = scope;
    [slow, after(10, err("e")), unreachable].forEach(scope.spawn);
    return hang();
  }, { concurrency: 2 });
  assertEquals(await finish(time, call), [err("e"), 10]);
  kept!.spawn(unreachable);
  await time.runMicrotasks();
  assertEquals([kept!.signal.reason.cause, slow.signals[0]!.aborted], [
    "e",
    true,
  ]);
});

Deno.test("a body that fails starts nothing, and an Ok of its that goes unused is late", async () => {
  assertEquals(
    await tryScope((scope) => (scope.spawn(unreachable), err("body"))),
    err("body"),
  );
  const late: unknown[] = [];
  const onLate = (outcome: unknown) => late.push(outcome);
  await assertRejects(
    () =>
      tryScope((scope) => (scope.spawn(unreachable), ok("made")), { onLate }),
    Error,
    "should not",
  );
  assertEquals(late, [ok(ok("made"))]);
});

Deno.test("spawn throws after a success, and an aborted signal starts no body", async () => {
  const scope = (await tryScope((scope) => ok(scope))).unwrap();
  assertThrows(() => scope.spawn(unreachable), TypeError, "already succeeded");
  assertEquals(
    String(await tryScope(unreachable, { signal: AbortSignal.abort() })),
    "Err(AbortError: Aborted)",
  );
});

Deno.test("100,000 tasks that each spawn the next do not overflow the stack", async () => {
  let count = 0;
  await tryScope((scope) => {
    const step = () => ok(++count < 100_000 ? scope.spawn(step) : undefined);
    return step();
  });
  assertEquals(count, 100_000);
});

Deno.test("tryScope names bad input", async () => {
  const cases: [() => Promise<unknown>, string][] = [
    [() => tryScope(wrong(1)), "body: expected a function"],
    [() => tryScope(unreachable, { concurrency: 0 }), "concurrency"],
    [() => tryScope(wrong(() => 1)), "body(): expected a Result"],
    [
      () => tryScope((scope) => ok(scope.spawn(wrong(1)))),
      "task: expected a function",
    ],
    [
      () => tryScope((scope) => ok(scope.spawn(wrong(() => 1)))),
      "a spawned task: expected a Result",
    ],
  ];
  for (const [call, message] of cases) {
    await assertRejects(call, Error, message);
  }
});

Deno.test("a scope that has failed ignores a spawn, even of what is no task", async () => {
  let spawn: (task: never) => void = unreachable;
  const result = await tryScope((scope) => {
    spawn = scope.spawn;
    return err("e");
  });
  spawn(5 as never);
  assertEquals(String(result), 'Err("e")');
});

Deno.test("a scope with a limit takes tasks again after its queue has emptied", async () => {
  const ran: number[] = [];
  const result = await tryScope(async ({ spawn }) => {
    for (const round of [0, 3]) {
      for (const id of [1, 2, 3]) spawn(() => ok(ran.push(round + id)));
      await delay(1);
    }
    return ok();
  }, { concurrency: 1 });
  assertEquals([result.ok, ran], [true, [1, 2, 3, 4, 5, 6]]);
});
