// Each input in `conversions/` becomes the output beside it. A line that ends in
// `// listed: words` must be listed with those words, and no other line may be.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { test } from "node:test";
import { newCompileErrors } from "../dist/migrate/compile_errors.js";
import { planMigration } from "../dist/migrate/plan.js";
import { compilerOptions, onBundled } from "./homes.mjs";

const folder = new URL("./conversions/", import.meta.url);
const read = (name) => readFileSync(new URL(name, folder), "utf8");
const names = readdirSync(folder).flatMap((file) =>
  /^(.*)\.input\.txt$/.exec(file)?.[1] ?? []
);

const app = onBundled({
  "tsconfig.json": { compilerOptions },
  ...Object.fromEntries(
    names.map((name) => [`${name}.ts`, read(`${name}.input.txt`)]),
  ),
});
process.chdir(app);
const plan = await planMigration([], { warn: assert.fail, progress() {} });
const notes = [...plan.notes, ...newCompileErrors(plan, () => {})];

for (const name of names) {
  const file = join(app, `${name}.ts`);
  const { after } = plan.rewrites.get(file);
  test(`${name} is converted`, () =>
    assert.equal(after, read(`${name}.output.txt`)));
  test(`${name} lists what it marks`, () => {
    const marks = after.split("\n").map((line) =>
      line.split(" // listed: ")[1]
    );
    const own = notes.filter((note) => note.file === file).sort((a, b) =>
      a.line - b.line
    );
    assert.deepEqual(
      own.map((
        { line, message },
      ) => [
        line,
        message.includes(marks[line - 1]) ? marks[line - 1] : message,
      ]),
      marks.flatMap((words, index) => words ? [[index + 1, words]] : []),
    );
  });
}
