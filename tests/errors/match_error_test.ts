import { assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { AbortError, matchError, TimeoutError } from "../../mod.ts";
import { unreachable, wrong } from "../support/values.ts";

Deno.test("matchError picks the handler by name", () => {
  const errors = [
    new TimeoutError(undefined, { ms: 5 }),
    new AbortError(),
    { name: "NotFound", id: 7 } as const,
  ];
  assertEquals(
    errors.map((error) =>
      matchError(error, {
        TimeoutError: (e) => e.ms,
        NotFound: (e) => e.id,
        _: (e) => e.name,
      })
    ),
    [5, "AbortError", 7],
  );
});

Deno.test("inherited names and nameless errors go to _", () => {
  const names = ["toString", "constructor", "__proto__", "_", undefined, [
    "Known",
  ]];
  for (
    const error of [
      ...names.map((name) => ({ name })),
      null,
      undefined,
      "text",
    ] as unknown[]
  ) {
    assertStrictEquals(
      matchError(error, { Known: unreachable, _: (e) => e }),
      error,
    );
  }
});

Deno.test("an error with no handler is a TypeError that keeps it", () => {
  const error = new RangeError("far");
  const thrown = assertThrows(
    () => matchError(error, wrong({ Other: unreachable })),
    TypeError,
    "RangeError: far",
  );
  assertStrictEquals(thrown.cause, error);
  assertThrows(
    () => matchError(error, wrong(null)),
    TypeError,
    "handlers: expected an object, received null",
  );
  assertThrows(
    () => matchError(error, wrong({ RangeError: 1 })),
    TypeError,
    "handlers.RangeError: expected a function, received 1",
  );
});

Deno.test("the tag can be under any key, and a string is its own", () => {
  const errors = [{ code: "ENOENT", name: "empty" }, { code: 404 }, "empty", {
    code: "toString",
  }] as const;
  assertEquals(
    errors.map((error) =>
      matchError(error, {
        ENOENT: (e) => e.name,
        404: (e) => e.code,
        empty: (e) => e.length,
        _: () => null,
      }, "code")
    ),
    ["empty", 404, 5, null],
  );
  assertThrows(
    () => matchError({ type: "a" }, wrong({}), "type"),
    TypeError,
    "a handled type",
  );
  assertThrows(
    () => matchError("a", wrong({}), wrong(null)),
    TypeError,
    "key: expected a property key",
  );
});
