// Payloads that cost far more if a shared part, or a long text, is read more than once.
import { ok, report, toError, toPlain } from "../mod.ts";
import { compare } from "./_compare.ts";

const times = <T>(length: number, make: (id: number) => T): T[] =>
  Array.from({ length }, (_, id) => make(id));

const shared = { rows: times(2500, (id) => ({ id, name: `row ${id}` })) };
const products = times(
  3000,
  (id) => Object.fromEntries(times(100, (key) => [`k${key}`, id])),
);
const payloads = {
  "2,500 errors that share 2,500 rows": times(
    2500,
    () => Object.assign(new Error("e"), { shared }),
  ),
  "the same errors with a toJSON": times(
    2500,
    () => Object.assign(new Error("e"), { shared, toJSON: () => ({ shared }) }),
  ),
  "50,000 rows that share 3,000 objects": times(
    50_000,
    (id) => ({ id, product: products[id % 3000] }),
  ),
};

for (const [name, items] of Object.entries(payloads)) {
  await compare({
    name: `toPlain of ${name}, for each`,
    count: items.length,
    contenders: {
      fallible: (count) => toPlain(ok(items)).kind === "Ok" ? count : NaN,
    },
  });
}

const reportOf = (repeats: number) => {
  const body = "see https://example.com/a, ".repeat(repeats);
  const error = Object.assign(new Error("e"), { body });
  return () => report(error).length;
};
await compare({
  name: "report of a long field",
  count: 1,
  contenders: { "5 MB": reportOf(200_000), "5 kB": reportOf(200) },
});

// Two sizes show that the cost for each row is flat.
for (const count of [2000, 20_000]) {
  const sheet = { headers: ["id"], rows: [] as unknown[] };
  sheet.rows = times(count, (id) => ({ id, sheet }));
  const error = Object.assign(new Error("e"), { sheet });
  await compare({
    name:
      `toError of ${count} rows that point at a parent with headers, for each`,
    count,
    contenders: {
      fallible: () => Reflect.get(toError(error), "sheet").rows.length,
    },
  });
}
