import {
  assert,
  assertEquals,
  assertInstanceOf,
  assertStrictEquals,
  assertStringIncludes,
} from "@std/assert";
import fc from "fast-check";
import { readFileSync } from "node:fs";
import {
  AbortError,
  collectErrors,
  err,
  fromPlain,
  none,
  ok,
  type Plain,
  report,
  type Result,
  some,
  TimeoutError,
  toPlain,
} from "../../mod.ts";
import {
  axiosError,
  hidingError,
  httpError,
  missingFile,
  refusedFetch,
  suppressedError,
  TOKEN,
  zodError,
} from "../support/real_errors.ts";
import { panicOf, unreachable } from "../support/values.ts";

const json = (value: unknown) => JSON.parse(JSON.stringify(value));

/** What `payload` is after it has been in an `Ok` through `carry`. */
function carried<T>(payload: T, carry: (plain: Plain) => unknown = json): T {
  return (fromPlain(carry(toPlain(ok(payload)))).unwrap() as Result<T, never>)
    .unwrap();
}

/** What a reader that ignores `inside` finds of a payload. */
const valueOf = (payload: unknown, carry = json) =>
  carry(toPlain(ok(payload))).payload.value;

Deno.test("inside is written and read as the stored sample says", () => {
  const stored = JSON.parse(
    readFileSync(
      new URL("../fixtures/plain_v1_inside.json", import.meta.url),
      "utf8",
    ),
  );
  const value = err({ id: 7, tried: [new TypeError("a"), none()] });
  assertEquals(json(toPlain(value)), stored);
  assertEquals(report(fromPlain(stored).unwrap()), report(value));
});

Deno.test("real errors report the same after JSON, bare or nested", async () => {
  const errors = [
    httpError(),
    hidingError(),
    suppressedError(),
    zodError(),
    await refusedFetch(),
    await missingFile(),
    await axiosError(),
  ];
  for (const error of errors) {
    const payloads = [error, collectErrors([err(error)]), {
      name: "Db",
      cause: error,
    }, [new Error("e", { cause: error })]];
    for (const payload of payloads) {
      for (const carry of [json, structuredClone]) {
        assertEquals(report(carried(payload, carry)), report(payload));
      }
      assertEquals(
        JSON.stringify(toPlain(ok(payload))).match(`${TOKEN}|"stack"`),
        null,
      );
    }
  }
});

Deno.test("a ZodError keeps its issues, and our own errors their class", () => {
  assertEquals(carried(zodError()).issues, json(zodError().issues));
  const [timeout, abort] = carried([
    new TimeoutError(undefined, { ms: 5 }),
    new AbortError("a"),
  ]);
  assertInstanceOf(timeout, TimeoutError);
  assertInstanceOf(abort, AbortError);
  assertEquals([timeout.ms, timeout.message], [5, "Timed out after 5 ms"]);
});

Deno.test("any nesting round-trips, and an older reader loses nothing", () => {
  const { payload } = fc.letrec((tie) => ({
    payload: fc.oneof(
      { maxDepth: 5 },
      fc.oneof(
        fc.integer(),
        fc.string(),
        fc.constant(null),
        fc.constant(none()),
      ),
      fc.tuple(fc.constantFrom(ok, err, some), tie("payload")).map((
        [make, x],
      ) => (make as typeof some)(x)),
      fc.array(tie("payload"), { maxLength: 3 }),
      fc.dictionary(
        fc.constantFrom("a", "__proto__", "inside", "length"),
        tie("payload"),
        { noNullPrototype: true },
      ),
    ),
  }));
  fc.assert(
    fc.property(payload, (x) => {
      assertEquals(String(ok(carried([x]))), String(ok([x])));
      assertEquals(
        toPlain(ok(carried([x], structuredClone))),
        toPlain(ok([x])),
      );
      assertEquals(JSON.stringify(valueOf([x])), JSON.stringify([x]));
    }),
    { seed: 12, numRuns: 200 },
  );
});

