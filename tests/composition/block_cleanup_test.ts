// A clean-up that throws while its block is leaving with an `Err`.
import {
  assertEquals,
  assertRejects,
  assertStrictEquals,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { err, ok, report, toError, tryBlock } from "../../mod.ts";

function raise(thrown: unknown): never {
  throw thrown;
}

function leaving(error: string, cleanUp: () => unknown) {
  return tryBlock(function* () {
    try {
      return ok(yield* err(error).context("paying"));
    } finally {
      cleanUp();
    }
  });
}

Deno.test("the same error is thrown, and its report and copy show the Err", () => {
  const error = Object.freeze(new Error("close failed"));
  assertStrictEquals(
    assertThrows(() => leaving("declined", () => raise(error))),
    error,
  );
  assertEquals(report(error).split("\n"), [
    "Error: close failed",
    '  suppressed: Err("declined")',
    "    note: paying",
  ]);
  assertStringIncludes(
    toError(err(error)).message,
    "suppressed: Err(Error: declined\\n  note: paying)",
  );
});

Deno.test("so it is for an await using in an async block", async () => {
  const thrown = await assertRejects(() =>
    tryBlock(async function* () {
      await using _ = {
        [Symbol.asyncDispose]: () => Promise.reject(new Error("close failed")),
      };
      return ok(yield* err("declined"));
    })
  );
  assertStringIncludes(report(thrown), 'suppressed: Err("declined")');
});

Deno.test("nested blocks each show, and an earlier throw of the same error does not", () => {
  const error = new Error("close failed");
  assertThrows(() => leaving("earlier", () => raise(error)));
  assertThrows(() =>
    leaving("outer", () => leaving("inner", () => raise(error)))
  );
  assertEquals(report(error).match(/Err\(.*\)/g)?.slice(), [
    'Err("inner")',
    'Err("outer")',
  ]);
  assertEquals(
    assertThrows(() => leaving("e", () => raise(new RangeError())), RangeError)
      .message,
    "",
  );
});
