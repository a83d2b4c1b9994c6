// Which of an error's fields the plain form keeps, and what it costs to look.
import { assert, assertEquals, assertInstanceOf } from "@std/assert";
import {
  err,
  fromPlain,
  none,
  ok,
  type PlainError,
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
