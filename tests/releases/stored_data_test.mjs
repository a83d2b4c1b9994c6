// Stored data keeps opening: seeded random payloads go through each release's
// `toPlain` and today's `fromPlain`, and the other way round.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { RELEASES } from "./releases.mjs";
import { checkOut, load, root } from "./support.mjs";

const keys = fc.constantFrom(
  "a",
  "code",
  "cause",
  "errors",
  "kind",
  "inside",
  "headers",
  "__proto__",
);
const variants = fc.constantFrom("ok", "err", "some", "none");

/** Each recipe is a function that builds one payload with a given copy of the package. */
const { recipe } = fc.letrec((tie) => {
  const fields = fc.uniqueArray(fc.tuple(keys, tie("recipe")), {
    maxLength: 3,
    selector: ([key]) => key,
  });
  const build = (entries, lib) =>
    entries.map(([key, make]) => [key, make(lib)]);
  return {
    recipe: fc.oneof(
      { maxDepth: 5 },
      fc.oneof(fc.integer(), fc.string(), fc.boolean(), fc.constant(null)).map(
        (value) => () => value,
      ),
      fc.tuple(variants, tie("recipe")).map(([name, make]) => (lib) =>
        lib[name](make(lib))
      ),
      fc.array(tie("recipe"), { maxLength: 3 }).map((items) => (lib) =>
        items.map((make) => make(lib))
      ),
      fields.map((entries) => (lib) => Object.fromEntries(build(entries, lib))),
      fc.tuple(
        fc.constantFrom(Error, TypeError, RangeError),
        fc.string(),
        fields,
      )
        .map(([Type, message, entries]) => (lib) => {
          // With `headers`, a field that holds a Result counts as a client's, and is left out.
          const own = build(entries, lib).filter(([, value]) =>
            !/"headers"/.test(JSON.stringify(value))
          );
          return Object.defineProperties(
            new Type(message),
            Object.getOwnPropertyDescriptors(Object.fromEntries(own)),
          );
        }),
    ),
  };
});

/** Plain data that tells all there is to know of a value, whichever copy made it. */
function describe(value) {
  if (typeof value !== "object" || value === null) return value;
  const kind = value[Symbol.for("fallible.kind")] ??
    (value instanceof Error
      ? `${value.name}: ${value.message}`
      : Array.isArray(value));
  const keys = Object.getOwnPropertyNames(value).filter((key) =>
    key !== "stack"
  ).sort();
  return [kind, keys.map((key) => [key, describe(value[key])])];
}

const throughJson = (plain) => JSON.parse(JSON.stringify(plain));

for (const { commit } of RELEASES) {
  test(`data passes between ${commit} and today's source`, async (t) => {
    const [old, today] = await Promise.all(
      [checkOut(t, commit), root].map(load),
    );
    const property = fc.property(variants, recipe, (name, make) => {
      const sent = (writer, carry, reader) =>
        describe(
          reader.fromPlain(carry(writer.toPlain(writer[name](make(writer)))))
            .unwrap(),
        );
      for (const carry of [throughJson, structuredClone]) {
        assert.deepEqual(sent(old, carry, today), sent(old, carry, old));
        // Today's form holds no live Error, so each carrier gives what JSON gives.
        assert.deepEqual(sent(today, carry, old), sent(old, throughJson, old));
        assert.deepEqual(
          sent(today, carry, today),
          describe(today[name](make(today))),
        );
      }
    });
    fc.assert(property, { seed: 19, numRuns: 2000 });
  });
}