/** The objects in `value` that a class has made. */
function instancesIn(value: unknown): unknown[] {
  if (typeof value === "function") return [value];
  if (typeof value !== "object" || value === null) return [];
  const isPlain = [Object.prototype, Array.prototype]
    .includes(Object.getPrototypeOf(value));
  return isPlain ? Object.values(value).flatMap(instancesIn) : [value];
}

Deno.test("a node's value is plain data, with the JSON of the original", async () => {
  const odd = Object.assign(new Error("odd", { cause: err(1) }), {
    retry: unreachable,
    name: "Odd",
    tried: [none()],
  });
  Object.defineProperty(odd, "at", {
    enumerable: true,
    get: () => new Date(0),
  });
  const payloads = [
    [ok(1), err("bad"), ok(undefined)],
    { mail: some("a"), phone: none() },
    { name: "Db", cause: new Error("gone") },
    [odd, httpError(), suppressedError(), await missingFile()],
    [panicOf(() => err(1).context("loading").unwrap()), new TimeoutError()],
    {
      price: ok(2),
      get doubled() {
        return this.price.unwrap() * 2;
      },
    },
  ];
  for (const payload of payloads) {
    const plain = toPlain(ok(payload));
    assertEquals(instancesIn(plain), []);
    for (const sent of [plain, structuredClone(plain)]) {
      assertEquals(
        JSON.stringify(Object(sent).payload.value),
        JSON.stringify(payload),
      );
    }
  }
  assertEquals(instancesIn(toPlain(ok([hidingError(), ok(1)]))), []);
});

Deno.test("an older reader gets what a toJSON allows", () => {
  assertEquals(valueOf([hidingError()]), [{
    name: "Error",
    message: "denied",
    status: 401,
    cause: "expired",
  }]);
  assertEquals(valueOf([hidingError()], structuredClone)[0].message, "denied");
});

Deno.test("what is cyclic, too deep or unreadable is left as it is", () => {
  const cyclic = new Error("cyclic");
  cyclic.cause = cyclic;
  const loop: Record<string, unknown> = { error: new Error("e") };
  loop["self"] = loop;
  let deep: unknown = [new Error("deep")];
  for (let i = 0; i < 50_000; i++) deep = [deep];
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  const withGetter = {
    get a() {
      return unreachable();
    },
  };
  for (
    const left of [
      cyclic,
      loop,
      new Error("e", { cause: loop }),
      deep,
      proxy,
      withGetter,
    ]
  ) {
    const [same, converted] = carried([left, httpError()], (plain) => plain);
    assert(same === left);
    assertEquals([
      Reflect.get(converted as Error, "status"),
      (converted as Error).constructor,
    ], [503, Error]);
  }
  const hidden = new Error("e", { cause: loop });
  assertEquals(carried<unknown[]>([hidden, none()]), [{}, none()]);
});

Deno.test("shared parts are written and read once", () => {
  const wraps = [
    (x: unknown) => [x, x],
    (x: unknown) => new AggregateError([x, x]),
    (x: unknown) => ({ a: ok(x), b: x }),
  ];
  for (const wrap of wraps) {
    let shared: unknown = hidingError();
    for (let i = 0; i < 45; i++) shared = wrap(shared);
    assertEquals(report(carried(shared, structuredClone)), report(shared));
  }
  const error = httpError();
  const back = carried({ a: error, b: [error] }, structuredClone);
  assertStrictEquals(back.a, back.b[0]);
});

Deno.test("the stored size does not grow with the depth", () => {
  let nested: unknown = "x".repeat(100_000);
  for (let i = 0; i < 40; i++) nested = [ok(nested)];
  assert(JSON.stringify(toPlain(ok(nested))).length < 210_000);
});

Deno.test("a key of inside must be the value's own", () => {
  const node = { kind: "Value", value: { admin: true } };
  const cases = [[{}, "__proto__"], [{}, "constructor"], [[], "length"], [
    1,
    "a",
  ], [{ a: 1 }, ["a"]]];
  for (const [value, key] of cases) {
    const payload = { kind: "Value", value, inside: [[key, node]] };
    assertStringIncludes(
      fromPlain({ fallible: 1, kind: "Ok", payload } as unknown).unwrapErr()
        .message,
      "version 1",
    );
  }
});
