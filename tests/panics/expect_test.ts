import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import {
  err,
  isPanic,
  myUnwrapOption,
  myUnwrapResult,
  none,
  noneWith,
  ok,
  optionExpect,
  Panic,
  panic,
  resultExpect,
  some,
} from "../../mod.ts";
import { panicOf, unreachable, wrong } from "../support/values.ts";

const missing = new Error("File not found");

Deno.test("each way to panic has its exact message", () => {
  const cases: [() => unknown, string][] = [
    [() => err("x").unwrap(), 'Result is an error: "x"'],
    [() => ok("v").unwrapErr(), 'Result is not an error: "v"'],
    [() => none().unwrap(), "Option is none"],
    [() => noneWith("no user").unwrap(), "Option is none: no user"],
    [() => err("x").expect("m"), "m: x"],
    [() => ok("v").expectErr("m"), "m: v"],
    [() => none().expect("m"), "m"],
    [() => noneWith("no user").expect("m"), "m"],
    [() => optionExpect(noneWith("no user"), "m"), "m"],
    [
      () => resultExpect(err(missing), "Failed to read file"),
      "Failed to read file: File not found",
    ],
    [() => err("x").expect((e) => `bad ${e}`), "bad x"],
    [() => ok(1).expectErr((v) => `got ${v}`), "got 1"],
    [() => none().expect(() => "lazy"), "lazy"],
    [() => optionExpect(none(), () => "lazy"), "lazy"],
    [() => resultExpect(err("x"), (e) => `bad ${e}`), "bad x"],
    [
      () => err("x").expect`port ${"80"} of ${{ id: 7 }}`,
      "port 80 of { id: 7 }: x",
    ],
    [() => ok(1).expectErr`${missing}`, "File not found: 1"],
    [() => none().expect`in C:\users ${1}`, "in C:\\users 1"],
    [() => myUnwrapOption(none()), "Called my_unwrap_option on a None value"],
    [
      () => myUnwrapResult(err("File not found")),
      'Called my_unwrap_result on an Err value: "File not found"',
    ],
    [() => panic("two\nlines"), "two\nlines"],
    [() => panic(wrong(missing)), "File not found"],
  ];
  for (const [call, text] of cases) assertEquals(panicOf(call).message, text);
});

Deno.test("on success, no message is built", () => {
  const x = new Proxy({}, { get: unreachable, getPrototypeOf: unreachable });
  let touched = false;
  const spy = {
    get [Symbol.toStringTag]() {
      return touched = true;
    },
  };
  assertEquals(
    [
      ok(1).expect`${x}${spy}`,
      ok(1).expect(unreachable),
      err(1).expectErr`${spy}`,
      some(1).expect`${spy}`,
      some(1).expect(unreachable),
      optionExpect(some(1), unreachable),
      resultExpect(ok(1), unreachable),
      myUnwrapOption(some(1)),
      myUnwrapResult(ok(1)),
    ],
    Array(9).fill(1),
  );
  assert(!touched);
});

Deno.test("a Panic is an Error whose cause is the payload", () => {
  const thrown = panicOf(() => err(missing).unwrap());
  assert(thrown instanceof Error && isPanic(thrown) && !isPanic(missing));
  assertEquals([thrown.name, thrown.notes, thrown.origin], [
    "Panic",
    [],
    undefined,
  ]);
  assertStrictEquals(thrown.cause, missing);
  assertStrictEquals(
    panicOf(() => ok(missing).expectErr(() => "m")).cause,
    missing,
  );
  assertEquals(panicOf(() => panic("m", { cause: 1 })).cause, 1);
  assert(!("cause" in panicOf(() => none().unwrap())));
  assertEquals(new Panic("by hand", { cause: 2 }).cause, 2);
});

Deno.test("a wrong argument is a TypeError that keeps the payload", () => {
  const thrown = assertThrows(
    () => err(missing).expect(wrong(undefined) as string),
    TypeError,
    "message: expected a string or a function, received undefined",
  );
  assertStrictEquals(thrown.cause, missing);
  assertThrows(
    () => myUnwrapOption(wrong(ok(1))),
    TypeError,
    "option: expected an Option, received Ok(1)",
  );
  assertThrows(
    () => myUnwrapResult(wrong({ ok: true })),
    TypeError,
    "result: expected a Result, received { ok: true }",
  );
  assertThrows(
    () => optionExpect(wrong(null), "m"),
    TypeError,
    "received null",
  );
  assertThrows(
    () => resultExpect(wrong(some(1)), "m"),
    TypeError,
    "received Some(1)",
  );
});
