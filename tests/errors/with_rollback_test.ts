// `tests/libraries/` tries the same on real databases.
import {
  assert,
  assertEquals,
  assertRejects,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import {
  attempt,
  attemptAsync,
  attemptAsyncFn,
  attemptFn,
  err,
  errAsync,
  fromPromise,
  ok,
  okAsync,
  Panic,
  panic,
  type Result,
  withRollback,
} from "../../mod.ts";
import { bad, unreachable, wrong } from "../support/values.ts";

const declined = bad("declined").context("paying");
const later = () => Promise.resolve(declined);

/** A driver that wraps whatever passes through it. */
async function wrapping<T>(work: () => PromiseLike<T>): Promise<T> {
  try {
    return await work();
  } catch (cause) {
    throw new Error("transaction failed", { cause: { cause } });
  }
}

Deno.test("an Err is thrown at the driver, and comes out as the same Err", async () => {
  const result = withRollback((rollbackOnErr) => {
    const thrown = assertThrows(rollbackOnErr(() => declined), Error);
    assertEquals(thrown.message, "declined\n  note: paying");
    throw thrown;
  });
  assertStrictEquals<unknown>(result, declined);
  assertStrictEquals(
    await withRollback((guard) => wrapping(guard(later))),
    declined,
  );
});

Deno.test("the wrapper keeps this, the arguments, an Ok and a chain", async () => {
  const made = ok(1);
  assertStrictEquals(withRollback((guard) => guard(() => made)()), made);
  const sum = withRollback((guard) =>
    guard(function (this: { base: number }, a: number, b: number) {
      return ok(this.base + a + b);
    }).call({ base: 1 }, 2, 3)
  );
  assertEquals(sum, ok(6));
  assertEquals(
    await withRollback((guard) => guard(() => okAsync(1))().map(String))
      .unwrap(),
    "1",
  );
  assertEquals(
    await withRollback((guard) => guard(() => errAsync("e"))()).unwrapErr(),
    "e",
  );
});

Deno.test("what is no Result rolls back with a TypeError", async () => {
  const message = "work(): expected a Result, received undefined";
  assertThrows(
    () => withRollback((guard) => guard(wrong(() => {}))()),
    TypeError,
    message,
  );
  await assertRejects(
    () =>
      withRollback((guard) =>
        guard<void, [], Promise<typeof declined>>(wrong(async () => {}))()
      ),
    TypeError,
    message,
  );
  assertThrows(
    () => withRollback(wrong(1)),
    TypeError,
    "run: expected a function",
  );
  assertThrows(
    () => withRollback((guard) => guard(wrong(1))),
    TypeError,
    "work: expected a function",
  );
});

Deno.test("anything else comes out unchanged, a Panic over our error too", async () => {
  assertEquals(withRollback(() => 7), 7);
  const cyclic = new Error("commit failed");
  cyclic.cause = cyclic;
  assertStrictEquals(
    await assertRejects(() => withRollback(() => Promise.reject(cyclic))),
    cyclic,
  );
  await assertRejects(
    () =>
      withRollback((guard) =>
        guard(later)().catch((cause) => panic("bug", { cause }))
      ),
    Panic,
  );
});

Deno.test("each call knows only its own errors", async () => {
  const outcome = await withRollback(async (outer) => {
    const inner = await withRollback((guard) =>
      wrapping(guard(() => Promise.resolve(bad("inner"))))
    );
    assertEquals(inner, err("inner"));
    void await withRollback(() => wrapping(outer(later)));
    return unreachable();
  });
  assertStrictEquals<unknown>(outcome, declined);
});

Deno.test("the attempt family lets the error through while the call runs, and no longer", async () => {
  type Work = () => Result<number, string>;
  const catchers: ((work: Work) => unknown)[] = [
    (work) => attempt(work, unreachable),
    (work) => attemptFn(work)(),
    (work) => attemptAsync(() => wrapping(() => Promise.resolve().then(work))),
    (work) => attemptAsyncFn(work)(),
    (work) => fromPromise(work),
  ];
  let kept: Work = unreachable;
  for (const catcher of catchers) {
    const outcome = await withRollback((guard) =>
      catcher(kept = guard(() => declined))
    );
    assertStrictEquals<unknown>(outcome, declined);
  }
  assert(attempt(kept).unwrapErr() instanceof Error);
});
