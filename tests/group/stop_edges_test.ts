// The less usual ways into a stop. A mutation tester found that no other test took them.
import { assert, assertEquals, assertRejects } from "@std/assert";
import { delay } from "@std/async/delay";
import { Readable } from "node:stream";
import {
  AbortError,
  err,
  ok,
  retry,
  streamMap,
  tryJoin,
  tryMap,
  tryScope,
  withIdleTimeout,
  withTimeout,
} from "../../mod.ts";
import { hang } from "../support/tasks.ts";
import { unreachable } from "../support/values.ts";

/** A source that takes 20 ms to close. */
function slowToClose() {
  const source = {
    isClosed: false,
    [Symbol.asyncIterator]: () => source,
    next: () => Promise.resolve({ done: false as const, value: 1 }),
    async return() {
      await delay(20);
      source.isClosed = true;
      return { done: true as const, value: undefined };
    },
  };
  return source;
}

/** A signal that is no `AbortSignal`, as a polyfill's is not. */
function polyfilled() {
  const target = Object.assign(new EventTarget(), { aborted: false });
  const abort = () => {
    target.aborted = true;
    target.dispatchEvent(new Event("abort"));
  };
  return { signal: target as unknown as AbortSignal, abort };
}

Deno.test("the tasks beside one that throws are aborted with the throw as the cause", async () => {
  const thrown = new Error("bug");
  let reason: unknown;
  await assertRejects(() =>
    tryJoin([(signal) => {
      signal.onabort = () => reason = signal.reason;
      return hang();
    }, () => Promise.reject(thrown)])
  );
  assert(reason instanceof AbortError);
  assertEquals([reason.message, reason.cause], ["Aborted", thrown]);
});

Deno.test("a call that was aborted beforehand starts nothing", async () => {
  const signal = AbortSignal.abort();
  const scope = await tryScope(unreachable, { signal });
  const mapped = await tryMap(unreachable, unreachable, { signal });
  for (const result of [scope, mapped]) {
    assertEquals(String(result), "Err(AbortError: Aborted)");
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

Deno.test("a source that ends by itself is not aborted", async () => {
  let given: AbortSignal | undefined;
  const result = await tryMap((signal) => (given = signal, [1]), ok);
  assertEquals([result.ok, given!.aborted], [true, false]);
});

Deno.test("a source that throws after the call has ended changes nothing", async () => {
  async function* source() {
    yield 1;
    await delay(5);
    throw new Error("late");
  }
  const seen = [];
  const stream = streamMap(source(), ok, { concurrency: 2, grace: 1000 });
  for await (const result of stream) {
    seen.push(result.unwrap());
    break;
  }
  await delay(10);
  assertEquals(seen, [1]);
});

Deno.test("leaving a stream before its first read waits for the source to close", async () => {
  const mapped = slowToClose();
  await streamMap(mapped, unreachable, { concurrency: 1, grace: 1000 })
    .return();
  const watched = slowToClose();
  await withIdleTimeout(watched, 1000).return();
  assertEquals([mapped.isClosed, watched.isClosed], [true, true]);
});

Deno.test("a source whose next throws at once fails the loop, and is not closed", async () => {
  const source = slowToClose();
  source.next = () => {
    throw new Error("at once");
  };
  await assertRejects(
    () => withIdleTimeout(source, 1000).next(),
    Error,
    "at once",
  );
  await delay(30);
  assertEquals(source.isClosed, false);
});

Deno.test("a grace waits for a Node stream that is destroyed and not yet closed", async () => {
  let isClosed = false;
  const stream = new Readable({
    objectMode: true,
    read() {
      this.push(1);
    },
    destroy(error, done) {
      setTimeout(() => (isClosed = true, done(error)), 20);
    },
  });
  await tryMap(stream, () => (stream.destroy(), err("e")), {
    concurrency: 1,
    grace: 1000,
  });
  assert(isClosed);
});

Deno.test("retry calls nothing more once a callback has aborted it", async () => {
  for (const hook of ["when", "delay"] as const) {
    const controller = new AbortController();
    const calls: string[] = [];
    const noting = <T>(name: string, value: T) => () => {
      calls.push(name);
      if (name === hook) controller.abort();
      return value;
    };
    const result = await retry(() => err("e"), {
      signal: controller.signal,
      when: noting("when", true),
      delay: noting("delay", 0),
      onRetry: noting("onRetry", undefined),
    });
    assertEquals(String(result), "Err(AbortError: Aborted)");
    assertEquals(calls.at(-1), hook);
  }
});

Deno.test("one call that ends leaves the others listening to their signal", async () => {
  const controller = new AbortController();
  const { signal } = controller;
  const waiting = withTimeout(hang, signal);
  assert((await withTimeout(() => 1, signal)).ok);
  controller.abort();
  assertEquals(String(await waiting), "Err(AbortError: Aborted)");
});

Deno.test("keepSignal works with a polyfill's signal beside a real one", async () => {
  const { signal, abort } = polyfilled();
  const kept = await withTimeout((own) => own, new AbortController().signal, {
    signal,
    keepSignal: true,
  });
  assertEquals(kept.unwrap().aborted, false);
  abort();
  assertEquals(kept.unwrap().aborted, true);
});
