// Each check on its cases in `checks/`, with each compiler.
import assert from "node:assert/strict";
import { test } from "node:test";
import { CASE_FILES, CASES, MISUSES } from "./cases.mjs";
import { HOMES } from "./homes.mjs";
import { checkerOf } from "./in_process.mjs";
import { MESSAGES } from "./support.mjs";

const markOf = (line) => /; \/\/ (\w+)$/.exec(line)?.[1];

test("every kind of finding has a case", () => {
  assert.deepEqual(
    new Set((CASES + MISUSES).split("\n").map(markOf).filter(Boolean)),
    new Set(Object.keys(MESSAGES)),
  );
});

for (const compiler of Object.keys(HOMES)) {
  test(compiler, async (t) => {
    const { findingsIn, close } = await checkerOf(compiler, CASE_FILES);
    t.after(close);
    for (const [name, text] of Object.entries(CASE_FILES)) {
      await t.test(name, async (t) => {
        const found = findingsIn(name);
        const lines = text.split("\n");
        for (const [index, line] of lines.entries()) {
          if (markOf(line)) {
            await t.test(
              line.trim(),
              () => assert.deepEqual(found[index], [markOf(line)]),
            );
          }
        }
        await t.test("no other line is reported", () =>
          assert.deepEqual(
            lines.filter((line, index) =>
              !markOf(line) && found[index].length > 0
            ),
            [],
          ));
      });
    }
  });
}
