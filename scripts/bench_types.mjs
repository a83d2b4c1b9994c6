// Counts the type checker's work on 300 chains and blocks, beside neverthrow, and
// fails if ours is over its share. The count is the same on every run.
import assert from "node:assert/strict";
import { resolve } from "node:path";
import ts from "typescript-oldest";

const MAX_RATIO = 0.4;
const CHAINS = 150;

const libraries = {
  fallible: { from: "./dist/mod.js", block: "tryBlock" },
  neverthrow: { from: "neverthrow", block: "safeTry" },
};

/**
 * A chain and a block with types of their own, so that no cache serves the next.
 *
 * @param {number} i
 * @param {string} block
 */
function sample(i, block) {
  return `
    type Item${i} = { id: number; tag${i}: string };
    declare function find${i}(id: number): Result<Item${i}, { name: "Missing${i}" }>;
    declare function check${i}(item: Item${i}): Result<Item${i}[], "bad${i}">;
    export const chain${i}: number = find${i}(1).map((item) => item).andThen(check${i})
      .andThen((all) => all.length > 1 ? err("many${i}" as const) : ok(all[0]))
      .mapErr((cause) => ({ cause })).map((item) => item.id).unwrapOr(0);
    export const block${i}: boolean = ${block}(function* () {
      const item = yield* find${i}(1);
      return ok([item, ...yield* check${i}(item)]);
    }).isOk();`;
}

/** @param {{ from: string, block: string }} library */
function instantiations({ from, block }) {
  const path = resolve("sample.ts");
  const text = `import { err, ok, type Result, ${block} } from "${from}";` +
    Array.from({ length: CHAINS }, (_, i) => sample(i, block)).join("");
  const options = {
    strict: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.ES2022,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    types: [],
  };
  const host = ts.createCompilerHost(options);
  host.readFile = (name) =>
    resolve(name) === path ? text : ts.sys.readFile(name);
  const program = ts.createProgram([path], options, host);
  const problems = program.getSemanticDiagnostics(program.getSourceFile(path));
  assert.equal(ts.formatDiagnostics(problems.slice(0, 3), host), "");
  return program.getInstantiationCount();
}

const [ours, theirs] = Object.values(libraries).map(instantiations);
console.log(
  `Type instantiations: ${ours}, and neverthrow's ${theirs}: ${
    (ours / theirs).toFixed(2)
  }×`,
);
assert(ours / theirs < MAX_RATIO, `Ours should be under ${MAX_RATIO}×`);
