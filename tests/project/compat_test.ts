// These run on the real `@std` and on its adapters, and so keep the two alike.
import {
  assert,
  assertEquals,
  assertIsError,
  assertNotEquals,
  assertRejects,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { delay } from "@std/async/delay";
import { FakeTime } from "@std/testing/time";
import { defineError, err, retry } from "../../mod.ts";

Deno.test("assertEquals sees hidden keys and getters, but no private state", () => {
  class Secret {
    #n: number;
    constructor(n: number) {
      this.#n = n;
    }
    get odd() {
      return this.#n % 2 === 1;
    }
  }
  const hide = (value: number) =>
    Object.defineProperty(new Secret(1), "x", { value });
  assertNotEquals(hide(1), hide(2));
  assertEquals(new Secret(1), new Secret(3));
  assertNotEquals(new Secret(1), new Secret(2));
  assertThrows(() => assertEquals([1], [1, 2]));
  assertThrows(() => assertEquals<object>({ a: undefined }, {}));
  assertThrows(() => assertEquals(new Set([1]), new Set([2])));
  assertThrows(() => assertNotEquals({ a: NaN }, { a: NaN }));
});

Deno.test("assertEquals tells two equal errors apart by their stacks, and assertIsError does not", () => {
  class Gone extends defineError("Gone") {}
  const one = new Gone();
  const other = new Gone();
  assertThrows(() => assertEquals(err(one), err(other)));
  assertEquals(err(one), err(one));
  assertIsError(other, Gone);
  assertThrows(() => assertIsError(new Error("Gone"), Gone));
  assertThrows(() => assertIsError({ ...one }, Gone));
});

Deno.test("one tickAsync passes only the first wait of a retry, and nextAsync passes each", async () => {
  using time = new FakeTime();
  let attempts = 0;
  const trying = retry(() => err(++attempts), { delay: 10 });
  await time.tickAsync(1000);
  await time.runMicrotasks();
  assertEquals(attempts, 2);
  while (await time.nextAsync());
  assertEquals(await trying, err(3));
});

Deno.test("assertThrows and assertRejects check the class and the message", async () => {
  const fail = () => {
    throw new TypeError("bad input");
  };
  assertEquals(assertThrows(fail, TypeError, "bad").message, "bad input");
  assertThrows(() => assertThrows(fail, RangeError));
  assertThrows(() => assertThrows(fail, TypeError, "other"));
  assertThrows(() => assertThrows(() => {}));
  await assertRejects(() => assertRejects(() => Promise.resolve()));
  await assertRejects(() => assertRejects(fail));
});

Deno.test("FakeTime runs microtasks before a step and not inside it", async () => {
  using time = new FakeTime();
  const log: string[] = [];
  delay(1).then(() => log.push("microtask"));
  setTimeout(() => log.push("second timer"), 2);
  const signal = AbortSignal.timeout(9);
  await time.tickAsync(2);
  assert(await time.nextAsync());
  assertEquals(log, ["second timer", "microtask"]);
  assertEquals([signal.reason.name, Date.now() - time.start], [
    "TimeoutError",
    9,
  ]);
  assertEquals(time.next(), false);
});

Deno.test("delay rejects with the signal's reason and clears its timer", async () => {
  using time = new FakeTime();
  const controller = new AbortController();
  const waiting = delay(10, { signal: controller.signal });
  controller.abort("stop");
  assertStrictEquals(await assertRejects(() => waiting), "stop");
  assertEquals(time.next(), false);
});
