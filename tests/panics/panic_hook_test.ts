import { assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { delay } from "@std/async/delay";
import {
  err,
  none,
  type Panic,
  panic,
  type PanicHook,
  setPanicHook,
} from "../../mod.ts";
import { panicOf, unreachable, wrong } from "../support/values.ts";

function hooked(hook: PanicHook): Disposable {
  const previous = setPanicHook(hook);
  return { [Symbol.dispose]: () => void setPanicHook(previous) };
}

Deno.test("the hook sees each finished Panic once", () => {
  const seen: [Panic, string][] = [];
  using _ = hooked((p) => seen.push([p, p.message]));
  const thrown = panicOf(() =>
    err(1).mapErr(() => none().context("n").unwrap())
  );
  assertEquals(seen, [[thrown, "Option is none\n  note: n"]]);
});

Deno.test("setPanicHook gives the previous hook, and refuses a non-function", () => {
  assertEquals(setPanicHook(unreachable), undefined);
  assertThrows(
    () => setPanicHook(wrong(null)),
    TypeError,
    "hook: expected a function, received null",
  );
  assertStrictEquals(setPanicHook(undefined), unreachable);
  assertEquals(panicOf(() => panic("no hook")).message, "no hook");
});

Deno.test("a hook that throws or panics neither hides the panic nor recurses", () => {
  for (const fail of [unreachable, () => panic("second")]) {
    let calls = 0;
    using _ = hooked(() => (calls++, fail()));
    assertEquals(panicOf(() => panic("first")).message, "first");
    assertEquals(panicOf(() => panic("again")).message, "again");
    assertEquals(calls, 2);
  }
});

Deno.test("an async hook that panics does not loop, and hears later panics", async () => {
  const seen: string[] = [];
  using _ = hooked(async ({ message }) => {
    seen.push(message);
    await null;
    if (seen.length < 100 && message !== "calm") panic("from the hook");
  });
  panicOf(() => panic("first"));
  await delay(1);
  const echoes = seen.splice(0).length;
  assertEquals(echoes < 5, true, `${echoes} calls`);
  panicOf(() => panic("calm"));
  panicOf(() => panic("calm"));
  await delay(1);
  assertEquals(seen, ["calm", "calm"]);
});
