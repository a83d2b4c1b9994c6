import { ok, toPlain } from "../mod.ts";
import { compare, COUNT, inputs } from "./_compare.ts";

const payloads = {
  "300,000 rows": Array.from({ length: 300_000 }, (_, id) => ({
    id,
    name: `user ${id}`,
    active: id % 2 === 0,
    tags: ["a", "b"],
  })),
  "2,000,000 numbers": Array.from({ length: 2e6 }, (_, i) => inputs[i % COUNT]),
};

for (const [name, items] of Object.entries(payloads)) {
  await compare({
    name: `toPlain of ${name}, for each`,
    count: items.length,
    contenders: {
      fallible: (count) => toPlain(ok(items)).kind === "Ok" ? count : NaN,
      "JSON.stringify": (count) =>
        JSON.stringify(items).length > count ? count : NaN,
    },
  });
}
