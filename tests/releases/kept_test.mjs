// Whatever a release's `toPlain`, `toError` or `report` kept of a failure is kept today.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { failures, failuresWithoutCycles, SECRET } from "./failures.mjs";
import { RELEASES } from "./releases.mjs";
import { checkOut, load, todaysSource } from "./support.mjs";

const json = (plain) => JSON.parse(JSON.stringify(plain));

/** All the strings in `value`, but for stacks. */
function textsIn(value) {
  const parts = new Set([value]);
  for (const part of parts) {
    if (typeof part !== "object" || part === null || ArrayBuffer.isView(part)) {
      continue;
    }
    if (part instanceof Map || part instanceof Set) {
      part.forEach((item) => parts.add(item));
    }
    for (const key of Object.getOwnPropertyNames(part)) {
      if (key !== "stack") parts.add(part[key]);
    }
  }
  return [...parts].filter((part) => typeof part === "string");
}

function marksIn(value) {
  return new Set(textsIn(value).join(" ").match(/m\d+x/g));
}

function stored(carry, writer, reader, make) {
  return reader.fromPlain(carry(writer.toPlain(make(writer)))).unwrap();
}

/** Each way out, as the release gives it and as today's source does. */
const WAYS = {
  "toPlain through JSON": (lib, _old, make) => stored(json, lib, lib, make),
  "toPlain through structuredClone": (lib, _old, make) =>
    stored(structuredClone, lib, lib, make),
  "fromPlain of what it stored": (lib, old, make) =>
    stored(structuredClone, old, lib, make),
  toError: (lib, _old, make) => lib.toError(make(lib)),
  report: (lib, _old, make) => lib.report(make(lib)),
};

/**
 * aa3096c dropped some data with `headers`, and so any cycle in it. That data is kept
 * again, and its cycle now has the effect that any other has on the plain form.
 */
function inputsFor(commit, way) {
  const droppedCycles = commit === "aa3096c" && way.startsWith("toPlain");
  return droppedCycles ? failuresWithoutCycles : failures;
}

const RUNS = { seed: 28, numRuns: 400, endOnFailure: true };

for (const { commit } of RELEASES) {
  test(`what ${commit} kept is kept`, async (t) => {
    const [old, today] = await Promise.all(
      [checkOut(t, commit), todaysSource(t)].map(load),
    );
    for (const [name, way] of Object.entries(WAYS)) {
      if (name === "toError" && !old.toError) continue;
      await t.test(name, () => {
        let compared = 0;
        const property = fc.property(inputsFor(commit, name), (make) => {
          let released;
          try {
            released = marksIn(way(old, old, make));
          } catch {
            // It kept nothing, as when JSON meets a cycle.
            return;
          }
          const kept = marksIn(way(today, old, make));
          assert.deepEqual([...released].filter((mark) => !kept.has(mark)), []);
          compared += released.size;
        });
        fc.assert(property, RUNS);
        assert(compared > 300, `Only ${compared} marks were compared`);
      });
    }
  });
}

test("toError keeps all that the plain form does, and no client's part", async (t) => {
  const [old, today] = await Promise.all(
    [checkOut(t, "fbce6bb"), todaysSource(t)].map(load),
  );
  const property = fc.property(failuresWithoutCycles, (make) => {
    const inField = (lib) =>
      lib.err(Object.assign(new Error(), { data: [make(lib).error] }));
    const copy = today.toError(inField(today));
    assert(!textsIn(copy).includes(SECRET));
    const kept = marksIn(copy);
    const released = marksIn(stored((plain) => plain, old, old, inField));
    // A long text is cut, and a cause that is a Result or an Option becomes one line.
    const isShortened = textsIn(copy).some((text) =>
      /…|(Ok|Some|Err)\(/.test(text)
    );
    if (!isShortened) {
      assert.deepEqual([...released].filter((mark) => !kept.has(mark)), []);
    }
  });
  fc.assert(property, RUNS);
});
