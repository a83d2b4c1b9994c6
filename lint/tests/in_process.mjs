// Runs the checks in this process.
import assert from "node:assert/strict";
import { join } from "node:path";
import { analyse } from "../dist/checks/all.js";
import { startOf } from "../dist/checks/check.js";
import { compileNatively } from "../dist/compilers/native.js";
import { readTsconfigs } from "../dist/projects/tsconfig.js";
import { compilerOptions, HOMES } from "./homes.mjs";

/** Compiles `files` with one of the `HOMES`, and gives the way to get the findings of one by line. */
export async function checkerOf(compiler, files) {
  const folder = HOMES[compiler]({
    "tsconfig.json": { compilerOptions },
    ...files,
  });
  const [config] = readTsconfigs(join(folder, "tsconfig.json"), new Map());
  const selection = { files: [] };
  const compilation = await compileNatively(config.nativeRequest(selection)) ??
    config.load(selection).compilation;
  assert(compilation.name.startsWith(compiler), compilation.name);
  function findingsIn(name) {
    const file = compilation.fileAt(join(folder, name));
    const lines = file.text.split("\n").map(() => []);
    for (const finding of analyse(compilation, file)) {
      lines[file.getLineAndCharacterOfPosition(startOf(finding)).line].push(
        finding.check.id,
      );
    }
    return lines;
  }
  return { folder, compilation, findingsIn, close: compilation.close };
}
