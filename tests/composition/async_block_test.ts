import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import {
  asyncBlock,
  type AsyncResult,
  err,
  errAsync,
  ok,
  okAsync,
} from "../../mod.ts";
import { unreachable, wrong } from "../support/values.ts";

Deno.test("asyncBlock gives a chain, of the type that is declared", async () => {
  // TypeScript 5.0 does not keep this literal, so it is not among the type tests.
  const placed: AsyncResult<{ state: "placed"; id: number }, "gone"> =
    asyncBlock(async function* () {
      return ok({ state: "placed", id: yield* okAsync(7) });
    });
  assertEquals(await placed.map(({ id }) => id), ok(7));
});

Deno.test("asyncBlock leaves with the very Err, after its clean-up", async () => {
  const gone = err("gone");
  let isClosed = false;
  const result = await asyncBlock(async function* () {
    try {
      yield* gone;
      return unreachable();
    } finally {
      isClosed = await Promise.resolve(true);
    }
  });
  assert(result === gone && isClosed);
});

Deno.test("a throw in asyncBlock rejects, and misuse is named", async () => {
  const throwing = asyncBlock(async function* () {
    yield* okAsync();
    throw new RangeError("bug");
  });
  await assertRejects(() => throwing, RangeError);
  const bare = asyncBlock(async function* () {
    return wrong(yield* errAsync("e").orElse(() => ok(1)));
  });
  await assertRejects(() => bare, TypeError, "expected a Result, received 1");
  assertThrows(
    () => asyncBlock(wrong(1)),
    TypeError,
    "body: expected a function",
  );
});
