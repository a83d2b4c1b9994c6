import {
  assert,
  assertEquals,
  assertInstanceOf,
  assertStrictEquals,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import fc from "fast-check";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { Worker } from "node:worker_threads";
import {
  err,
  fromPlain,
  isResult,
  none,
  ok,
  type Option,
  report,
  type Result,
  some,
  toPlain,
  traceOf,
} from "../../mod.ts";
import { panicOf, unreachable, wrong } from "../support/values.ts";

type Value = Result<unknown, unknown> | Option<unknown>;

// Users have stored this form: samples may be added to the file, never changed.
const stored = JSON.parse(
  readFileSync(new URL("../fixtures/plain_v1.json", import.meta.url), "utf8"),
);
const samples: Record<string, Value> = {
  ok: ok({ id: 7, tags: ["a"] }),
  okVoid: ok(),
  errNull: err(null),
  none: none(),
  nested: ok(some(err(none()))),
  lookalike: some({ fallible: 1, kind: "None" }),
  error: err(
    Object.assign(
      new Error("bad gateway", { cause: new TypeError("fetch failed") }),
      { name: "HttpError", status: 502 },
    ),
  ),
  aggregate: err(new AggregateError([new Error("a"), "b"], "all failed")),
};

const viaJson = (value: Value) =>
  fromPlain(JSON.parse(JSON.stringify(toPlain(value)))).unwrap();

function errorOf(value: Value) {
  assert(isResult(value));
  const error = value.unwrapErr();
  assertInstanceOf(error, Error);
  return error;
}

Deno.test("version 1 is written and read as the stored samples say", () => {
  assertEquals(Object.keys(stored), Object.keys(samples));
  for (const [name, value] of Object.entries(samples)) {
    const opened = fromPlain(stored[name]).unwrap();
    assertEquals([toPlain(value), toPlain(opened), report(opened)], [
      stored[name],
      stored[name],
      report(value),
    ], name);
  }
});

Deno.test("an Error comes back with its name, message, cause and data fields", () => {
  const error = errorOf(viaJson(samples["error"]!));
  assertEquals([error.name, error.message, Reflect.get(error, "status")], [
    "HttpError",
    "bad gateway",
    502,
  ]);
  assertInstanceOf(error.cause, TypeError);
  assertEquals(
    String(errorOf(viaJson(err(new DOMException("late", "TimeoutError"))))),
    "TimeoutError: late",
  );
});

Deno.test("stacks, notes, getters and functions stay at home", () => {
  const error = Object.assign(new Error("e"), {
    retry: unreachable,
    tag: Symbol(),
    kept: 1,
  });
  Object.defineProperty(error, "live", { get: unreachable, enumerable: true });
  const back = viaJson(err(error).context("secret"));
  assertEquals([{ ...errorOf(back) } as object, traceOf(back).notes], [{
    kept: 1,
  }, []]);
  const text = JSON.stringify(
    structuredClone([
      err(error),
      err(panicOf(() => none().unwrap())),
    ].map(toPlain)),
  );
  assertEquals(text.match(/plain_test|notes|stack/), null);
});

Deno.test("a field named __proto__ stays data", () => {
  const error = Object.defineProperty(new Error("e"), "__proto__", {
    value: { admin: true },
    enumerable: true,
  });
  const back = errorOf(viaJson(err(error)));
  assertEquals([Object.keys(back), "admin" in back], [["__proto__"], false]);
});

Deno.test("other payloads are untouched", () => {
  const payload = new Map([[1n, ok(1)]]);
  assertStrictEquals(
    (fromPlain(toPlain(ok(payload))).unwrap() as Result<unknown, never>)
      .unwrap(),
    payload,
  );
});

Deno.test("the form crosses to a Worker and back", async () => {
  const values = [
    ...Object.values(samples),
    some(undefined),
    ok(new Map([[1n, new Date(0)]])),
  ];
  const worker = new Worker(
    new URL("../programs/echo_worker.ts", import.meta.url),
  );
  try {
    worker.postMessage(values.map(toPlain));
    const [answers] = await once(worker, "message");
    assertEquals(answers, values.map((value) => toPlain(some(value))));
  } finally {
    await worker.terminate();
  }
});

Deno.test("any nesting round-trips through JSON and structuredClone", () => {
  const json = fc.json().map((text) => JSON.parse(text));
  const { value } = fc.letrec<{ value: Value; payload: unknown }>((tie) => ({
    value: fc.oneof(
      fc.constant(none()),
      tie("payload").map(ok),
      tie("payload").map(err),
      tie("payload").map(some),
    ),
    payload: fc.oneof(
      { maxDepth: 6 },
      json,
      fc.constant(undefined),
      tie("value"),
      tie("value").map(toPlain),
    ),
  }));
  fc.assert(
    fc.property(value, (original) => {
      assertEquals(viaJson(original), original);
      assertEquals(
        fromPlain(structuredClone(toPlain(original))).unwrap(),
        original,
      );
    }),
    { seed: 5, numRuns: 300 },
  );
});

Deno.test("malformed data gives Err(TypeError) that shows the bad part", () => {
  const around = (payload: unknown) => ({ fallible: 1, kind: "Err", payload });
  const error = { kind: "Error", name: "E", message: "", fields: {} };
  const cases: [unknown, string][] = [
    [null, "null"],
    ['{"fallible":1}', '"{'],
    [{ ok: true, value: 1 }, "{ ok: true"],
    [{ fallible: 2, kind: "None" }, "{ fallible: 2"],
    [
      { fallible: 1, kind: "Value", value: ok(1) },
      '{ fallible: 1, kind: "Value"',
    ],
    [{ fallible: 1, kind: "Ok" }, '{ fallible: 1, kind: "Ok" }'],
    [around(5), "5"],
    [around({ kind: "Value" }), '{ kind: "Value" }'],
    [around({ ...error, name: 1 }), '{ kind: "Error", name: 1'],
    [around({ ...error, message: null }), '{ kind: "Error"'],
    [around({ ...error, fields: [] }), '{ kind: "Error"'],
    [around({ ...error, fields: { a: null } }), "null"],
    [
      around({ ...error, fields: { errors: { kind: "List", items: 1 } } }),
      '{ kind: "List"',
    ],
    [{
      get fallible() {
        return unreachable();
      },
    }, "{ fallible: [Getter] }"],
  ];
  for (const [data, found] of cases) {
    const failure = fromPlain(data).unwrapErr();
    assertInstanceOf(failure, TypeError);
    assertStringIncludes(
      failure.message,
      "expected version 1 of the plain form, received " + found,
    );
  }
  assertThrows(
    () => toPlain(wrong(1)),
    TypeError,
    "value: expected a Result or an Option, received 1",
  );
});

Deno.test("100 levels round-trip, and more or a cycle are refused", () => {
  let deep: Value = ok(1);
  for (let level = 1; level < 100; level++) deep = ok(deep);
  assertEquals(viaJson(deep), deep);
  const cyclic = new Error("e");
  cyclic.cause = cyclic;
  for (const value of [ok(deep), err(cyclic)]) {
    assertThrows(() => toPlain(value), RangeError, "at most 100 levels");
  }
  const loop = { fallible: 1, kind: "Ok", payload: {} };
  loop.payload = loop;
  for (const data of [{ ...loop, payload: toPlain(deep) }, loop]) {
    const failure = fromPlain(data).unwrapErr();
    assertInstanceOf(failure, TypeError);
    assertStringIncludes(failure.message, "at most 100 levels");
  }
});
