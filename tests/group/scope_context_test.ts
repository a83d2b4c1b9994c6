// What a spawned task takes from its `spawn`: the async context, and the scope's signal.
import { assertEquals } from "@std/assert";
import { delay } from "@std/async/delay";
import { FakeTime } from "@std/testing/time";
import { AsyncLocalStorage } from "node:async_hooks";
import { err, ok, streamMap, tryMap, tryScope, tryTimeout } from "../../mod.ts";
import { after, drain, finish } from "../support/tasks.ts";
import { unreachable } from "../support/values.ts";

Deno.test("each task runs in the context of its own spawn, queued or not", async () => {
  const user = new AsyncLocalStorage<string>();
  for (const concurrency of [1, 2, Infinity]) {
    const seen: string[] = [];
    const task = (name: string) => async () => {
      const atStart = user.getStore();
      await delay(1);
      return ok(seen.push(`${name} ${atStart} ${user.getStore()}`));
    };
    const result = await tryScope((scope) => {
      for (const name of "abcd") user.run(name, () => scope.spawn(task(name)));
      return ok();
    }, { concurrency });
    assertEquals([result, seen.sort()], [ok(), [
      "a a a",
      "b b b",
      "c c c",
      "d d d",
    ]]);
  }
});

Deno.test("a body may spawn, await and spawn again", async () => {
  using time = new FakeTime();
  const call = tryScope(async (scope) => {
    scope.spawn(after(10, ok()));
    await delay(20);
    scope.spawn(after(10, ok()));
    scope.spawn(after(10, ok()));
    return ok("body");
  }, { concurrency: 1 });
  assertEquals(await finish(time, call), [ok("body"), 40]);
});

Deno.test("a task whose turn has come does not start after a failure", async () => {
  const late: unknown[] = [];
  const result = await tryScope((scope) => {
    scope.spawn(() => err("first"));
    scope.spawn(unreachable);
    return ok("body");
  }, { onLate: (outcome) => late.push(outcome) });
  await delay(1);
  assertEquals([result, late], [err("first"), [ok(ok("body"))]]);
});

Deno.test("the scope's signal aborts at an early end, unless the body failed", async () => {
  const cases = [
    [ok(), err("task"), true],
    [ok(), ok(), false],
    [err("body"), ok(), false],
  ] as const;
  for (const [ofBody, ofTask, isAborted] of cases) {
    let signal: AbortSignal | undefined;
    const late: unknown[] = [];
    const result = await tryScope((scope) => {
      signal = scope.signal;
      scope.spawn(() => ofTask);
      return ofBody;
    }, { onLate: (outcome) => late.push(outcome) });
    assertEquals([result.ok, signal!.aborted], [
      ofBody.ok && ofTask.ok,
      isAborted,
    ]);
    assertEquals(late.length, isAborted ? 1 : 0);
  }
});

Deno.test("a grace covers a call that a task has nested under the scope's signal", async () => {
  using time = new FakeTime();
  const write = (signal: AbortSignal) =>
    after(5000, ok())(signal).finally(() => delay(30));
  const call = tryScope((scope) => {
    scope.spawn(() => tryTimeout(write, scope.signal));
    scope.spawn(after(10, err("e")));
    return ok();
  }, { grace: 1000 });
  assertEquals(await finish(time, call), [err("e"), 40]);
});

Deno.test("streamMap runs its tasks in the context that reads it", async () => {
  const user = new AsyncLocalStorage<string>();
  const results = user.run(
    "made",
    () => streamMap([1, 2], () => ok(user.getStore()), { concurrency: 1 }),
  );
  assertEquals(await user.run("read", () => drain(results)), [
    'Ok("read")',
    'Ok("read")',
  ]);
});

Deno.test("enterWith before a task's first await reaches the next task", async () => {
  const user = new AsyncLocalStorage<string>();
  const task = (name: string) => {
    const found = user.getStore();
    user.enterWith(name);
    return Promise.resolve(ok(found));
  };
  assertEquals(
    await user.run("call", () => tryMap(["a", "b"], task, { concurrency: 1 })),
    ok(["call", "a"]),
  );
  user.disable();
});
