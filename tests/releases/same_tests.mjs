// Tells which of a release's tests are the same as one that has already been run.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

const RELATIVE_IMPORT = /(?:from|import) "(\.[^"]+)"/g;
/** Such a test may depend on files that it does not import, so it is always run. */
const USES_FILES = /"node:(fs|child_process)|import\.meta\.url|\bimport\(/;

/** The paths of the test files under `folder`, from there. */
export function testsIn(folder) {
  const tests = join(folder, "tests");
  const parts = readdirSync(tests, { withFileTypes: true });
  return parts.flatMap((part) =>
    part.isDirectory()
      ? readdirSync(join(tests, part.name)).map((name) =>
        `${part.name}/${name}`
      )
      : part.name
  ).filter((path) => path.endsWith("_test.ts")).map((path) => `tests/${path}`);
}

/**
 * The text of a test and of each helper that it imports, which is all that decides what
 * it does. A test that uses other files has none.
 */
export function wholeTextOf(folder, test) {
  const helpers = join(folder, "tests");
  const paths = new Set([join(folder, test)]);
  const texts = [];
  for (const path of paths) {
    const text = readFileSync(path, "utf8");
    if (USES_FILES.test(text)) return undefined;
    texts.push(text);
    for (const [, specifier] of text.matchAll(RELATIVE_IMPORT)) {
      const imported = join(dirname(path), specifier);
      if (imported.startsWith(helpers)) {
        paths.add(imported);
      }
    }
  }
  return JSON.stringify(texts);
}
