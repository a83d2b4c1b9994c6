// Which of an error's fields the plain form keeps, and what it costs to look.
import { assert, assertEquals, assertInstanceOf } from "@std/assert";
import {
  err,
  fromPlain,
  none,
  type Ok,
  ok,
  type PlainError,
  toError,
  toPlain,
} from "../../mod.ts";
import { run } from "../support/runtime.ts";

function keptOf(fields: object): string[] {
  const plain = toPlain(err(Object.assign(new Error("e"), fields)));
  return Object.keys((plain as { payload: PlainError }).payload.fields);
}

Deno.test("an object from toJSON is kept where it stands for an own field", () => {
  const details = { field: "age", allowed: [1, 2] };
  const error = Object.assign(new Error("e"), {
    details: { ...details, secret: 1 },
    toJSON: () => ({ details }),
  });
  const back = fromPlain(JSON.parse(JSON.stringify(toPlain(ok([error])))))
    .unwrap();
  assertEquals({ ...(back as typeof back & { value: Error[] }).value[0] }, {
    details,
  });
});

Deno.test("what toJSON hides, makes up or gives with headers stays out", () => {
  const cyclic: Record<string, unknown> = {};
  cyclic["self"] = cyclic;
  const config = { a: { b: { c: { headers: {} } } } };
  const own = { config, cyclic, hidden: {}, list: [1] };
  const toJSON = () => ({ config, cyclic, madeUp: {}, list: [1] });
  assertEquals(keptOf({ ...own, toJSON }), ["list"]);
});

Deno.test("a field is left out only if it has headers and is no plain data", () => {
  const send = () => {};
  const left = {
    response: new Response(),
    options: { headers: {}, send },
    deep: { a: [{ headers: {} }], at: new Headers() },
    sent: { method: "GET", url: "/", headers: {}, at: new Date(0) },
    request: { method: "GET", url: "/", headers: {}, body: "secret" },
    pooled: { headers: {}, agents: new Map([["a", send]]) },
  };
  const kept = {
    plain: { headers: { accept: "*/*" } },
    tooDeep: { a: { b: { c: { headers: {} } } }, send },
    instance: new Map(),
    sheet: { headers: ["id"], row: [new Date(0), /a/, new Error("e"), ok(1)] },
    record: { headers: new Map(), value: new Uint8Array(1), seen: new Set() },
    job: { method: "GET", url: "/", headers: {} },
    inner: Object.assign(new Error("inner"), left),
    issues: [{ headers: {}, send }],
    errors: [left.options],
    cause: left.options,
  };
  assertEquals(keptOf({ ...left, ...kept }), Object.keys(kept));
});

Deno.test("one error is found in a long, sparse or labelled array", () => {
  const long = Array.from({ length: 15_000 }, (_, id): unknown => ({ id }));
  const sparse: unknown[] = [];
  for (
    const [array, key] of [[long, 14_000], [sparse, 4e9], [
      [1],
      "failure",
    ]] as const
  ) {
    Reflect.set(array, key, new RangeError("found"));
    const back = fromPlain(
      structuredClone(toPlain(ok({ array, none: none() }))),
    ).unwrap().unwrap();
    assertInstanceOf(Reflect.get(back.array, key), RangeError);
    assertEquals([back.array.length, back.array[0]], [array.length, array[0]]);
  }
});

Deno.test("mere data is stored as it is, however much of it is shared", () => {
  let shared: unknown = [1];
  for (let i = 0; i < 80; i++) shared = [shared, shared];
  const rows = [...Array.from({ length: 2000 }, (_, id) => ({ id })), shared];
  assert(fromPlain(toPlain(ok(rows))).unwrap().value === rows);
});

Deno.test("300,000 rows take no memory each while they are looked through", async () => {
  const { stdout, stderr } = await run("tests/programs/load.ts", "stored");
  assert(Number(stdout) < 3e6, `The heap grew by ${stdout} bytes. ${stderr}`);
});

Deno.test("an array's named error opens after JSON, short or long", () => {
  for (const length of [1, 5000]) {
    const warning = new RangeError("x");
    const array = Object.assign(Array(length).fill(1), { warning });
    const back = fromPlain<Ok<typeof array>>(
      JSON.parse(JSON.stringify(toPlain(ok(array)))),
    ).unwrap().value;
    assertInstanceOf(back.warning, RangeError);
    assertEquals(back.length, length);
  }
});

Deno.test("a long array with a hole keeps its named property", () => {
  const array = Object.assign(Array(20_000).fill(1), { total: 7 });
  delete array[0];
  array[1] = new RangeError("x");
  const back = fromPlain(structuredClone(toPlain(ok(array)))).unwrap().value;
  assertInstanceOf(back[1], RangeError);
  assertEquals([Reflect.get(back, "total"), 0 in back], [7, false]);
});

Deno.test("a part that many errors share is read a fixed number of times", () => {
  function readsFor(count: number, dress: (shared: object) => object): number {
    let reads = 0;
    const rows = Array.from({ length: 50 }, (_, id) => ({ id }));
    const shared = new Proxy({ headers: ["id"], ...rows }, {
      ownKeys: (target) => (reads++, Reflect.ownKeys(target)),
    });
    const errors = Array.from(
      { length: count },
      () => Object.assign(new Error("e"), dress(shared)),
    );
    toPlain(err(errors));
    toError(new AggregateError(errors));
    return reads;
  }
  const dresses = [
    (shared: object) => ({ shared }),
    (shared: object) => ({ details: { shared } }),
    (shared: object) => ({
      issues: [shared],
      toJSON: () => ({ issues: [shared] }),
    }),
  ];
  for (const dress of dresses) {
    assertEquals(readsFor(200, dress), readsFor(20, dress));
  }
});
