// What `toError`, and so a rollback, does with the Maps and Sets that a failure can reach.
import { assert, assertEquals, assertStrictEquals } from "@std/assert";
import { inspect } from "node:util";
import { err, some, toError, withRollback } from "../../mod.ts";
import { TOKEN } from "../support/real_errors.ts";

class Registry extends Map<unknown, unknown> {
  limit = 5;
}

const SECRETS = [
  { headers: { authorization: TOKEN } },
  { request: { method: "GET", url: "/", headers: {}, body: TOKEN } },
  `postgres://app:${TOKEN}@db`,
  new URL(`postgres://app:${TOKEN}@db`),
];

const rows = (
  count: number,
  rowOf: (id: number) => unknown = (id) => ({ id }),
) => Array.from({ length: count }, (_, id) => [id, rowOf(id)] as const);

/** What `toError` makes of `value` as the field of an error. */
const converted = <T>(value: T): T =>
  Reflect.get(toError(Object.assign(new Error("e"), { value })), "value");

Deno.test("a Map or a Set that needs no change stays the very same object", () => {
  const cyclic = new Registry();
  cyclic.set("self", { owner: cyclic });
  const collections = [
    new Registry(rows(3)),
    new Registry(rows(3000, (id) => [some(id), new URL("https://a.test/")])),
    new Set([{ headers: ["name", "price"] }]),
    cyclic,
  ];
  for (const collection of collections) {
    assertStrictEquals(converted(collection), collection);
  }
});

Deno.test("a rollback reads no row beyond the first 1,000", () => {
  let lastRead = 0;
  const cache = new Map(rows(5000, (id) =>
    new Proxy({ id }, {
      ownKeys(row) {
        lastRead = Math.max(lastRead, id);
        return Reflect.ownKeys(row);
      },
    })));
  class Entity {
    cache = cache;
  }
  const payloads = [
    cache,
    new Set(cache.values()),
    { entity: new Entity() },
    Object.assign(new Error("e"), { sheet: { headers: ["id"], cache } }),
  ];
  for (const payload of payloads) {
    const failure = err(payload);
    assertStrictEquals(
      withRollback((guard) => guard(() => failure)()),
      failure,
    );
    assertEquals(lastRead, 999);
  }
});

Deno.test("a secret among the first 1,000 entries is masked, and no entry is lost", () => {
  for (const secret of SECRETS) {
    const copy = converted(new Map(rows(3000)).set(999, secret));
    assertEquals([copy.size, copy.get(2999)], [3000, { id: 2999 }]);
    assert(!inspect(copy.get(999), { depth: null }).includes(TOKEN));
  }
});

Deno.test("no secret reaches JSON through a collection's toJSON or its own fields", () => {
  class Listed extends Map<unknown, unknown> {
    toJSON() {
      return [...this];
    }
  }
  const late = new Listed(rows(3000)).set("late", SECRETS[0]);
  const collections = [
    late,
    new (class Entity {
      late = late;
    })(),
    ...SECRETS.map((secret) => Object.assign(new Registry(), { secret })),
    Object.assign(new Registry(), SECRETS[0]),
  ];
  for (const collection of collections) {
    assert(JSON.stringify(collection).includes(TOKEN));
    assert(!JSON.stringify([converted(collection)]).includes(TOKEN));
  }
});
